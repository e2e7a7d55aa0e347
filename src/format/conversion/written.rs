//! [`Written`]: a field of a conversion's result, as the audit searches it.

use super::by_place::{ByPlace, place};
use super::words::stands_in;
use crate::format::syntax::RawField;
use crate::record::Span;
use crate::text::BytePlaces;

#[derive(Clone, Copy)]
pub enum Written<'a> {
    Field(&'a RawField<'a>),
    /// A line of PICA3 behind its tag.
    Line(&'a str),
}

impl<'a> Written<'a> {
    /// Each field bears the span of what it was made of.
    pub fn fields(fields: &'a [RawField<'a>]) -> ByPlace<Written<'a>> {
        ByPlace::new(fields.iter().map(|field| (place(field.span), Written::Field(field))).collect())
    }

    /// `origins` has for each line of `text` the span of what it was made of.
    pub fn lines(text: &'a str, origins: &[Span]) -> ByPlace<Written<'a>> {
        let mut lines = Vec::with_capacity(origins.len());
        let mut line_ends = BytePlaces::new(text.as_bytes(), 0, b'\n');
        let mut start = 0;
        for origin in origins {
            let end = line_ends.next_before(text.len());
            lines.push((place(*origin), Written::Line(text.get(start + 4..end).unwrap_or_default())));
            start = end + 1;
        }
        ByPlace::new(lines)
    }

    /// Whether `wanted` stands in one of its values.
    #[inline]
    pub fn has(self, wanted: &str) -> bool {
        match self {
            Written::Line(line) => stands_in(wanted, line),
            Written::Field(field) => {
                field.control.as_deref().is_some_and(|content| stands_in(wanted, content))
                    || field.subfields.iter().any(|subfield| stands_in(wanted, &subfield.value))
            }
        }
    }

    pub fn script(self) -> Option<char> {
        match self {
            Written::Field(field) => field.script,
            Written::Line(_) => None,
        }
    }

    pub fn indicators(self) -> [char; 2] {
        match self {
            Written::Field(field) => field.indicators,
            Written::Line(_) => [' '; 2],
        }
    }
}
