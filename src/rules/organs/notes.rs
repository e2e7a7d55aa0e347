//! The notes in an organ's record: the one it must have, and those from before RDA.

use crate::record::{Edit, Field, Record, Tag};

/// The wording that the guideline prescribes.
pub const ORGAN_NOTE_TEXT: &str = "Bis zum RDA-Vollumstieg (2015/2016) wurden Spitzen-, Exekutiv- oder Informationsorgane wie das im vorliegenden Datensatz erfasste Organ in der Formalerschließung unter der Hauptkörperschaft mitaufgeführt. Alte Titelverknüpfungen konnten ggf. noch nicht neu verknüpft werden.";

/// Where the record has that note.
pub fn organ_note_position(record: &Record) -> Option<usize> {
    let is_organ_note = |field: &Field| field.get('a').is_some_and(|note| note.starts_with("Bis zum RDA-Vollumstieg"));
    record.fields.iter().position(|field| field.tag == Tag::USAGE_NOTE && is_organ_note(field))
}

/// The notes from before RDA, each with the edit that takes it out.
pub fn outdated_notes(record: &Record) -> Vec<(usize, Edit)> {
    let outdated = |(index, field): (usize, &Field)| {
        let (position, note) = field.indexed('a').next()?;
        if field.tag == Tag::USAGE_NOTE
            && note.starts_with("Datensatz nicht für Titelverknüpfungen in der Formalerschließung")
            && note.contains("übergeordneten")
        {
            return Some((index, Edit::Remove(index)));
        }
        let others: Vec<&str> = (field.tag == Tag::NOTE && note.contains("GND-ÜR-K19"))
            .then(|| note.split(';'))?
            .map(str::trim)
            .filter(|part| *part != "GND-ÜR-K19")
            .collect();
        let edit = if others.is_empty() {
            Edit::Remove(index)
        } else {
            Edit::Replace(index, field.replacing(position, others.join("; ")))
        };
        (!others.iter().any(|part| part.contains("GND-ÜR-K19"))).then_some((index, edit))
    };
    record.fields.iter().enumerate().filter_map(outdated).collect()
}
