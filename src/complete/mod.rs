//! Adds to a record all that follows from what is there, as [`Step`]s that can each be left out. [`Completer`] takes
//! one at a time, since each may bring on others.

mod bare_addresses;
mod candidate;
mod completer;
mod proposer;
mod run;
#[cfg(test)]
mod tests;

pub use completer::Completer;
pub use run::{Completed, Step};
