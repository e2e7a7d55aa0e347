//! Writing many records: the frame around them ([`RecordWriter`]) and the sum of their losses ([`LossReport`]).

use std::io::{self, Write};

use super::{Format, Losses};
use crate::text::{Text, text};

pub struct RecordWriter<'a> {
    format: Format,
    out: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> RecordWriter<'a> {
    pub fn new(format: Format, out: &'a mut dyn Write) -> io::Result<RecordWriter<'a>> {
        out.write_all(format.head().as_bytes())?;
        Ok(RecordWriter { format, out, is_empty: true })
    }

    /// Each of `records` has the format's separator before it, since threads cannot know which is first.
    pub fn write(&mut self, records: &str) -> io::Result<()> {
        let records = records.strip_prefix(self.format.separator()).filter(|_| self.is_empty).unwrap_or(records);
        self.is_empty &= records.is_empty();
        self.out.write_all(records.as_bytes())
    }

    pub fn finish(self) -> io::Result<()> {
        self.out.write_all(self.format.tail().as_bytes())
    }
}

/// Each kind of loss once, with its count and the first record that had it.
#[derive(Default)]
pub struct LossReport {
    kinds: Vec<(Text, u64, String)>,
}

impl LossReport {
    fn count(&mut self, loss: Text, count: u64, record: impl FnOnce() -> String) {
        match self.kinds.iter_mut().find(|(known, ..)| known.en == loss.en) {
            Some((_, total, _)) => *total += count,
            None => self.kinds.push((loss, count, record())),
        }
    }

    pub fn add(&mut self, losses: Losses, record: impl Fn() -> String) {
        losses.into_iter().for_each(|loss| self.count(loss, 1, &record));
    }

    pub fn merge(&mut self, later: LossReport) {
        later.kinds.into_iter().for_each(|(loss, count, record)| self.count(loss, count, || record));
    }

    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    pub fn lines(&self) -> impl Iterator<Item = Text> {
        let line = |(loss, count, record): &(Text, u64, String)| {
            text!(
                "nicht übertragen: {} ({count}×, zuerst in Satz {record})",
                "not carried over: {} ({count}×, first in record {record})",
                loss
            )
        };
        self.kinds.iter().map(line)
    }
}
