//! [`Stream`]: the unpacked bytes of a file, whose start can be looked at before it is cut.

use std::io::{self, Read};

use crate::text::{Fallible, Text, text};

/// Large enough to keep threads busy, small enough to stay in the processor's cache.
pub const BATCH_SIZE: usize = 256 << 10;

pub struct Stream {
    reader: Box<dyn Read + Send>,
    /// Read but not yet cut.
    pending: Vec<u8>,
    ended: bool,
    /// Held back until what came before it is used up.
    failure: Option<Text>,
}

pub fn unreadable(error: &io::Error) -> Text {
    text!(
        "lässt sich nicht zu Ende lesen ({error}). Die Datei ist abgeschnitten oder beschädigt; holen Sie sie neu.",
        "cannot be read to its end ({error}). The file is cut off or damaged; fetch it again."
    )
}

impl Stream {
    pub fn new(reader: Box<dyn Read + Send>) -> Stream {
        let mut stream = Stream { reader, pending: Vec::new(), ended: false, failure: None };
        let mut head = Vec::new();
        stream.fill(&mut head, BATCH_SIZE);
        stream.pending = head;
        stream
    }

    /// The first bytes, until cutting begins.
    pub fn head(&self) -> &[u8] {
        &self.pending
    }

    /// Fails if reading has.
    pub fn finish(&mut self) -> Fallible<()> {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// All that is left; `None` if that is more than `limit` bytes.
    pub fn take_all(&mut self, limit: usize) -> Fallible<Option<Vec<u8>>> {
        let mut bytes = self.take_pending();
        while !self.ended && bytes.len() <= limit {
            self.fill(&mut bytes, BATCH_SIZE);
        }
        self.finish()?;
        Ok(self.ended.then_some(bytes))
    }

    pub(super) fn has_ended(&self) -> bool {
        self.ended
    }

    pub(super) fn take_pending(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.pending)
    }

    pub(super) fn put_back(&mut self, bytes: &[u8]) {
        self.pending = Vec::with_capacity(bytes.len() + BATCH_SIZE + 32);
        self.pending.extend_from_slice(bytes);
    }

    pub(super) fn fill(&mut self, bytes: &mut Vec<u8>, more: usize) {
        if self.ended {
            return;
        }
        bytes.reserve(more + 32);
        match (&mut self.reader).take(more as u64).read_to_end(bytes) {
            Ok(length) => self.ended = length < more,
            Err(error) => {
                self.ended = true;
                self.failure = Some(unreadable(&error));
            }
        }
    }
}
