//! Writes a [`RecordFile`]: the stored bytes, with the changed records in their places.

use std::io::{self, BufReader, Read, Write};

use super::RecordFile;
use super::changes::RecordId;
use super::index::lock;
use crate::format::{Format, Shape, View};
use crate::text::{Text, text};

/// Whether what stands between two records is only there to separate them.
fn is_separator(gap: &[u8]) -> bool {
    gap.iter().all(|byte| byte.is_ascii_whitespace() || *byte == b',')
}

/// Joins records so that they stay apart, whichever of them are added or left out.
struct Joiner<'a> {
    out: &'a mut dyn Write,
    shape: &'a Shape,
    to_utf8: bool,
    /// What stands between records in this file.
    usual: Vec<u8>,
    /// What stood behind the last record that was written.
    pending: Option<Vec<u8>>,
    /// The last record's last byte.
    last: Option<u8>,
    /// The records on both sides of `pending` were no neighbours before.
    disturbed: bool,
}

impl Joiner<'_> {
    fn stored(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self.to_utf8 {
            true => self.out.write_all(self.shape.decode(bytes)?.0.as_bytes()),
            false => self.out.write_all(bytes),
        }
    }

    fn gap(&mut self, gap: Vec<u8>) -> io::Result<()> {
        match &mut self.pending {
            _ if self.last.is_none() && is_separator(&gap) => {}
            _ if self.last.is_none() => self.stored(&gap)?,
            Some(_) if is_separator(&gap) => {}
            Some(pending) => pending.extend(gap),
            None => self.pending = Some(gap),
        }
        Ok(())
    }

    fn record(&mut self, bytes: &[u8], is_stored: bool) -> io::Result<()> {
        let is_lines = self.shape.format.is_lines() || self.shape.format == Format::PicaPlus;
        if let Some(last) = self.last {
            if self.disturbed && is_lines && !matches!(last, b'\n' | b'\r') {
                self.out.write_all(self.shape.line_end.as_bytes())?;
            }
            let gap = self
                .pending
                .take()
                .filter(|gap| !self.disturbed || !gap.is_empty())
                .unwrap_or_else(|| self.usual.clone());
            self.stored(&gap)?;
        }
        (self.last, self.disturbed) = (bytes.last().copied(), false);
        if is_stored { self.stored(bytes) } else { self.out.write_all(bytes) }
    }
}

fn usual_gap(shape: &Shape, head: &[u8]) -> Vec<u8> {
    match shape.format {
        Format::PicaJson if !head.contains(&b'[') => shape.line_end.into(),
        format => format.gap().replace('\n', shape.line_end).into_bytes(),
    }
}

fn in_record(number: u64, cause: &Text) -> Text {
    text!("Satz {number}: {}", "Record {number}: {}", cause)
}

impl RecordFile {
    pub(super) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (shape, format) = (&self.shape, self.shape.format);
        let mut contents = lock(&self.index.contents);
        let (slots, length) = (contents.slots.clone(), contents.length);
        let mut source = BufReader::with_capacity(256 << 10, contents.reader(0)?);
        let mut position = 0;
        let mut read_to = |end: u64| {
            let mut bytes = vec![0; (end - std::mem::replace(&mut position, end)) as usize];
            source.read_exact(&mut bytes).map(|()| bytes)
        };
        let mut head = read_to(slots.first().map_or(length, |first| first.offset))?;
        let has_added = self.changes.0.keys().any(|id| id.is_added());
        let is_xml = matches!(format, Format::Marcxml | Format::PicaXml);
        // A file without records, or with one as its root, needs something to hold several.
        let is_bare = slots.is_empty() && !format.head().is_empty()
            || is_xml && !head.windows(2).any(|pair| pair[0] == b'<' && pair[1].is_ascii_alphabetic());
        let wraps = is_bare && (has_added || length == 0);
        if wraps && slots.is_empty() {
            head = format.head().into();
        } else if wraps {
            head.extend(format.head().lines().skip(1).flat_map(|root| [root, shape.line_end]).flat_map(str::bytes));
        } else if slots.is_empty() && has_added && !head.trim_ascii().is_empty() && !head.ends_with(b"\xef\xbb\xbf") {
            head.extend(shape.line_end.repeat(2).bytes());
        }
        let mut joiner = Joiner {
            out,
            shape,
            to_utf8: self.to_utf8,
            usual: usual_gap(shape, &head),
            pending: None,
            last: None,
            disturbed: false,
        };
        joiner.stored(&head)?;
        let mut number = 0;
        let spelled = |view: View, text: &str, number: u64| {
            (if self.to_utf8 { view.in_utf8() } else { view })
                .store(text, number)
                .map_err(|cause| in_record(number, &cause))
        };
        for index in 0..slots.len().max(1) {
            if let Some(slot) = slots.get(index) {
                if index > 0 {
                    joiner.gap(read_to(slot.offset)?)?;
                }
                let bytes = read_to(slot.offset + u64::from(slot.length))?;
                number += 1;
                match self.changes.0.get(&RecordId::stored(index)) {
                    None => joiner.record(&bytes, true)?,
                    Some(text) => match text
                        .as_ref()
                        .map(|text| spelled(View::open(shape, &bytes)?, text, number))
                        .transpose()?
                        .filter(|bytes| !bytes.is_empty())
                    {
                        Some(bytes) => joiner.record(&bytes, false)?,
                        None => (joiner.disturbed, number) = (true, number - 1),
                    },
                }
            }
            let added = self.changes.0.range(RecordId { slot: index, serial: 1 }..RecordId::stored(index + 1));
            for text in added.filter_map(|(_, text)| text.as_deref()).filter(|text| !text.trim().is_empty()) {
                number += 1;
                // Aleph tells records apart by their system numbers, and real ones count up from 1.
                let bytes = spelled(
                    View::blank(shape),
                    text,
                    if format == Format::AlephSeq && !slots.is_empty() { 900_000_000 + number } else { number },
                )?;
                joiner.disturbed = true;
                joiner.record(&bytes, false)?;
                joiner.disturbed = true;
            }
        }
        if let Some(gap) = joiner.pending.take().filter(|gap| !is_separator(gap)) {
            joiner.stored(&gap)?;
        }
        joiner.stored(&read_to(length)?)?;
        if wraps { joiner.out.write_all(format.tail().as_bytes()) } else { Ok(()) }
    }
}
