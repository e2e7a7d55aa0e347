//! The rule `vehicle-as-body`: a vehicle is entered as a body.

use crate::name::vehicle::{is_general, qualifier_parts};
use crate::record::{RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-as-body",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body, RecordType::Place],
    tags: Tags("110 151"),
    title: Text::fixed("Fahrzeug ist als Körperschaft oder Ort erfasst", "A vehicle is entered as a body or a place"),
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
    if let Some((index, heading)) = cx.record.enumerated(Tag::PLACE).next()
        && qualifier_parts(heading).any(is_general)
    {
        let name = cx.tag(Tag::SUBJECT);
        let message = text!(
            "Ein Fahrzeug ist ein Sachbegriff (sif) und steht in {name}",
            "A vehicle is a subject (sif) and stands in {name}"
        );
        found.at(Place::Field(index), message).level(Severity::Warning).hint_if(cx.is_old);
    }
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
