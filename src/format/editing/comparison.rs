//! Compares a record that was read back with the lines that it was written from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::line::{field_of, line_of};
use super::stored_record::StoredRecord;
use crate::format::source::Shape;
use crate::format::spec::Carrier;
use crate::format::syntax::raw::{LEADER, NEW_LEADER};
use crate::format::syntax::{Dialect, RawField};
use crate::text::{Fallible, Stretch, Text, composed, excerpt, stretches, text};

pub fn unreadable(cause: &Text) -> Text {
    text!(
        "er ließe sich nicht wieder lesen: {}. Ändern Sie die Stelle.",
        "it could not be read again: {}. Change that place.",
        cause
    )
}

pub fn is_one_record(shape: &Shape, bytes: &[u8]) -> Fallible<()> {
    match shape.records_in(bytes).as_slice() {
        [only] if only.trim_ascii() == bytes.trim_ascii() => Ok(()),
        [] | [_] => Err(text!(
            "er würde nicht als Datensatz erkannt. Beginnen Sie seine Zeilen mit einer Feldnummer, oder löschen Sie ihn.",
            "it would not be recognised as a record. Begin its lines with a tag, or delete it."
        )),
        [_, second, ..] => {
            let second = shape.decode(second).map(|(text, _)| text.into_owned()).unwrap_or_default();
            let start = excerpt(second.lines().next().unwrap_or_default());
            Err(text!(
                "bei „{start}“ begänne ein neuer Datensatz. Machen Sie die Zeile zur ersten, oder löschen Sie sie.",
                "a new record would begin at \"{start}\". Make that line the first, or delete it."
            ))
        }
    }
}

/// What a line says, however it is spaced and ordered.
fn meaning(record: &StoredRecord, line: &str) -> String {
    let StoredRecord { shape, format, .. } = record;
    if format.is_dialect() {
        return composed(&shape.with_own_marker(line)).into_owned();
    }
    let Some(mut field) = field_of(format.dialect(), line, &mut Vec::new()) else { return line.to_owned() };
    if field.tag == LEADER && format.spec().carrier == Carrier::Counted {
        // The other places hold lengths and what follows from the format.
        let leader = field.content();
        field =
            RawField::control(LEADER, [leader.get(5..9), leader.get(17..20)].map(Option::unwrap_or_default).concat());
    }
    composed(&line_of(format.dialect(), &field)).into_owned()
}

/// `lines`, with each that says the same as one of `record` spelled as that is.
pub fn respelled<'a>(record: &'a StoredRecord, lines: &[&'a str]) -> Vec<&'a str> {
    let own: FxHashMap<String, &str> = record.lines().into_iter().map(|line| (meaning(record, line), line)).collect();
    let is_own: FxHashSet<&str> = record.lines().into_iter().collect();
    let respell = |line: &&'a str| {
        if is_own.contains(line) { *line } else { own.get(&meaning(record, line)).copied().unwrap_or(line) }
    };
    lines.iter().map(respell).collect()
}

/// Fails unless `read` has just the fields of `lines`. A format may sort them, and may need a leader.
pub fn has_lines(read: &StoredRecord, lines: &[&str]) -> Fallible<()> {
    let mut shown = read.lines();
    if shown == lines && read.shape.marker == '$' {
        return Ok(());
    }
    if !read.format.is_dialect() && !lines.iter().any(|line| line.trim_start().starts_with(LEADER)) {
        let supplied = meaning(read, &line_of(Dialect::Alma, &RawField::control(LEADER, NEW_LEADER)));
        shown.retain(|line| !line.starts_with(LEADER) || meaning(read, line) != supplied);
    }
    // Lines that are spelled alike mean the same, and most are.
    let mut lines = lines.to_vec();
    if read.shape.marker == '$' {
        let changed: Vec<Stretch> = stretches(&shown, &lines).into_iter().filter(|stretch| !stretch.is_same).collect();
        shown = changed.iter().flat_map(|stretch| shown[stretch.old.clone()].iter().copied()).collect();
        lines = changed.iter().flat_map(|stretch| lines[stretch.new.clone()].iter().copied()).collect();
    }
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for line in &shown {
        *counts.entry(meaning(read, line)).or_default() += 1;
    }
    for line in lines {
        let has_foreign_marker =
            read.format.is_dialect() && read.shape.marker != '$' && line.contains(read.shape.marker);
        match counts.get_mut(&meaning(read, line)) {
            _ if has_foreign_marker => return Err(is_marker(line, read.shape.marker)),
            Some(count @ 1..) => *count -= 1,
            _ => return Err(reads_otherwise(line)),
        }
    }
    match shown.iter().find(|line| counts.get(&meaning(read, line)) != Some(&0)) {
        Some(added) => Err(reads_otherwise(added)),
        None => Ok(()),
    }
}

fn is_marker(line: &str, marker: char) -> Text {
    let start = excerpt(line);
    text!(
        "{marker} würde in „{start}“ als Unterfeldzeichen gelesen und kann dort kein Text sein. Für ein Unterfeld tippen Sie $.",
        "{marker} would be read as the subfield marker in \"{start}\", and cannot be text there. For a subfield, type $."
    )
}

fn reads_otherwise(line: &str) -> Text {
    let start = excerpt(line);
    text!(
        "„{start}“ würde nach dem Speichern anders gelesen. Ändern oder löschen Sie die Zeile.",
        "\"{start}\" would be read differently once it is saved. Change or delete the line."
    )
}
