//! A file of records. A [`Source`] finds the file's [`Shape`] and has its format cut it.

mod detect;
mod frame;
mod shape;

use std::io::Read;

use encoding_rs::Encoding;
pub use shape::Shape;

use crate::format::formats::Format;
use crate::format::input::{Batch, Packing, Pieces, Stream};
use crate::text::Fallible;

#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    pub format: Option<Format>,
    pub encoding: Option<&'static Encoding>,
}

pub struct Source {
    pub shape: Shape,
    pieces: Pieces,
}

impl Source {
    pub fn open(reader: Box<dyn Read + Send>, options: ReadOptions) -> Fallible<Source> {
        let (reader, packing) = Packing::unpack(reader, options.encoding)?;
        let mut stream = Stream::new(reader);
        let shape = match detect::shape(stream.head(), packing, options) {
            Ok(shape) => shape,
            // A file that is cut off is the likelier cause.
            Err(cause) => return Err(stream.finish().err().unwrap_or(cause)),
        };
        let cutter = (shape.format.spec().cutter)();
        Ok(Source { shape, pieces: Pieces::new(stream, cutter, shape.format.counts_lines()) })
    }

    pub fn next_batch(&mut self) -> Fallible<Option<Batch>> {
        self.pieces.next_batch()
    }
}
