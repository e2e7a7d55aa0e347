//! The rule `vehicle-collective`: one name for several vehicles.

use crate::name::vehicle::{Kind, qualifier_parts};
use crate::record::{Edit, Tag};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "vehicle-collective",
    level: Severity::Warning,
    title: Text::fixed("Sammelname für mehrere Verkehrsmittel", "One name for several vehicles"),
    explanation: Text::fixed(
        "Eine zusammenfassende Bezeichnung für gleichnamige Fahrzeuge ist ein Allgemeinbegriff mit dem Code saz und einem Zusatz wie Schiffsname. Ein Benutzungshinweis verweist auf die einzelnen Fahrzeuge.",
        "A term that covers several vehicles of one name is a general term with the code saz and a qualifier such as Schiffsname. A usage note points to the single vehicles.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Karlsruhe$gSchiff, Schiffsname",
    right: "008 saz\n150 Karlsruhe$gSchiff, Schiffsname\n680 Benutzt für mehrere Schiffe mit dem Namen Karlsruhe.",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = cx.record.indexed(Tag::SUBJECT).next() else { return };
    let Some(kind) = qualifier_parts(heading).find_map(Kind::of_collective) else { return };
    let note = cx
        .record
        .field(Tag::USAGE_NOTE)
        .is_none()
        .then(|| Edit::Insert(kind.collective_note(heading.get('a').unwrap_or_default())));
    let single = cx
        .record
        .indexed(Tag::ENTITY)
        .find_map(|(index, field)| Some((index, field, field.indexed('a').find(|(_, code)| *code == "sif")?.0)));
    if let Some((index, field, position)) = single {
        found
            .at(
                Place::Subfield(index, position),
                text!(
                    "Ein Name für mehrere Fahrzeuge hat den Code saz",
                    "A name for several vehicles has the code saz"
                ),
            )
            .review([Edit::Replace(index, field.replacing(position, "saz"))].into_iter().chain(note));
    } else if note.is_some() {
        let name = cx.tag(Tag::USAGE_NOTE);
        found
            .at(
                Place::Field(index),
                text!(
                    "Ein Name für mehrere Fahrzeuge braucht einen Benutzungshinweis in {name}",
                    "A name for several vehicles needs a usage note in {name}"
                ),
            )
            .review(note);
    }
}
