//! The rule `vehicle-broader-term`: a vehicle lacks a specific broader term.

use crate::record::{Field, Tag};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-broader-term",
    level: Severity::Hint,
    title: Text::fixed("Verkehrsmittel ohne speziellen Oberbegriff", "A vehicle lacks a specific broader term"),
    explanation: Text::fixed(
        "Die Gattung oder Funktion eines Verkehrsmittels steht in 550 mit obin, und zwar so speziell wie möglich: Segelschiff statt Schiff.",
        "A vehicle's kind or function stands in 550 with obin, as specific as can be: Segelschiff rather than Schiff.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Dakar$gSchiff\n550 Schiff$4obin",
    right: "008 sif\n150 Dakar$gSchiff\n550 Unterseeboot$4obin",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((heading, _)) = cx.vehicle else { return };
    let terms: Vec<(usize, &Field)> =
        cx.record.indexed(Tag::RELATED_SUBJECT).filter(|(_, field)| field.relation_code() == Some("obin")).collect();
    // Rarer kinds, such as Raumsonde, often have no narrower term.
    let is_too_wide = |field: &Field| {
        field
            .get('a')
            .is_some_and(|term| matches!(term, "Schiff" | "Eisenbahnzug" | "Flugzeug" | "Fahrzeug" | "Verkehrsmittel"))
    };
    let name = cx.tag(Tag::RELATED_SUBJECT);
    match terms.first() {
        None => found.at(
            Place::Field(heading),
            text!("Die spezielle Gattung fehlt: {name} mit obin", "The specific kind is missing: {name} with obin"),
        ),
        Some((index, _)) if terms.iter().all(|(_, field)| is_too_wide(field)) => found.at(
            Place::Field(*index),
            text!(
                "Nennen Sie die spezielle Gattung, etwa Segelschiff statt Schiff",
                "Name the specific kind, such as Segelschiff rather than Schiff"
            ),
        ),
        Some(_) => return,
    };
}
