//! From the text of one record to raw fields ([`RawField`]) and back: the spellings and parts that several
//! formats share. No tag or code is interpreted here, except to tell the dialects apart.

mod dialect;
pub mod hint;
pub mod json;
pub mod loss;
pub mod marc_maker;
pub mod marker;
mod meaning;
pub mod mnemonics;
pub mod pica_plus;
pub mod raw;
pub mod reading;
pub mod splice;
pub mod tagged;
mod tagged_line;
pub mod writing;
mod xml_plain;
pub mod xml_read;
pub mod xml_rewrite;
pub mod xml_write;

pub use dialect::Dialect;
pub use loss::{Loss, Losses};
pub use raw::{RawField, RawRecord, RawSubfield};
pub use tagged_line::TaggedLine;
