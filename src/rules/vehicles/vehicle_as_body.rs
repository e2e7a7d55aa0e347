//! The rule `vehicle-as-body`: a vehicle is entered as a body.

use crate::name::vehicle::{is_general, qualifier_parts};
use crate::record::{RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-as-body",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Fahrzeug ist als Körperschaft erfasst", "A vehicle is entered as a body"),
    explanation: Text::fixed(
        "Das Fahrzeug selbst ist ein Sachschlagwort. Körperschaft ist ein Wasser- oder Raumfahrzeug nur als geistiger Schöpfer, etwa eines Logbuchs; vom Sachschlagwort unterscheidet es dann der Zusatz Körperschaft.",
        "The vehicle itself is a subject heading. A ship or spacecraft is a body only as a creator, of a log for instance; the qualifier Körperschaft then tells it from the subject heading.",
    ),
    source: "EH-S-17, RDA 11 D-A-CH",
    wrong: "110 Meteor$gSchiff",
    right: "110 Meteor$gSchiff, Körperschaft",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if cx.kind != Some(RecordType::Body) {
        return;
    }
    let Some((index, heading)) = cx.record.enumerated(Tag::BODY).next() else { return };
    if qualifier_parts(heading).any(is_general) && !qualifier_parts(heading).any(|part| part == "Körperschaft") {
        let message = text!(
            "Das Fahrzeug selbst ist ein Sachbegriff (sif); als Schöpfer bekommt es bei Namensgleichheit den Zusatz Körperschaft",
            "The vehicle itself is a subject (sif); as a creator with the same name it gets the qualifier Körperschaft"
        );
        found.at(Place::Field(index), message);
    }
}
