//! Lines with any line end.

use memchr::{memchr2, memrchr2};

use crate::record::Span;

/// The length of the first line, and of it with its line end. CR CR LF, which a second conversion
/// to Windows line ends leaves, is one line end.
pub fn first_line(bytes: &[u8]) -> (usize, usize) {
    match memchr2(b'\n', b'\r', bytes) {
        None => (bytes.len(), bytes.len()),
        Some(end) => match &bytes[end..] {
            [b'\r', b'\r', b'\n', ..] => (end, end + 3),
            [b'\r', b'\n', ..] => (end, end + 2),
            _ => (end, end + 1),
        },
    }
}

/// Each line without its line end.
pub fn lines(text: &str) -> impl Iterator<Item = (Span, &str)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let (length, with_end) = first_line(rest.as_bytes());
        let span = Span::new(start, start + length);
        start += with_end;
        Some((span, &rest[..length]))
    })
}

pub fn count_line_ends(bytes: &[u8]) -> u64 {
    let ends_alone = |at: &usize| !matches!(&bytes[at + 1..], [b'\n', ..] | [b'\r', b'\n', ..]);
    (memchr::memchr_iter(b'\n', bytes).count() + memchr::memchr_iter(b'\r', bytes).filter(ends_alone).count()) as u64
}

/// How many lines lie before `position`.
pub fn line_number(text: &str, position: usize) -> u64 {
    count_line_ends(&text.as_bytes()[..position.min(text.len())])
}

/// The line around `position`, without its line end.
pub fn line_at(text: &str, position: usize) -> Span {
    let (before, after) = text.as_bytes().split_at(position.min(text.len()));
    let start = memrchr2(b'\n', b'\r', before).map_or(0, |end| end + 1);
    Span::new(start, before.len() + first_line(after).0)
}

/// Editors for right-to-left scripts put these before subfields.
pub fn is_direction_mark(character: char) -> bool {
    matches!(character, '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` without direction marks at its start.
#[inline]
pub fn without_leading_marks(text: &str) -> &str {
    if text.as_bytes().first().is_some_and(u8::is_ascii) { text } else { text.trim_start_matches(is_direction_mark) }
}

/// `value` without direction marks that stand apart at its end, where they belong to the next subfield's marker.
pub fn without_loose_marks(value: &str) -> &str {
    let rest = value.trim_end_matches(is_direction_mark);
    if rest.is_empty() || rest.ends_with(char::is_whitespace) { rest } else { value }
}

/// White space, a direction mark, a byte-order mark left by joining files, or the end-of-file sign of DOS.
pub fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\x1a') || is_direction_mark(character)
}

pub fn is_blank(line: &str) -> bool {
    line.chars().all(is_padding)
}

/// The lines that WinIBW puts before each record of a download.
pub fn is_header(line: &str) -> bool {
    let line = line.trim_start_matches(is_padding);
    ["SET:", "Eingabe:", "Warnung:"].iter().any(|start| line.starts_with(start))
}

/// The span of `part`, which is a slice of `whole`.
pub fn span_in(whole: &str, part: &str) -> Span {
    let start = (part.as_ptr() as usize).saturating_sub(whole.as_ptr() as usize);
    Span::new(start, start + part.len())
}

/// The lines of an edited record but the blank ones, which would end it.
pub fn filled_lines(text: &str) -> Vec<&str> {
    text.split('\n').filter(|line| !is_blank(line)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_ends_one_line() {
        let text = "a\r\nb\rc\r\r\nd\n\ne";
        assert_eq!(lines(text).map(|(_, line)| line).collect::<Vec<_>>(), ["a", "b", "c", "d", "", "e"]);
        assert_eq!(count_line_ends(text.as_bytes()), 5);
    }
}
