//! The signs that stand for `$` as the subfield marker in downloads and printouts.

use std::borrow::Cow;

use super::TaggedLine;
use crate::format::input::lines::lines;
use crate::record::Tag;
use crate::schema::{self, CodeList};

const OTHERS: [char; 2] = ['ƒ', '‡'];
/// A record with more dollar signs before a code than this, and no other marker, means them as markers.
const MOST_AS_TEXT: usize = 4;

/// How many subfields `marker` would begin. It may be a letter too, so it counts only before a code of the field.
fn count(text: &str, marker: char) -> usize {
    let in_line = |line: TaggedLine| {
        // A line that begins with the marker is not PICA3, so the schema does not have its codes.
        let is_pica3 = !line.indicators().1.starts_with(marker);
        let def = if is_pica3 { Tag::parse(line.tag).and_then(schema::field) } else { None };
        let is_code = |code: char| def.map_or(code.is_ascii_alphanumeric(), |def| def.subfield(code).is_some());
        line.content.split(marker).skip(1).filter(|part| part.starts_with(is_code)).count()
    };
    lines(text).filter_map(|(_, line)| TaggedLine::of(line)).map(in_line).sum()
}

fn has_other(text: &str) -> bool {
    // The last bytes of the two signs.
    let bytes = text.as_bytes();
    memchr::memchr2_iter(0x92, 0xa1, bytes)
        .any(|last| OTHERS.iter().any(|sign| bytes[..=last].ends_with(sign.encode_utf8(&mut [0; 4]).as_bytes())))
}

pub fn marker_of(sample: &str) -> char {
    if !has_other(sample) {
        return '$';
    }
    // In a tie the dollar sign is the text, as it far more often is.
    let other = OTHERS.into_iter().map(|marker| (count(sample, marker), marker)).max();
    other.filter(|(found, _)| *found >= count(sample, '$').max(1)).map_or('$', |(_, marker)| marker)
}

/// The marker of one record in a file that has `usual`. Downloads get joined, so a record may show its own.
pub fn marker_in(record: &str, usual: char) -> char {
    let has_relation_code =
        |part: &str| part.trim_start().get(..4).is_some_and(|code| CodeList::Relation.get(code).is_some());
    match marker_of(record) {
        '$' if usual == '$' || record.contains(usual) => usual,
        '$' if record.split("$4").skip(1).any(has_relation_code) || count(record, '$') > MOST_AS_TEXT => '$',
        '$' => usual,
        own => own,
    }
}

/// `text`, whose marker is `marker`, with `$` for it. A dollar sign was text there, and stays text.
pub fn with_dollars(text: &str, marker: char) -> String {
    // Alma doubles its marker, and a single dollar sign is text in it as it is.
    let is_doubled = text.contains(&format!("{marker}{marker}"));
    text.replace('$', if is_doubled { "$" } else { "$$" }).replace(marker, "$")
}

/// The same for a text whose marker is not known yet, such as a paste.
pub fn with_dollars_for_marker(text: &str) -> Cow<'_, str> {
    match marker_of(text) {
        '$' => text.into(),
        marker => with_dollars(text, marker).into(),
    }
}

/// The way back, for a line. `is_doubled` says that `$$` is the marker rather than a dollar sign.
pub fn with_marker(line: &str, marker: char, is_doubled: bool) -> String {
    if is_doubled {
        return line.replace("$$", &format!("{marker}{marker}"));
    }
    let mut spelled = String::with_capacity(line.len());
    let mut letters = line.chars().peekable();
    while let Some(letter) = letters.next() {
        let is_marker = letter == '$'
            && letters.next_if_eq(&'$').is_none()
            && letters.peek().is_some_and(char::is_ascii_alphanumeric);
        spelled.push(if is_marker { marker } else { letter });
    }
    spelled
}
