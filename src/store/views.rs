//! [`Views`]: each record of an open file as it was stored, to show it and to write a change into it.

use rustc_hash::FxHashMap;

use super::changes::RecordId;
use super::table::{Shared, lock};
use crate::format::{Shape, View};
use crate::text::Fallible;

#[derive(Clone)]
pub struct Views {
    contents: Shared,
    /// Those that the file may not be able to give again, and those of added records that came from another.
    held: FxHashMap<RecordId, View>,
}

impl Views {
    pub fn new(contents: Shared) -> Views {
        Views { contents, held: FxHashMap::default() }
    }

    /// How many stored records are known, and whether that is all of them.
    pub fn extent(&self) -> (usize, bool) {
        let contents = lock(&self.contents);
        (contents.slots.len(), contents.finished)
    }

    pub fn get(&self, shape: &Shape, id: RecordId) -> Fallible<View> {
        if let Some(view) = self.held.get(&id) {
            return Ok(view.clone());
        }
        let Some(slot) = id.slot() else { return Ok(View::blank(shape)) };
        let bytes = lock(&self.contents).record(slot)?;
        View::open(shape, &bytes)
    }

    pub fn hold(&mut self, id: RecordId, view: View) {
        self.held.insert(id, view);
    }

    /// Keeps what a record was before its change, in case another program overwrites a file too large to copy.
    pub fn secure(&mut self, shape: &Shape, id: RecordId) {
        let is_at_risk = !id.is_added() && !lock(&self.contents).is_copy();
        if is_at_risk
            && !self.held.contains_key(&id)
            && let Ok(view) = self.get(shape, id)
        {
            self.hold(id, view);
        }
    }
}
