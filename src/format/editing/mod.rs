//! Writing edits back. An [`Edit`](crate::record::Edit) changes a record's lines (`patch`), and a [`View`]
//! carries changed lines into the record's own bytes.

mod carry;
mod exchange;
mod patch;
mod spelling;
mod view;

pub use view::View;
