//! [`Changes`]: how a file's records differ from the bytes that were opened, and their order.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

/// Names a record for as long as its file is open. Ids ascend in the order of the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RecordId {
    /// The index of the stored record that this one is, or follows.
    pub(super) slot: usize,
    /// 0 for the stored record itself.
    pub(super) serial: usize,
}

impl RecordId {
    pub(super) fn stored(slot: usize) -> RecordId {
        RecordId { slot, serial: 0 }
    }

    pub(super) fn is_added(self) -> bool {
        self.serial > 0
    }
}

/// The text of each edited or added record; `None` for a deleted one. `stored` is always the number
/// of stored records.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Changes(pub BTreeMap<RecordId, Option<String>>);

impl Changes {
    pub fn has(&self, id: RecordId, stored: usize) -> bool {
        self.0.get(&id).map_or(!id.is_added() && id.slot < stored, Option::is_some)
    }

    /// How many records stand before `id`.
    pub fn position(&self, id: RecordId, stored: usize) -> usize {
        let unchanged = (id.slot + usize::from(id.is_added())).min(stored);
        self.0
            .range(..id)
            .fold(unchanged, |count, (other, text)| count + usize::from(other.is_added()) - usize::from(text.is_none()))
    }

    pub fn count(&self, stored: usize) -> usize {
        self.position(RecordId::stored(usize::MAX), stored)
    }

    pub fn after(&self, id: RecordId, stored: usize) -> Option<RecordId> {
        let next_stored = (id.slot + 1..stored).map(RecordId::stored).find(|id| self.has(*id, stored));
        let before_it = self.0.range((Excluded(id), next_stored.map_or(Unbounded, Excluded)));
        before_it.map(|(id, _)| *id).find(|id| id.is_added()).or(next_stored)
    }

    pub fn before(&self, id: RecordId, stored: usize) -> Option<RecordId> {
        let slots = 0..(id.slot + usize::from(id.is_added())).min(stored);
        let last_stored = slots.rev().map(RecordId::stored).find(|id| self.has(*id, stored));
        self.0.range(..id).rev().map(|(id, _)| *id).find(|id| id.is_added()).max(last_stored)
    }

    pub fn first(&self, stored: usize) -> Option<RecordId> {
        Some(RecordId::default()).filter(|id| self.has(*id, stored)).or_else(|| self.after(RecordId::default(), stored))
    }
}
