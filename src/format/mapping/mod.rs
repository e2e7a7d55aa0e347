//! Between the raw fields of a [`Structure`] and the [`Record`](crate::record::Record). Reading yields a
//! [`Parsed`]; a [`Speller`] writes.
//!
//! MARC, Aleph IDS and Aleph spell names, relations and notes alike but for their codes, which the
//! schema has (`read_data`, `write_data`). They differ in their coded fields (`marc_*`, `aleph`).

mod aleph;
mod coded;
mod indicators;
pub mod losses;
mod marc_read;
mod marc_write;
mod parsed;
pub mod pica;
mod read;
mod read_data;
mod speller;
mod stamps;
mod statement;
mod structure;
mod write;
mod write_data;

pub use parsed::Parsed;
pub use read::{read, read_flaws};
pub use read_data::is_derived;
pub use speller::Speller;
pub use statement::{SourceField, Statement};
pub use structure::Structure;
pub use write::order;
