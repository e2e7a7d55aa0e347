//! Every way a record is written down. The main types are [`Format`] and, for the four that people
//! type, [`Dialect`].
//!
//! `input` turns bytes into the text of one record at a time, `syntax` turns that text into raw
//! fields and back, and `mapping` turns the raw fields of one family into a
//! [`Record`](crate::record::Record) and back.

mod convert;
mod dialect;
mod guess;
mod input;
mod lines;
mod mapping;
mod merge;
mod output;
mod patch;
mod pica3;
mod raw;
mod syntax;
#[cfg(test)]
mod tests;
mod view;

use std::path::Path;

pub use convert::Conversion;
pub use dialect::Dialect;
pub use input::{Batch, Kind, Packing, Piece, ReadOptions, Shape, Source, encoding_named};
pub use lines::{is_header, line_at, line_number};
pub use output::{LossReport, RecordWriter};
pub use view::View;

use crate::record::Record;
use crate::text::{Fallible, Text};
use raw::RawField;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Pica3,
    Aleph,
    AlephIds,
    Alma,
    PicaPlus,
    PicaPlain,
    PicaXml,
    PicaJson,
    PicaBinary,
    PicaImport,
    AlephSeq,
    Marc,
    Marcxml,
    Mrk,
}

/// A set of tags and codes. Formats of one structure are spellings of the same data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Structure {
    Pica3,
    PicaPlus,
    Aleph,
    Ids,
    Marc,
}

impl Structure {
    /// Whether a field that the tables do not know means the same in both.
    fn same_family(self, other: Structure) -> bool {
        use Structure::{Aleph, Ids, Marc, Pica3, PicaPlus};
        matches!((self, other), (Pica3 | PicaPlus, Pica3 | PicaPlus) | (Aleph, Aleph) | (Ids | Marc, Ids | Marc))
    }
}

/// What a conversion could not carry over. Equal texts are one kind of loss.
pub type Losses = Vec<Text>;

/// A record, with what its source held beyond the GND format.
#[derive(Debug, Default)]
pub struct Parsed {
    pub record: Record,
    /// Fields that only their own family can hold.
    foreign: Vec<RawField<'static>>,
    /// What has no place in a record.
    losses: Losses,
}

impl From<Record> for Parsed {
    fn from(record: Record) -> Parsed {
        Parsed { record, ..Parsed::default() }
    }
}

impl Format {
    pub fn all() -> &'static [Format] {
        <Format as clap::ValueEnum>::value_variants()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pica3 => "pica3",
            Self::Aleph => "aleph",
            Self::AlephIds => "aleph-ids",
            Self::Alma => "alma",
            Self::PicaPlus => "pica-plus",
            Self::PicaPlain => "pica-plain",
            Self::PicaXml => "pica-xml",
            Self::PicaJson => "pica-json",
            Self::PicaBinary => "pica-binary",
            Self::PicaImport => "pica-import",
            Self::AlephSeq => "aleph-seq",
            Self::Marc => "marc",
            Self::Marcxml => "marcxml",
            Self::Mrk => "mrk",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Pica3 | Self::Aleph | Self::AlephIds | Self::Alma => self.dialect().title(),
            Self::PicaPlus => "PICA+",
            Self::PicaPlain => "PICA Plain",
            Self::PicaXml => "PICA XML",
            Self::PicaJson => "PICA JSON",
            Self::PicaBinary => "PICA Binary",
            Self::PicaImport => "PICA Import",
            Self::AlephSeq => "Aleph Sequential",
            Self::Marc => "MARC 21, ISO 2709",
            Self::Marcxml => "MARCXML",
            Self::Mrk => "MarcEdit",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::PicaPlus => "dat",
            Self::PicaPlain => "plain",
            Self::PicaXml => "ppxml",
            Self::PicaJson => "json",
            Self::PicaBinary => "bin",
            Self::PicaImport => "import",
            Self::AlephSeq => "seq",
            Self::Marc => "mrc",
            Self::Marcxml => "xml",
            _ => self.name(),
        }
    }

    /// The format that a file's name asks for. `.gz` and `.txt` say nothing and are looked past.
    pub fn of_path(path: &Path) -> Option<Format> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let (_, extension) = name.trim_end_matches(".gz").trim_end_matches(".txt").rsplit_once('.')?;
        Self::all().iter().copied().find(|format| format.extension() == extension || format.name() == extension)
    }

    /// The dialect in which the editor shows this format.
    pub fn dialect(self) -> Dialect {
        match self.structure() {
            Structure::Pica3 | Structure::PicaPlus => Dialect::Pica3,
            Structure::Aleph => Dialect::Aleph,
            Structure::Ids => Dialect::AlephIds,
            Structure::Marc => Dialect::Alma,
        }
    }

    pub fn is_dialect(self) -> bool {
        self.dialect().format() == self
    }

    /// Whether each field stands on a line of its own.
    pub fn is_lines(self) -> bool {
        self.is_dialect() || matches!(self, Self::PicaPlain | Self::AlephSeq | Self::Mrk)
    }

    /// Whether a place in the file is told by its line rather than its byte.
    pub fn counts_lines(self) -> bool {
        !matches!(self, Self::Marc | Self::PicaBinary)
    }

    fn structure(self) -> Structure {
        match self {
            Self::Pica3 => Structure::Pica3,
            Self::Aleph | Self::AlephSeq => Structure::Aleph,
            Self::AlephIds => Structure::Ids,
            Self::Alma | Self::Marc | Self::Marcxml | Self::Mrk => Structure::Marc,
            _ => Structure::PicaPlus,
        }
    }

    /// Reads the text of one record.
    pub fn read(self, text: &str) -> Fallible<Parsed> {
        if self == Self::Pica3 {
            return pica3::refuse_titles(text).map(|()| pica3::read(text));
        }
        Ok(mapping::read(self.structure(), self.read_raw(text)?))
    }
}
