//! The notes in an organ's record: the one it must have, and those from before RDA.

use crate::record::{Edit, Field, Record, Tag};

const OUTDATED_REMARK: &str = "GND-ÜR-K19";

/// The wording that the guideline prescribes.
pub const ORGAN_NOTE_TEXT: &str = "Bis zum RDA-Vollumstieg (2015/2016) wurden Spitzen-, Exekutiv- oder Informationsorgane wie das im vorliegenden Datensatz erfasste Organ in der Formalerschließung unter der Hauptkörperschaft mitaufgeführt. Alte Titelverknüpfungen konnten ggf. noch nicht neu verknüpft werden.";

/// The DNB's own records have the second.
const ORGAN_NOTE_STARTS: [&str; 2] = ["Bis zum RDA-Vollumstieg", "Bis zum RDA-Umstieg"];

/// Where the record has that note.
pub fn organ_note_position(record: &Record) -> Option<usize> {
    let is_organ_note = |field: &Field| {
        field.get('a').is_some_and(|note| ORGAN_NOTE_STARTS.iter().any(|start| note.starts_with(start)))
    };
    record.fields.iter().position(|field| field.tag == Tag::USAGE_NOTE && is_organ_note(field))
}

/// The notes from before RDA, each with the edit that takes it out.
pub fn outdated_notes(record: &Record) -> Vec<(usize, Edit)> {
    let mut notes = Vec::new();
    for (index, field) in record.fields.iter().enumerate() {
        if let Some(edit) = without_outdated_note(index, field) {
            notes.push((index, edit));
        }
    }
    notes
}

fn without_outdated_note(index: usize, field: &Field) -> Option<Edit> {
    let (position, note) = field.enumerated('a').next()?;
    if field.tag == Tag::USAGE_NOTE
        && note.starts_with("Datensatz nicht für Titelverknüpfungen in der Formalerschließung")
        && note.contains("übergeordneten")
    {
        return Some(Edit::Remove(index));
    }
    if field.tag != Tag::NOTE || !note.contains(OUTDATED_REMARK) {
        return None;
    }
    let others: Vec<&str> = note.split(';').map(str::trim).filter(|part| *part != OUTDATED_REMARK).collect();
    if others.iter().any(|part| part.contains(OUTDATED_REMARK)) {
        None
    } else if others.is_empty() {
        Some(Edit::Remove(index))
    } else {
        Some(Edit::Replace(index, field.replacing(position, others.join("; "))))
    }
}
