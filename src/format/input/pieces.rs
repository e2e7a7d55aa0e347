//! [`Pieces`]: a stream, cut into records and what stands between them. Every byte belongs to exactly
//! one [`Piece`].

use std::ops::Range;

use super::lines::count_line_ends;
use super::stream::BATCH_SIZE;
use super::{Cutter, Kind, Stream};
use crate::text::{Fallible, Text, text};

const LARGEST_RECORD: usize = 4 << 20;

#[derive(Clone, Debug)]
pub struct Piece {
    pub kind: Kind,
    /// Within its batch.
    pub range: Range<usize>,
    /// Within the unpacked stream.
    pub offset: u64,
    /// From 1.
    pub line: u64,
    /// From 1. Only records count, damaged ones too.
    pub number: u64,
}

impl Piece {
    pub fn is_record(&self) -> bool {
        matches!(self.kind, Kind::Record | Kind::Damaged(_))
    }

    pub fn position(&self, counts_lines: bool) -> Text {
        let Piece { line, offset, .. } = self;
        if counts_lines { text!("Zeile {line}", "line {line}") } else { text!("Byte {offset}", "byte {offset}") }
    }
}

#[derive(Debug, Default)]
pub struct Batch {
    pub bytes: Vec<u8>,
    pub pieces: Vec<Piece>,
}

impl Batch {
    pub fn bytes_of(&self, piece: &Piece) -> &[u8] {
        &self.bytes[piece.range.clone()]
    }
}

pub struct Pieces {
    stream: Stream,
    cutter: Box<dyn Cutter>,
    counts_lines: bool,
    offset: u64,
    line: u64,
    records: u64,
    has_stray_text: bool,
    /// Inside a record that is too large.
    skipping: bool,
}

impl Pieces {
    pub fn new(stream: Stream, cutter: Box<dyn Cutter>, counts_lines: bool) -> Pieces {
        Pieces { stream, cutter, counts_lines, offset: 0, line: 1, records: 0, has_stray_text: false, skipping: false }
    }

    pub fn next_batch(&mut self) -> Fallible<Option<Batch>> {
        let mut batch = Batch { bytes: self.stream.take_pending(), pieces: Vec::new() };
        let mut used = 0;
        while batch.pieces.is_empty() {
            if batch.bytes.len() < BATCH_SIZE {
                self.stream.fill(&mut batch.bytes, BATCH_SIZE);
            }
            if batch.bytes.is_empty() {
                self.stream.finish()?;
                self.cutter.finish()?;
                let is_unread = std::mem::take(&mut self.has_stray_text) && self.records == 0;
                return if is_unread { Err(no_record()) } else { Ok(None) };
            }
            used = self.cut(&mut batch)?;
            if batch.pieces.is_empty() {
                let length = batch.bytes.len();
                self.stream.fill(&mut batch.bytes, length.min(LARGEST_RECORD));
            }
        }
        self.stream.put_back(&batch.bytes[used..]);
        batch.bytes.truncate(used);
        Ok(Some(batch))
    }

    /// Cuts as many pieces as are whole, and says how many bytes they take.
    fn cut(&mut self, batch: &mut Batch) -> Fallible<usize> {
        let mut start = 0;
        while start < batch.bytes.len() {
            let rest = &batch.bytes[start..];
            let cut = match rest {
                [0xef, 0xbb, 0xbf, ..] => Some((Kind::Gap, 3)),
                _ => self.cutter.cut(rest, self.stream.has_ended())?,
            };
            let (kind, length) = match cut {
                Some((kind, length)) if std::mem::take(&mut self.skipping) && kind != Kind::Gap => (Kind::Gap, length),
                Some((Kind::Record, length)) if length > LARGEST_RECORD => (Kind::Damaged(too_large()), length),
                Some(cut) => cut,
                None if rest.len() <= LARGEST_RECORD => break,
                None if !self.cutter.can_skip() => return Err(too_large_to_go_on(self.line)),
                None if std::mem::replace(&mut self.skipping, true) => (Kind::Gap, rest.len()),
                None => (Kind::Damaged(too_large()), rest.len()),
            };
            self.has_stray_text |= kind == Kind::Stray;
            self.records += u64::from(matches!(kind, Kind::Record | Kind::Damaged(_)));
            batch.pieces.push(Piece {
                kind,
                range: start..start + length,
                offset: self.offset,
                line: self.line,
                number: self.records,
            });
            self.offset += length as u64;
            if self.counts_lines {
                self.line += count_line_ends(&rest[..length]);
            }
            start += length;
        }
        Ok(start)
    }
}

pub fn no_record() -> Text {
    text!(
        "enthält keinen lesbaren Normdatensatz. Prüfen Sie, ob es die richtige Datei ist, und --from, falls angegeben.",
        "holds no authority record that can be read. Check that it is the right file, and --from if given."
    )
}

fn too_large() -> Text {
    text!("er ist größer als 4 MB, die Grenze für einen Datensatz", "it is larger than 4 MB, the limit for one record")
}

fn too_large_to_go_on(line: u64) -> Text {
    text!(
        "ab Zeile {line} endet nach 4 MB, der Grenze für einen Datensatz, kein Datensatz. Entfernen Sie diesen Teil.",
        "from line {line} no record ends within 4 MB, the limit for one record. Remove that part."
    )
}
