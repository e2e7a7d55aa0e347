//! The signs that stand for `$` as the subfield marker in downloads and printouts.

use std::borrow::Cow;

use super::TaggedLine;
use crate::format::input::lines::lines;
use crate::record::Tag;
use crate::schema;

const OTHERS: [char; 2] = ['ƒ', '‡'];

/// `ƒ` and `‡` are letters too, so they count only before a code that the field has.
pub fn marker_of(sample: &str) -> char {
    let count = |marker: char| -> usize {
        let in_line = |line: TaggedLine| {
            let def = Tag::parse(line.tag).and_then(schema::field).filter(|_| !line.indicators().1.starts_with(marker));
            let is_code = |code: char| def.map_or(code.is_ascii_alphanumeric(), |def| def.subfield(code).is_some());
            line.content.split(marker).skip(1).filter(|part| part.starts_with(is_code)).count()
        };
        lines(sample).filter_map(|(_, line)| TaggedLine::of(line)).map(in_line).sum()
    };
    let has =
        |marker: char| memchr::memmem::find(sample.as_bytes(), marker.encode_utf8(&mut [0; 4]).as_bytes()).is_some();
    if !OTHERS.into_iter().any(has) {
        return '$';
    }
    // In a tie the dollar sign is the text, as it far more often is.
    let other = OTHERS.into_iter().map(|marker| (count(marker), marker)).max();
    other.filter(|(found, _)| *found >= count('$').max(1)).map_or('$', |(_, marker)| marker)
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
        let is_marker = letter == '$' && letters.next_if_eq(&'$').is_none();
        spelled.push(if is_marker { marker } else { letter });
    }
    spelled
}
