//! [`StoredRecord`]: a record as its file has it, and the lines that it is shown as.

use super::lineage::Lineage;
use super::pairing::{Origin, origins, origins_knowing};
use crate::format::formats::Format;
use crate::format::input::lines::filled_lines;
use crate::format::source::Shape;
use crate::format::syntax::splice::Lean;
use crate::record::Span;
use crate::text::Change;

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
    /// That of the text which is about to be stored, if its changes are known.
    pub lineage: Option<Lineage>,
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

    /// The lines of `text` that are not blank, each with the part that it comes from.
    pub fn traced<'a>(&self, text: &'a str) -> Vec<Traced<'a>> {
        let (old, lines) = (self.lines(), filled_lines(text));
        let descents = self.lineage.as_ref().and_then(|lineage| lineage.descents(text));
        let origins = match &descents {
            Some(descents) => {
                let places: Vec<Option<usize>> = descents.iter().map(|descent| Some((*descent)?.place)).collect();
                origins_knowing(&old, &lines, &places)
            }
            None => origins(&old, &lines),
        };
        let mut traced = Vec::with_capacity(lines.len());
        for (row, (line, origin)) in lines.into_iter().zip(origins).enumerate() {
            let mut lean = Lean::Right;
            if let Some(descent) = descents.as_ref().and_then(|descents| descents[row])
                && let Origin::Changed(place) = origin
                && Change::between(0, old[place], line).range.start > descent.front
            {
                lean = Lean::Left;
            }
            traced.push(Traced { line, origin, lean });
        }
        traced
    }
}

pub struct Traced<'a> {
    pub line: &'a str,
    pub origin: Origin,
    pub lean: Lean,
}
