//! [`Reader`]: a file's records for another thread, as they were when it was made.

use std::time::Duration;

use super::changes::{Changes, RecordId};
use super::views::Views;
use crate::format::{Shape, View};
use crate::text::Fallible;

pub struct Reader {
    pub(super) shape: Shape,
    pub(super) views: Views,
    pub(super) changes: Changes,
}

impl Reader {
    /// The record after `id`, or the first, with its present text. Waits for the table where it must.
    pub fn next(&self, id: Option<RecordId>) -> Option<(RecordId, Fallible<(View, String)>)> {
        loop {
            let (stored, is_finished) = self.views.extent();
            match self.changes.after(id.unwrap_or(RecordId::START), stored) {
                Some(id) => return Some((id, self.read(id))),
                None if is_finished => return None,
                None => std::thread::sleep(Duration::from_millis(20)),
            }
        }
    }

    fn read(&self, id: RecordId) -> Fallible<(View, String)> {
        let view = self.views.get(&self.shape, id)?;
        let text = self.changes.0.get(&id).cloned().flatten().unwrap_or_else(|| view.text());
        Ok((view, text))
    }
}
