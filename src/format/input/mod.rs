//! From a stream of bytes to records. A [`Source`] detects its [`Shape`] and yields [`Batch`]es, so
//! that memory does not grow with the file. Every byte belongs to exactly one [`Piece`].

mod detect;
mod packing;
mod shape;
mod split;
mod split_nested;

use std::io::Read;
use std::ops::Range;

use encoding_rs::Encoding;
pub use packing::Packing;
pub use shape::{Shape, encoding_named};

use super::Format;
use super::lines::count_line_ends;
use crate::text::{Fallible, Text, text};
use split::Splitter;

const LARGEST_RECORD: usize = 4 << 20;
/// Large enough to keep threads busy, small enough to stay in the processor's cache.
const BATCH_SIZE: usize = 256 << 10;

#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    pub format: Option<Format>,
    pub encoding: Option<&'static Encoding>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Record,
    /// What the format has between records.
    Gap,
    /// Text that is no record, such as a title.
    Stray,
    /// A record that cannot even be cut out, and why.
    Damaged(Text),
}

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

    pub fn position(&self, format: Format) -> Text {
        let Piece { line, offset, .. } = self;
        if format.counts_lines() {
            text!("Zeile {line}", "line {line}")
        } else {
            text!("Byte {offset}", "byte {offset}")
        }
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

pub struct Source {
    pub shape: Shape,
    stream: Stream,
    splitter: Splitter,
    /// Read but not yet cut.
    pending: Vec<u8>,
    offset: u64,
    line: u64,
    records: u64,
    /// Inside a record that is too large.
    skipping: bool,
}

struct Stream {
    reader: Box<dyn Read + Send>,
    ended: bool,
    /// Held back until what came before it is used up.
    failure: Option<Text>,
}

impl Stream {
    fn fill(&mut self, bytes: &mut Vec<u8>, more: usize) {
        if self.ended {
            return;
        }
        bytes.reserve(more + 32);
        match (&mut self.reader).take(more as u64).read_to_end(bytes) {
            Ok(length) => self.ended = length < more,
            Err(error) => (self.ended, self.failure) = (true, Some(unreadable(&error))),
        }
    }
}

fn unreadable(error: &std::io::Error) -> Text {
    text!(
        "lässt sich nicht zu Ende lesen ({error}). Die Datei ist abgeschnitten oder beschädigt; holen Sie sie neu.",
        "cannot be read to its end ({error}). The file is cut off or damaged; fetch it again."
    )
}

impl Source {
    pub fn open(reader: Box<dyn Read + Send>, options: ReadOptions) -> Fallible<Source> {
        let (reader, packing) = Packing::unpack(reader, options.encoding)?;
        let mut stream = Stream { reader, ended: false, failure: None };
        let mut pending = Vec::new();
        stream.fill(&mut pending, BATCH_SIZE);
        let shape =
            detect::shape(&pending, packing, options).map_err(|cause| stream.failure.take().unwrap_or(cause))?;
        Ok(Source {
            shape,
            stream,
            splitter: Splitter::new(shape.format),
            pending,
            offset: 0,
            line: 1,
            records: 0,
            skipping: false,
        })
    }

    pub fn next_batch(&mut self) -> Fallible<Option<Batch>> {
        let mut batch = Batch { bytes: std::mem::take(&mut self.pending), pieces: Vec::new() };
        let mut used = 0;
        while batch.pieces.is_empty() {
            let more = if batch.bytes.len() < BATCH_SIZE || used > 0 { BATCH_SIZE } else { 0 };
            self.stream.fill(&mut batch.bytes, more);
            if batch.bytes.is_empty() {
                return self.stream.failure.take().map_or_else(|| self.splitter.finish().map(|()| None), Err);
            }
            used = self.cut(&mut batch)?;
            if batch.pieces.is_empty() {
                let length = batch.bytes.len();
                self.stream.fill(&mut batch.bytes, length.min(LARGEST_RECORD));
            }
        }
        self.pending = Vec::with_capacity(batch.bytes.len() - used + BATCH_SIZE + 32);
        self.pending.extend_from_slice(&batch.bytes[used..]);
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
                _ => self.splitter.cut(rest, self.stream.ended)?,
            };
            let (kind, length) = match cut {
                Some((kind, length)) if std::mem::take(&mut self.skipping) && kind != Kind::Gap => (Kind::Gap, length),
                Some((Kind::Record, length)) if length > LARGEST_RECORD => (Kind::Damaged(too_large()), length),
                Some(cut) => cut,
                None if rest.len() <= LARGEST_RECORD => break,
                None if !self.splitter.can_skip() => return Err(too_large_to_go_on(self.line)),
                None if std::mem::replace(&mut self.skipping, true) => (Kind::Gap, rest.len()),
                None => (Kind::Damaged(too_large()), rest.len()),
            };
            self.records += u64::from(matches!(kind, Kind::Record | Kind::Damaged(_)));
            batch.pieces.push(Piece {
                kind,
                range: start..start + length,
                offset: self.offset,
                line: self.line,
                number: self.records,
            });
            self.offset += length as u64;
            self.line += if self.shape.format.counts_lines() { count_line_ends(&rest[..length]) } else { 0 };
            start += length;
        }
        Ok(start)
    }
}

fn too_large() -> Text {
    text!("er ist größer als 4 MB, die Grenze für einen Satz", "it is larger than 4 MB, the limit for one record")
}

fn too_large_to_go_on(line: u64) -> Text {
    text!(
        "ab Zeile {line} endet nach 4 MB, der Grenze für einen Satz, kein Satz. Entfernen Sie diesen Teil.",
        "from line {line} no record ends within 4 MB, the limit for one record. Remove that part."
    )
}
