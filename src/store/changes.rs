//! [`Changes`]: how a file's records differ from the bytes that were opened, and their order.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

/// Names a record for as long as its file is open. Ids ascend in the order of the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RecordId {
    /// How many stored records there are up to and including this one.
    reach: usize,
    /// 0 for a stored record.
    serial: usize,
}

impl RecordId {
    /// Before and behind every record.
    pub(super) const START: RecordId = RecordId { reach: 0, serial: 0 };
    pub(super) const END: RecordId = RecordId { reach: usize::MAX, serial: 0 };

    pub(super) fn stored(slot: usize) -> RecordId {
        RecordId { reach: slot + 1, serial: 0 }
    }

    /// A new record behind this one and those that were added behind it. `serial` must be the highest yet.
    pub(super) fn followed_by(self, serial: usize) -> RecordId {
        RecordId { serial, ..self }
    }

    /// Where a stored record is in the file's table.
    pub(super) fn slot(self) -> Option<usize> {
        if self.is_added() { None } else { self.reach.checked_sub(1) }
    }

    pub(super) fn is_added(self) -> bool {
        self.serial > 0
    }

    pub(super) fn stored_before(self) -> usize {
        self.slot().unwrap_or(self.reach)
    }
}

/// The text of each edited or added record; `None` for a deleted one. `stored` is always the number
/// of stored records.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Changes(pub BTreeMap<RecordId, Option<String>>);

impl Changes {
    pub fn has(&self, id: RecordId, stored: usize) -> bool {
        self.0.get(&id).map_or(id.slot().is_some_and(|slot| slot < stored), Option::is_some)
    }

    /// How many records stand before `id`.
    pub fn position(&self, id: RecordId, stored: usize) -> usize {
        let mut count = id.stored_before().min(stored);
        for (other, text) in self.0.range(..id) {
            count = count + usize::from(other.is_added()) - usize::from(text.is_none());
        }
        count
    }

    pub fn count(&self, stored: usize) -> usize {
        self.position(RecordId::END, stored)
    }

    pub fn after(&self, id: RecordId, stored: usize) -> Option<RecordId> {
        let next_stored = (id.reach..stored).map(RecordId::stored).find(|id| self.has(*id, stored));
        let between = self.0.range((Excluded(id), next_stored.map_or(Unbounded, Excluded)));
        between.map(|(id, _)| *id).find(|id| id.is_added()).or(next_stored)
    }

    pub fn before(&self, id: RecordId, stored: usize) -> Option<RecordId> {
        let slots = 0..id.stored_before().min(stored);
        let last_stored = slots.rev().map(RecordId::stored).find(|id| self.has(*id, stored));
        let between = self.0.range(last_stored.unwrap_or(RecordId::START)..id);
        between.rev().map(|(id, _)| *id).find(|id| id.is_added()).or(last_stored)
    }

    pub fn first(&self, stored: usize) -> Option<RecordId> {
        self.after(RecordId::START, stored)
    }

    /// What a file gets of one record: `None` if it stays as stored. A record without a word in it is left out.
    pub fn written(&self, id: RecordId) -> Option<Option<&str>> {
        let text = self.0.get(&id)?.as_deref().filter(|text| !text.trim().is_empty());
        if text.is_none() && id.is_added() { None } else { Some(text) }
    }

    /// The changes as a file holds them once it is saved.
    pub fn as_written(&self) -> Changes {
        let written = self.0.keys().filter_map(|id| Some((*id, self.written(*id)?.map(str::to_owned))));
        Changes(written.collect())
    }
}
