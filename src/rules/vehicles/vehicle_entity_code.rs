//! The rule `vehicle-entity-code`: a single vehicle lacks the code sif.

use super::qualifier::Qualifier;
use crate::name::Certainty;
use crate::name::vehicle::{Kind, is_general};
use crate::record::{Edit, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-entity-code",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Subject],
    tags: Tags("150"),
    title: Text::fixed("Einzelnes Verkehrsmittel ohne den Code sif", "A single vehicle lacks the code sif"),
    explanation: Text::fixed(
        "Ein einzelnes Fahrzeug mit eigenem Namen hat den Code sif. Der Code saz gilt für einen Namen, den mehrere tragen, und sip für einen Fahrzeugtyp.",
        "A single vehicle with a name of its own has the code sif. The code saz is for a name that several bear, and sip for a type of vehicle.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 saz\n150 Emden$gSchiff, 1908-1914\n550 Kreuzer$4obin",
    right: "008 sif\n150 Emden$gSchiff, 1908-1914\n550 Kreuzer$4obin",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(heading) = cx.record.field(Tag::SUBJECT).filter(|heading| cx.vehicle.is_none() && !heading.has('x'))
    else {
        return;
    };
    let Some((index, codes)) = cx.record.enumerated(Tag::ENTITY).next() else { return };
    let Some((position, code)) = codes.enumerated('a').find(|(_, code)| matches!(*code, "saz" | "sip" | "siz")) else {
        return;
    };
    let qualifier = Qualifier::of(heading.get('g').unwrap_or_default(), cx.record);
    let is_instance =
        cx.record.relations(Tag::RELATED_SUBJECT, "obin").any(|term| term.get('a').and_then(Kind::of).is_some());
    let has_route = cx.record.relations(Tag::RELATED_PLACE, "punk").next().is_some();
    // `Kiel (Schiff)` is a part of one, and a type is an instance too.
    let signs = usize::from(qualifier.term.is_some_and(is_general)) + usize::from(is_instance);
    let is_single = qualifier.years.is_some() || has_route || code != "sip" && signs == 2;
    let is_collective = !qualifier.others.is_empty() || cx.record.field(Tag::USAGE_NOTE).is_some();
    if is_collective || signs == 0 || !is_single && (signs < 2 || cx.is_old) {
        return;
    }
    let message = text!("Ein einzelnes Fahrzeug hat den Code sif", "A single vehicle has the code sif");
    let finding = found.at(Place::Subfield(index, position), message).resting_on(Certainty::likely_if(is_single));
    finding.hint_if(cx.is_old).review(Purpose::Tidies, [Edit::set_value(index, position, "sif")]);
}
