//! The GND format as data: [`FieldDef`] for fields and subfields, [`CodeList`] for coded values.
//! The tables in `data/` drive parsing, conversion, validation, pickers and help alike.

mod code_words;
mod codes;
mod fields;
pub mod targets;
pub mod web_source;

pub use code_words::{CodeName, search_key};
pub use codes::{
    Code, CodeList, entity, is_identifier_source, other_relation_of_uri, relation_from_marc, relation_use,
};
pub use fields::{FieldDef, Marker, OtherCode, by_aleph_tag, by_marc_tag, by_pica_plus_tag, field, fields};

use crate::record::RecordType;

/// The record types that something is allowed in, as the tables write them: `Tb Tg` or `all`.
#[derive(Clone, Copy, Debug)]
pub struct Types {
    written: &'static str,
    /// A bit for each type.
    bits: u8,
}

impl Types {
    fn new(written: &'static str) -> Types {
        let mut bits = 0;
        for kind in RecordType::ALL {
            if written == "all" || written.as_bytes().chunks(3).any(|code| code.starts_with(kind.code().as_bytes())) {
                bits |= 1 << kind as u8;
            }
        }
        Types { written, bits }
    }

    #[inline]
    pub fn contains(self, kind: RecordType) -> bool {
        self.bits & 1 << kind as u8 != 0
    }

    /// An unknown type fits everything.
    pub fn fits(self, kind: Option<RecordType>) -> bool {
        kind.is_none_or(|kind| self.contains(kind))
    }

    pub fn as_str(self) -> &'static str {
        self.written
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_label_is_there_in_both_languages() {
        let of_fields =
            fields().flat_map(|def| def.subfields.iter().map(|sub| &sub.label).chain([&def.label, &def.short]));
        let of_codes = CodeList::ALL.into_iter().flat_map(|list| list.codes()).map(|code| &code.label);
        let labels: Vec<_> = of_fields.chain(of_codes).collect();
        assert!(labels.len() > 2000);
        for label in labels {
            assert!(label.de.len() > 1 && label.en.len() > 1, "{label:?}");
        }
    }
}
