//! The rule `vehicle-source`: a vehicle lacks rswk.

use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-source",
    level: Severity::Warning,
    fault: Fault::Unfinished,
    types: &[RecordType::Subject],
    tags: Tags("150"),
    title: Text::fixed("Verkehrsmittel ohne die Angabe rswk", "A vehicle lacks rswk"),
    explanation: Text::fixed(
        "Verkehrsmittel mit Individualnamen sind Sachschlagwörter nach den RSWK. Das sagt der Datensatz in seiner Katalogisierungsquelle.",
        "Vehicles with a name of their own are subject headings under the RSWK. The record says so in its cataloguing source.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Germania$gFlugzeug",
    right: "008 sif\n040 $frswk\n150 Germania$gFlugzeug",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if cx.vehicle.is_some() && !cx.record.has(Tag::RULES, 'f', "rswk") {
        let new = Field::new(Tag::RULES).with('f', "rswk");
        let line = cx.line(&new);
        let edit = match cx.record.enumerated(Tag::RULES).next() {
            Some((index, field)) if field.get('f').is_none_or(str::is_empty) => {
                Some(Edit::Replace(index, field.setting('f', "rswk")))
            }
            Some(_) => None,
            None => Some(Edit::Insert(new)),
        };
        let message = text!("Ein Verkehrsmittel braucht {line}", "A vehicle needs {line}");
        found.at(Place::Absent(Tag::RULES), message).safe(Purpose::Adds, edit);
    }
}
