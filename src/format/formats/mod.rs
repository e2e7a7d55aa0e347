//! [`Format`], and one file for each with its [`Spec`]. A new format is such a file and its place in the list.

mod aleph_seq;
mod aleph_seq_marc;
mod marc;
mod marc_array;
mod marc_json;
mod marc_text;
mod marcxml;
mod mrk;
mod names;
mod pica_binary;
mod pica_import;
mod pica_json;
mod pica_ndjson;
mod pica_plain;
mod pica_plus;
mod pica_xml;
mod ppxml;
mod typed;

use crate::format::mapping::{self, Parsed, Structure};
use crate::format::spec::{Carrier, Spec};
use crate::format::syntax::reading::{may_be_marc8, refuse_marc8, restore_blanks};
use crate::format::syntax::{Dialect, Losses, RawField, RawRecord};
use crate::record::Record;
use crate::text::{Fallible, may_need_composing, text};

macro_rules! formats {
    ($($variant:ident => $spec:path,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Format { $($variant),* }

        impl Format {
            pub fn all() -> &'static [Format] {
                &[$(Format::$variant),*]
            }

            pub(in crate::format) fn spec(self) -> &'static Spec {
                match self { $(Format::$variant => &$spec),* }
            }
        }
    };
}

// Of two formats with the same evidence, the earlier is taken.
formats! {
    Pica3 => typed::PICA3,
    Aleph => typed::ALEPH,
    AlephIds => typed::ALEPH_IDS,
    Alma => typed::ALMA,
    PicaPlus => pica_plus::SPEC,
    PicaPlain => pica_plain::SPEC,
    PicaXml => pica_xml::SPEC,
    PicaNdjson => pica_ndjson::SPEC,
    PicaJson => pica_json::SPEC,
    PicaBinary => pica_binary::SPEC,
    PicaImport => pica_import::SPEC,
    Ppxml => ppxml::SPEC,
    AlephSeq => aleph_seq::SPEC,
    AlephSeqMarc => aleph_seq_marc::SPEC,
    Marc => marc::SPEC,
    Marcxml => marcxml::SPEC,
    Mrk => mrk::SPEC,
    MarcJson => marc_json::SPEC,
    MarcArray => marc_array::SPEC,
    MarcText => marc_text::SPEC,
}

impl Dialect {
    pub fn format(self) -> Format {
        match self {
            Self::Pica3 => Format::Pica3,
            Self::Aleph => Format::Aleph,
            Self::AlephIds => Format::AlephIds,
            Self::Alma => Format::Alma,
        }
    }
}

impl Format {
    pub fn name(self) -> &'static str {
        self.spec().name
    }

    pub fn title(self) -> &'static str {
        self.spec().title
    }

    pub fn extension(self) -> &'static str {
        self.spec().extension
    }

    /// The dialect in which the editor shows this format.
    pub fn dialect(self) -> Dialect {
        self.structure().dialect()
    }

    pub fn is_dialect(self) -> bool {
        self.spec().carrier == Carrier::Typed
    }

    /// Whether a record's text says the same in both, or shows by itself which of them it is in.
    pub fn reads_like(self, other: Format) -> bool {
        let is_pica_json = |format: Format| matches!(format, Self::PicaJson | Self::PicaNdjson);
        self == other || self.is_dialect() && other.is_dialect() || is_pica_json(self) && is_pica_json(other)
    }

    /// Whether each field stands on a line of its own.
    pub fn is_lines(self) -> bool {
        matches!(self.spec().carrier, Carrier::Typed | Carrier::FieldLines)
    }

    /// Whether each field has a letter that names its script.
    pub(in crate::format) fn has_script_letters(self) -> bool {
        matches!(self, Self::AlephSeq | Self::AlephSeqMarc)
    }

    /// Whether a place in the file is told by its line rather than its byte.
    pub fn counts_lines(self) -> bool {
        !matches!(self.spec().carrier, Carrier::Binary | Carrier::Counted)
    }

    /// What a file begins with.
    pub fn head(self) -> &'static str {
        self.spec().frame.head
    }

    /// What stands between two records.
    pub fn separator(self) -> &'static str {
        self.spec().frame.separator
    }

    pub fn tail(self) -> &'static str {
        self.spec().frame.tail
    }

    /// The number that a stored record bears, if the format tells records apart by one.
    pub fn number_of(self, record: &[u8]) -> Option<u64> {
        self.spec().number?(record)
    }

    pub(in crate::format) fn structure(self) -> Structure {
        self.spec().structure
    }

    /// Reads the text of one record.
    pub fn read(self, text: &str) -> Fallible<Parsed> {
        if self.structure() == Structure::Pica3 {
            return typed::read_pica3(text);
        }
        Ok(mapping::read(self.structure(), &self.read_raw(text)?))
    }

    /// The record alone, in NFC, as rules and variants compare it.
    pub fn read_composed(self, text: &str) -> Fallible<Record> {
        let record = self.read(text)?.record;
        // Without escapes the values are parts of the text, and one look at that spares a look at each.
        let has_no_escapes = matches!(self.spec().carrier, Carrier::Counted | Carrier::Binary | Carrier::RecordLines);
        Ok(if has_no_escapes && !may_need_composing(text) { record } else { record.composed() })
    }

    /// Fails for a damaged record and for one that is no authority record.
    pub(in crate::format) fn read_raw(self, text: &str) -> Fallible<RawRecord<'_>> {
        let mut raw = (self.spec().read)(text)?;
        if raw.fields.is_empty() && !self.is_dialect() {
            return Err(text!("er enthält kein Feld", "it holds no field"));
        }
        if self.dialect() != Dialect::Pica3 {
            restore_blanks(&mut raw.fields);
        }
        if self.structure() == Structure::Marc && !self.is_dialect() && may_be_marc8(text) {
            refuse_marc8(&raw.fields)?;
        }
        self.structure().other_kind(&raw.fields).map_or(Ok(raw), Err)
    }

    pub(in crate::format) fn write_raw(
        self,
        fields: &[RawField],
        number: u64,
        out: &mut String,
        losses: &mut Losses,
    ) -> Fallible<()> {
        (self.spec().write)(fields, number, out, losses)
    }
}
