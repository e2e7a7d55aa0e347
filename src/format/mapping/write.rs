//! Writes a field or a whole record as the raw fields of MARC, Aleph IDS or Aleph.

use super::{Speller, Structure, aleph, marc_write, write_data};
use crate::format::syntax::loss::in_field;
use crate::format::syntax::{Losses, RawField};
use crate::record::{Field, Tag};

impl<'r> Speller<'r> {
    /// The raw fields that one field becomes. Some are parts of a field that others share.
    pub fn field<'f>(&self, field: &'f Field, losses: &mut Losses) -> Vec<RawField<'f>> {
        let mut raws = in_field(field.tag, field.span, losses, |losses| {
            let coded = match self.structure {
                Structure::Aleph => aleph::write_coded(self, field, losses),
                _ => marc_write::write_coded(self, field, losses),
            };
            coded.unwrap_or_else(|| write_data::write(self, field, losses))
        });
        for raw in &mut raws {
            raw.span = field.span;
            raw.script = field.script;
        }
        raws
    }

    /// All raw fields of the record in the order of their tags.
    pub fn record(&self, foreign: &[RawField<'static>], losses: &mut Losses) -> Vec<RawField<'r>> {
        let mut fields: Vec<RawField> = Vec::with_capacity(self.record.fields.len() + 8);
        // The IDN's 035 comes before the other numbers.
        let is_idn = |field: &&Field| field.tag == Tag::IDN;
        let ordered =
            self.record.fields.iter().filter(is_idn).chain(self.record.fields.iter().filter(|field| !is_idn(field)));
        for raw in ordered.flat_map(|field| self.field(field, losses)) {
            let shared =
                if self.is_shared(&raw.tag) { fields.iter_mut().find(|other| other.tag == raw.tag) } else { None };
            match shared {
                Some(shared) => self.join(shared, raw),
                None => fields.push(raw),
            }
        }
        if self.structure != Structure::Aleph {
            marc_write::complete(self, &mut fields);
        }
        fields.extend(foreign.iter().cloned());
        fields.sort_by(|a, b| order(&a.tag).cmp(&order(&b.tag)));
        fields
    }
}

/// Sorts the leader and Aleph's format field before the numbered fields.
pub fn order(tag: &str) -> (bool, &str) {
    (!matches!(tag, "LDR" | "FMT"), tag)
}
