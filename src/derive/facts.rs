//! [`Facts`]: all that a derivation may go by.

use super::derived::Derived;
use crate::gazetteer::CountryCode;
use crate::name::{Body, Certainty};
use crate::record::{Catalogue, Field, Lookup, Record, RecordType, Tag};

#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub record: &'a Record,
    pub kind: Option<RecordType>,
    pub body: Option<&'a Body>,
    /// The heading, if the record is coded as that of a single vehicle.
    pub vehicle: Option<&'a Field>,
    /// The GND index, if there is one.
    pub lookup: Option<&'a dyn Lookup>,
    pub catalogue: Catalogue,
    /// The user's cataloguing level.
    pub level: char,
}

impl Facts<'_> {
    /// The one country that the record states, if that is a state or a part of one.
    pub(super) fn stated_country(&self) -> Option<CountryCode<'static>> {
        let mut codes = self.record.values(Tag::COUNTRY, 'a').filter_map(CountryCode::listed);
        match (codes.next(), codes.next()) {
            (Some(only), None) if only.is_state() || only.is_part() => Some(only),
            _ => None,
        }
    }

    /// What only subject indexing needs is ticked only in its subset, however true it is.
    pub(super) fn as_subject_data<T>(&self, mut derived: Derived<T>) -> Derived<T> {
        if !self.record.in_subject_subset() {
            derived.certainty = derived.certainty.min(Certainty::Likely);
        }
        derived
    }

    pub(super) fn is_military(&self) -> bool {
        self.body.is_some_and(|body| body.is_unit() || body.is_force())
    }
}
