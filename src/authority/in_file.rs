//! [`FileProfiles`]: the other records of a file, so that a new record is compared with them as with the index.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::name::profile::{self, name_key};
use crate::record::{Authority, Beginning, Field, Lookup, Namesakes, Precedents, Profile, Provenance, Record};

/// One namesake is enough to report, and a few leave room for those whose dates differ.
const MOST_OF_ONE_NAME: usize = 50;

#[derive(Default)]
pub struct FileProfiles {
    by_place: FxHashMap<u64, Profile>,
    places_by_key: FxHashMap<String, Vec<u64>>,
}

impl FileProfiles {
    /// `place` counts from 1. What stood there before is forgotten.
    pub fn put(&mut self, place: u64, record: &Record) {
        self.by_place.remove(&place);
        if record.is_withdrawn() {
            return;
        }
        let Some(profile) = profile::of(record) else { return };
        let names =
            [&profile.heading].into_iter().chain(&profile.variants).map(|shown| name_key(shown, profile.record_type));
        let plain = profile::plain_key(&profile.heading, profile.record_type);
        for key in names.chain([plain]).chain(profile.identifiers.iter().cloned()) {
            let places = self.places_by_key.entry(key).or_default();
            if places.len() < MOST_OF_ONE_NAME && !places.contains(&place) {
                places.push(place);
            }
        }
        self.by_place.insert(place, Profile { source: Provenance::File(place), ..profile });
    }
}

/// The index, and the file without the record at `place`.
pub struct WithFile<'a> {
    pub index: Option<&'a dyn Lookup>,
    pub file: &'a FileProfiles,
    pub place: u64,
}

impl Lookup for WithFile<'_> {
    fn by_number(&self, number: &str) -> Option<Authority> {
        self.index?.by_number(number)
    }

    fn by_name(&self, name: &Field) -> Vec<Authority> {
        self.index.map(|index| index.by_name(name)).unwrap_or_default()
    }

    fn by_heading(&self, wanted: &Namesakes) -> Vec<Authority> {
        self.index.map(|index| index.by_heading(wanted)).unwrap_or_default()
    }

    fn precedents(&self, beginning: &Beginning) -> Option<Arc<Precedents>> {
        self.index?.precedents(beginning)
    }

    fn lookalikes(&self, own: &Profile) -> Vec<Profile> {
        let mut found = self.index.map(|index| index.lookalikes(own)).unwrap_or_default();
        let places = profile::keys(own).into_iter().filter_map(|key| self.file.places_by_key.get(&key)).flatten();
        found.extend(
            places.filter(|place| **place != self.place).filter_map(|place| self.file.by_place.get(place)).cloned(),
        );
        found
    }
}
