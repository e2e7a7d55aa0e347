//! The rule `vehicle-broader-term`: a vehicle lacks a specific broader term.

use crate::record::{Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-broader-term",
    level: Severity::Hint,
    fault: Fault::Question,
    types: &[RecordType::Subject],
    tags: Tags("150"),
    title: Text::fixed("Verkehrsmittel ohne speziellen Oberbegriff", "A vehicle lacks a specific broader term"),
    explanation: Text::fixed(
        "Die Gattung oder Funktion eines Verkehrsmittels steht in 550 mit obin, und zwar so speziell wie möglich: Segelschiff statt Schiff.",
        "A vehicle's kind or function stands in 550 with obin, as specific as can be: Segelschiff rather than Schiff.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Dakar$gSchiff\n550 Schiff$4obin",
    right: "008 sif\n150 Dakar$gSchiff\n550 Unterseeboot$4obin",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((heading, _)) = cx.vehicle else { return };
    let mut terms =
        cx.record.enumerated(Tag::RELATED_SUBJECT).filter(|(_, field)| field.relation_code() == Some("obin"));
    let Some((index, first)) = terms.next() else {
        let name = cx.tag(Tag::RELATED_SUBJECT);
        let message =
            text!("Die spezielle Gattung fehlt: {name} mit obin", "The specific kind is missing: {name} with obin");
        found.at(Place::Field(heading), message);
        return;
    };
    if is_too_wide(first) && terms.all(|(_, term)| is_too_wide(term)) {
        let message = text!(
            "Nennen Sie die spezielle Gattung, etwa Segelschiff statt Schiff",
            "Name the specific kind, such as Segelschiff rather than Schiff"
        );
        found.at(Place::Field(index), message);
    }
}

/// Rarer kinds, such as Raumsonde, often have no narrower term.
fn is_too_wide(term: &Field) -> bool {
    matches!(term.get('a'), Some("Schiff" | "Eisenbahnzug" | "Flugzeug" | "Fahrzeug" | "Verkehrsmittel"))
}
