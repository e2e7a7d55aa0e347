//! [`Speller`]: from the fields of a record to raw ones.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::{Structure, aleph, marc_write, write_data};
use crate::format::syntax::loss::in_field;
use crate::format::syntax::{Losses, RawField, RawSubfield};
use crate::record::{Field, Record, RecordType, Tag};

/// Spells the fields of one record in MARC, Aleph IDS or Aleph.
pub struct Speller<'r> {
    pub structure: Structure,
    pub(super) record: &'r Record,
    /// Whether to add what a MARC export derives: `$w`, `$i`, the ontology's URI and the like.
    pub derived: bool,
    /// Whether subfields that the schema does not know mean the same in the target.
    pub keep_unknown: bool,
    /// Whether the indicators that were read hold, because no field has been changed since.
    pub keeps_indicators: bool,
    pub(super) life_dates: Option<String>,
    pub(super) creator: Option<&'r Field>,
    // What many fields ask about the record.
    pub(super) kind: Option<RecordType>,
    pub(super) heading: Option<&'r Field>,
    pub(super) entity_codes: Vec<&'r str>,
    related_places: OnceCell<FxHashSet<String>>,
}

impl<'r> Speller<'r> {
    pub fn new(structure: Structure, record: &'r Record) -> Speller<'r> {
        Speller {
            structure,
            record,
            derived: false,
            keep_unknown: true,
            keeps_indicators: false,
            life_dates: record.life_dates(),
            creator: record.creator(),
            kind: record.record_type(),
            heading: record.heading(),
            entity_codes: record.entity_codes().collect(),
            related_places: OnceCell::new(),
        }
    }

    pub(super) fn is_entity(&self, code: &str) -> bool {
        self.entity_codes.contains(&code)
    }

    pub(super) fn is_related_place(&self, name: &str) -> bool {
        let places = || self.record.values(Tag::RELATED_PLACE, 'a').map(str::to_owned).collect();
        self.related_places.get_or_init(places).contains(name)
    }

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

    /// The order of the subfields in a raw field that holds several of the record's fields.
    fn shared_order(&self, tag: &str) -> Option<&'static str> {
        match (self.structure, tag) {
            (Structure::Aleph, "903") => Some("er"),
            (Structure::Aleph, _) => None,
            (_, "040") => Some("ac9rbdef"),
            (_, "079") => Some("abcquv"),
            _ => None,
        }
    }

    pub fn is_shared(&self, tag: &str) -> bool {
        self.shared_order(tag).is_some()
    }

    /// Adds the subfields of `part` to `shared`, each behind those that come before it by rule.
    pub fn join<'a>(&self, shared: &mut RawField<'a>, part: RawField<'a>) {
        let order = self.shared_order(&shared.tag).unwrap_or_default();
        let rank = |subfield: &RawSubfield| order.find(subfield.code).unwrap_or(order.len());
        for subfield in part.subfields {
            if !shared.subfields.iter().any(|other| other.code == subfield.code && other.value == subfield.value) {
                let place = shared.subfields.iter().rposition(|other| rank(other) <= rank(&subfield));
                shared.subfields.insert(place.map_or(0, |index| index + 1), subfield);
            }
        }
    }
}

/// Sorts the leader and Aleph's format field before the numbered fields.
pub fn order(tag: &str) -> (bool, &str) {
    (!matches!(tag, "LDR" | "FMT"), tag)
}
