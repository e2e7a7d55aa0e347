//! From a stream of bytes to the texts of records. [`Pieces`] lets a format's [`Cutter`] cut the stream
//! and yields [`Batch`]es, so that memory does not grow with the file.

pub mod cut_json;
pub mod cut_lines;
pub mod cut_xml;
mod cutter;
pub mod encoding;
pub mod lines;
mod packing;
mod pieces;
mod stream;
mod xml_wrappers;

pub use cutter::{Cut, Cutter, Kind, Terminated};
pub use packing::Packing;
pub use pieces::{Batch, Piece, Pieces, no_record};
pub use stream::Stream;
