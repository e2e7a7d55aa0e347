//! [`Facts`]: all that a derivation may go by.

use crate::name::Body;
use crate::record::{Catalogue, Field, Lookup, Record, RecordType};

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
    pub(super) fn is_military(&self) -> bool {
        self.body.is_some_and(|body| body.is_unit() || body.is_force())
    }
}
