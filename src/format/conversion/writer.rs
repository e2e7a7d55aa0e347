//! [`RecordWriter`]: many records in their format's frame.

use std::io::{self, Write};

use crate::format::formats::Format;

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
        let records = match records.strip_prefix(self.format.separator()) {
            Some(rest) if self.is_empty => rest,
            _ => records,
        };
        self.is_empty &= records.is_empty();
        self.out.write_all(records.as_bytes())
    }

    pub fn finish(self) -> io::Result<()> {
        self.out.write_all(self.format.tail().as_bytes())
    }
}
