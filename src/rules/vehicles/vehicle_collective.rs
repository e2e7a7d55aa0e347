//! The rule `vehicle-collective`: one name for several vehicles.

use crate::name::vehicle::{Kind, qualifier_parts};
use crate::record::{Edit, Record, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-collective",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Subject],
    tags: Tags("150"),
    title: Text::fixed("Sammelname für mehrere Verkehrsmittel", "One name for several vehicles"),
    explanation: Text::fixed(
        "Eine zusammenfassende Bezeichnung für gleichnamige Fahrzeuge ist ein Allgemeinbegriff mit dem Code saz und einem Zusatz wie Schiffsname. Ein Benutzungshinweis verweist auf die einzelnen Fahrzeuge.",
        "A term that covers several vehicles of one name is a general term with the code saz and a qualifier such as Schiffsname. A usage note points to the single vehicles.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Karlsruhe$gSchiff, Schiffsname",
    right: "008 saz\n150 Karlsruhe$gSchiff, Schiffsname\n680 Benutzt für mehrere Schiffe mit dem Namen Karlsruhe.",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = cx.record.enumerated(Tag::SUBJECT).next() else { return };
    let Some(kind) = qualifier_parts(heading).find_map(Kind::of_collective) else { return };
    let mut edits = Vec::new();
    let lacks_note = cx.record.field(Tag::USAGE_NOTE).is_none();
    if lacks_note {
        edits.push(Edit::Insert(kind.collective_note(heading.get('a').unwrap_or_default())));
    }
    if let Some((index, position)) = single_vehicle_code(cx.record) {
        edits.insert(0, Edit::Replace(index, cx.record.fields[index].replacing(position, "saz")));
        let message =
            text!("Ein Name für mehrere Fahrzeuge hat den Code saz", "A name for several vehicles has the code saz");
        found.at(Place::Subfield(index, position), message).review(Purpose::Tidies, edits);
    } else if lacks_note {
        let name = cx.tag(Tag::USAGE_NOTE);
        let message = text!(
            "Ein Name für mehrere Fahrzeuge braucht einen Benutzungshinweis in {name}",
            "A name for several vehicles needs a usage note in {name}"
        );
        found.at(Place::Field(index), message).review(Purpose::Tidies, edits);
    }
}

/// The field and the subfield in which the record has the code `sif`.
fn single_vehicle_code(record: &Record) -> Option<(usize, usize)> {
    for (index, field) in record.enumerated(Tag::ENTITY) {
        if let Some((position, _)) = field.enumerated('a').find(|(_, code)| *code == "sif") {
            return Some((index, position));
        }
    }
    None
}
