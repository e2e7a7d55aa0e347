//! [`Speller`]: what the writers of MARC, Aleph IDS and Aleph know about the record and the target.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::Structure;
use crate::format::syntax::{RawField, RawSubfield};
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
