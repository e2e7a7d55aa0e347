//! [`Joiner`]: writes records so that they stay apart, whichever of them are changed, added or left out.

use std::io::{self, Read, Write};

use super::Fingerprint;
use crate::format::Shape;

/// Whether what stands between two records is only there to separate them.
fn is_separator(gap: &[u8]) -> bool {
    gap.iter().all(|byte| byte.is_ascii_whitespace() || *byte == b',')
}

pub struct Joiner<'a> {
    out: &'a mut dyn Write,
    shape: &'a Shape,
    /// What parts two records that were no neighbours.
    usual: Vec<u8>,
    /// What stood behind the last record that was written.
    pending: Option<Vec<u8>>,
    last: Option<Vec<u8>>,
    /// The records on both sides of `pending` were no neighbours before.
    is_disturbed: bool,
    is_last_changed: bool,
}

impl<'a> Joiner<'a> {
    pub fn new(out: &'a mut dyn Write, shape: &'a Shape, usual: Vec<u8>) -> Joiner<'a> {
        Joiner { out, shape, usual, pending: None, last: None, is_disturbed: false, is_last_changed: false }
    }

    /// A record was left out or is added here.
    pub fn disturb(&mut self) {
        self.is_disturbed = true;
    }

    /// What stood between two stored records.
    pub fn gap(&mut self, gap: Vec<u8>) -> io::Result<()> {
        match &mut self.pending {
            _ if self.last.is_none() && is_separator(&gap) => {}
            _ if self.last.is_none() => self.out.write_all(&gap)?,
            Some(_) if is_separator(&gap) => {}
            Some(pending) => pending.extend(gap),
            None => self.pending = Some(gap),
        }
        Ok(())
    }

    pub fn record(&mut self, bytes: Vec<u8>, is_changed: bool) -> io::Result<()> {
        if let Some(last) = self.last.take() {
            let joint = self.joint(&last, &bytes, is_changed);
            self.out.write_all(&joint)?;
        }
        self.out.write_all(&bytes)?;
        self.last = Some(bytes);
        self.is_disturbed = false;
        self.is_last_changed = is_changed;
        Ok(())
    }

    /// Goes on behind the last record with `length` bytes that followed it before, and `last`, which follows them.
    pub fn unchanged(&mut self, source: &mut dyn Read, length: u64, last_length: usize) -> io::Result<()> {
        let mut buffer = vec![0; length.min(256 << 10) as usize];
        let mut left = length;
        while left > 0 {
            let part = &mut buffer[..left.min(256 << 10) as usize];
            source.read_exact(part)?;
            self.out.write_all(part)?;
            left -= part.len() as u64;
        }
        let mut last = vec![0; last_length];
        source.read_exact(&mut last)?;
        self.out.write_all(&last)?;
        self.last = Some(last);
        Ok(())
    }

    /// Ends with what stood behind the last stored record.
    pub fn finish(self, end: &[u8]) -> io::Result<()> {
        if let Some(gap) = self.pending.filter(|gap| !is_separator(gap)) {
            self.out.write_all(&gap)?;
        }
        self.out.write_all(end)
    }

    fn joint(&mut self, last: &[u8], next: &[u8], is_changed: bool) -> Vec<u8> {
        let pending = self.pending.take();
        if !self.is_disturbed && !is_changed && !self.is_last_changed {
            return pending.unwrap_or_default();
        }
        let line_end = self.shape.line_end.as_bytes();
        let mut joint = Vec::new();
        if self.is_disturbed && self.shape.ends_records_with_lines() && !matches!(last.last(), Some(b'\n' | b'\r')) {
            joint.extend(line_end);
        }
        match pending {
            Some(gap) if !gap.is_empty() || !self.is_disturbed => joint.extend(gap),
            _ => joint.extend(&self.usual),
        }
        // Records that only their first line or their number told apart may need a blank line now.
        if self.shape.format.is_lines() && !self.keeps_apart(last, &joint, next) {
            joint.splice(0..0, line_end.iter().copied());
        }
        joint
    }

    fn keeps_apart(&self, first: &[u8], joint: &[u8], second: &[u8]) -> bool {
        let joined = [first, joint, second].concat();
        self.shape.records_in(&joined).into_iter().map(Fingerprint::of).eq([first, second].map(Fingerprint::of))
    }
}
