//! Lines with any line end, and the tag at their start ([`TaggedLine`]).

use memchr::{memchr2, memrchr2};

use super::raw::{LEADER, is_pica_plus_tag};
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

/// White space, a byte-order mark left by joining files, or the end-of-file sign of DOS.
pub fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\x1a')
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

#[derive(Debug)]
pub struct TaggedLine<'a> {
    pub tag: &'a str,
    /// The blanks between tag and content.
    pub gap: &'a str,
    pub content: &'a str,
}

impl<'a> TaggedLine<'a> {
    pub fn of(line: &'a str) -> Option<TaggedLine<'a>> {
        let line = line.trim_start_matches(is_padding);
        let word =
            &line[..line.find(|c: char| !c.is_ascii_alphanumeric() && c != '@' && c != '/').unwrap_or(line.len())];
        let (tag, rest) = line.split_at_checked(if is_pica_plus_tag(word) { word.len() } else { 3 })?;
        let content = rest.trim_start();
        let tagged = TaggedLine { tag, gap: &rest[..rest.len() - content.len()], content };
        let has_marker = || tagged.indicators().1.starts_with(['$', 'ƒ', '‡']);
        let is_field = if tag.len() == 3 && tag.bytes().all(|byte| byte.is_ascii_digit()) {
            !tagged.gap.is_empty() || content.is_empty() || content.starts_with('!') || has_marker()
        } else if matches!(tag, LEADER | "FMT" | "00A" | "00U") {
            !tagged.gap.is_empty()
        } else {
            (tag.len() > 3 || tag.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit()))
                && has_marker()
        };
        is_field.then_some(tagged)
    }

    /// The indicator signs at the start of the content, and what follows them.
    pub fn indicators(&self) -> (&'a str, &'a str) {
        let is_sign = |byte: &u8| byte.is_ascii_digit() || matches!(byte, b'_' | b'#' | b'\\' | b'^' | b' ');
        let length = self.content.bytes().take_while(is_sign).count();
        let (signs, rest) = self.content.split_at(length);
        if signs.bytes().filter(|byte| *byte != b' ').count() > 2 {
            return ("", self.content);
        }
        (signs, rest.trim_start())
    }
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

    #[test]
    fn a_tag_is_told_from_prose() {
        for line in ["110 x", "  110\tx", "551!...!Mainz", "1101_$$aUSA", "047A/03 $eDE-1", "008", "LDR 00000nz"] {
            assert!(TaggedLine::of(line).is_some(), "{line}");
        }
        for line in ["2026 war", "USA und", "11 x", "110x", "äö", "100%"] {
            assert!(TaggedLine::of(line).is_none(), "{line}");
        }
    }
}
