//! Writing edits back. An [`Edit`](crate::record::Edit) changes a record's lines (`patch`), two sets of changed
//! lines are merged (`merge`), and a [`View`] carries changed lines into the record's own bytes.

mod carry;
mod comparison;
mod exchange;
mod line;
mod line_list;
mod lineage;
mod link_copy;
mod link_places;
mod merge;
mod odd_codes;
mod pairing;
mod patch;
mod replaceable;
mod spelling;
mod stored_record;
mod typed;
mod view;

pub use lineage::Lineage;
pub use merge::Merged;
pub use replaceable::Replaceable;
pub use spelling::FieldWriter;
pub use view::View;
