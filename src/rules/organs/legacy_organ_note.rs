//! The rule `legacy-organ-note`: an organ's usage note is missing or outdated.

use super::notes::{ORGAN_NOTE_TEXT, organ_note_position, outdated_notes};
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags, mailbox};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "legacy-organ-note",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("667 680 901"),
    title: Text::fixed(
        "Benutzungshinweis eines Organs fehlt oder ist überholt",
        "An organ's usage note is missing or outdated",
    ),
    explanation: Text::fixed(
        "Ein abgespaltenes Organ trägt in 680 immer den Hinweis, dass alte Titel noch bei der Überordnung stehen können. Der frühere Hinweis, den Datensatz nicht für die Formalerschließung zu verwenden, und die Bemerkung GND-ÜR-K19 werden gelöscht.",
        "An organ that was split off always has the note in 680 that old titles may still be linked to its parent. The former note not to use the record for descriptive cataloguing, and the remark GND-ÜR-K19, are deleted.",
    ),
    source: "EH-K-12",
    wrong: "110 Augsburg$bStadtrat\n667 GND-ÜR-K19",
    right: "110 Augsburg$bStadtrat",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if cx.kind != Some(RecordType::Body) {
        return;
    }
    let outdated = outdated_notes(cx.record);
    let marked = mailbox::of_split_organ(cx.record);
    let lacks_note = organ_note_position(cx.record).is_none()
        && (marked.is_some() || outdated.iter().any(|(index, _)| cx.record.fields[*index].tag == Tag::USAGE_NOTE));
    let mut edits: Vec<Edit> = outdated.iter().map(|(_, edit)| edit.clone()).collect();
    if lacks_note {
        edits.push(Edit::Insert(Field::new(Tag::USAGE_NOTE).with('a', ORGAN_NOTE_TEXT)));
    }
    for (index, _) in &outdated {
        let message = text!(
            "Dieser Hinweis gilt seit RDA nicht mehr; löschen Sie ihn",
            "This note no longer holds since RDA; delete it"
        );
        found.at(Place::Field(*index), message).review(Purpose::Guesses, edits.clone());
    }
    if lacks_note && let Some((index, _)) = marked {
        let name = cx.tag(Tag::USAGE_NOTE);
        let message = text!(
            "Zu e-spio gehört in {name} der Hinweis auf alte Titelverknüpfungen",
            "e-spio goes with the note on old title links in {name}"
        );
        found.at(Place::Field(index), message).review(Purpose::Guesses, edits);
    }
}
