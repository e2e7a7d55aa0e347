//! [`Sample`]: the start of a file, in which each format looks for [`Evidence`] of itself.

use crate::format::input::lines::{is_blank, is_header, lines, span_in};
use crate::format::syntax::raw::is_pica_plus_tag;

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    None,
    /// This many lines are the format's.
    Lines(usize),
    Likely,
    Certain,
}

impl Evidence {
    pub fn only_if(self, holds: bool) -> Evidence {
        if holds { self } else { Evidence::None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Markup,
    Delimited,
    Lines,
    Unknown,
}

pub struct Sample<'a> {
    /// Without padding at its start, and with `$` as its marker.
    pub text: &'a str,
    /// Undecoded, and reaching further than `text`.
    pub bytes: &'a [u8],
    sort: Sort,
}

impl<'a> Sample<'a> {
    pub fn new(text: &'a str, bytes: &'a [u8]) -> Sample<'a> {
        let sort = if text.starts_with('<') && !text.starts_with("<<") {
            Sort::Markup
        } else if text.contains('\x1e') && text.contains('\x1f') {
            Sort::Delimited
        } else if text.matches('\0').count() <= 1 + text.len() / 1000 {
            // One stray NUL does not make a text binary.
            Sort::Lines
        } else {
            Sort::Unknown
        };
        Sample { text, bytes, sort }
    }

    pub fn is_markup(&self) -> bool {
        self.sort == Sort::Markup
    }

    pub fn is_lines(&self) -> bool {
        self.sort == Sort::Lines
    }

    pub fn is_json(&self) -> bool {
        self.is_lines() && self.text.starts_with(['[', '{'])
    }

    /// The string that the first array in an array begins with.
    pub fn first_json_tag(&self) -> Option<&'a str> {
        if !self.is_json() {
            return None;
        }
        let mut parts = self.text.split('[').map(str::trim_start);
        parts.by_ref().skip(1).find(|part| part.is_empty())?;
        parts.find(|part| !part.is_empty())?.strip_prefix('"')?.split('"').next()
    }

    /// Whether each record stands in an object, as the value of `record`.
    pub fn has_wrapped_json_records(&self) -> bool {
        self.first_json_tag().is_some_and(|tag| self.text[..span_in(self.text, tag).start].contains("\"record\""))
    }

    /// Whether control codes mark its fields and subfields.
    pub fn is_delimited(&self) -> bool {
        self.sort == Sort::Delimited
    }

    pub fn has_delimited_pica_field(&self) -> bool {
        if !self.is_delimited() {
            return false;
        }
        let starts = memchr::memchr2_iter(0x1e, b'\n', self.text.as_bytes()).map(|end| end + 1);
        for start in std::iter::once(0).chain(starts) {
            // A tag has up to eight characters.
            let rest = &self.text[start..];
            if let Some(blank) = rest.bytes().take(9).position(|byte| byte == b' ')
                && rest[blank..].starts_with(" \x1f")
                && is_pica_plus_tag(&rest[..blank])
            {
                return true;
            }
        }
        false
    }

    /// The tag of the first `datafield` element.
    pub fn first_xml_tag(&self) -> Option<&'a str> {
        let (_, field) = self.text.split_once("datafield ")?;
        let (_, tag) = field.split_once("tag=")?;
        tag.split(['"', '\'']).nth(1)
    }

    /// The lines that could be fields, without their indentation.
    pub fn lines(&self) -> impl Iterator<Item = &'a str> {
        let filled = lines(self.text).filter(|(_, line)| !is_blank(line) && !is_header(line));
        filled.map(|(_, line)| line.trim_start())
    }

    /// What `count` lines of a format are worth. A few among much other text say nothing.
    pub fn weigh(&self, count: usize) -> Evidence {
        Evidence::Lines(count).only_if(self.is_lines() && count * 8 >= self.lines().count())
    }

    pub fn count_lines(&self, is_own: impl Fn(&str) -> bool) -> Evidence {
        self.weigh(self.lines().filter(|line| is_own(line)).count())
    }
}
