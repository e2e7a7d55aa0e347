//! [`StoredRecord`]: a record as its file has it, and the lines that it is shown as.

use super::pairing::{Origin, origins};
use crate::format::formats::Format;
use crate::format::source::Shape;
use crate::record::Span;

#[derive(Clone, Debug)]
pub struct StoredRecord {
    pub shape: Shape,
    /// A file of typed lines may mix dialects.
    pub format: Format,
    pub source: String,
    /// Other versions of `source`, from which a merge has brought lines.
    pub earlier: Vec<String>,
    /// Its fields in the order shown.
    pub parts: Vec<Part>,
    /// Subfields that are to lose the blanks and line breaks which their lines cannot show.
    pub untidy: Vec<Span>,
}

#[derive(Clone, Debug)]
pub struct Part {
    pub span: Span,
    /// In NFC.
    pub line: String,
}

impl StoredRecord {
    pub fn lines(&self) -> Vec<&str> {
        self.parts.iter().map(|part| part.line.as_str()).collect()
    }

    /// The part that each of `lines` comes from.
    pub fn origins(&self, lines: &[&str]) -> Vec<Origin> {
        origins(&self.lines(), lines)
    }
}
