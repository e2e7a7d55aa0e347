//! Adds to a record all that follows from what is there, as [`Step`]s that can each be left out. [`Completer`] takes
//! one at a time, since each may bring on others.

mod bare_addresses;
mod candidate;
mod completer;
mod modernizing;
mod proposer;
mod run;
#[cfg(test)]
mod tests;

pub use run::{Completed, Step, Ticks};

use crate::format::Dialect;
use crate::record::Lookup;
use crate::rules::Checker;

#[derive(Clone, Copy)]
pub struct Completer<'a> {
    pub checker: &'a Checker,
    pub dialect: Dialect,
    pub lookup: Option<&'a dyn Lookup>,
    /// Forms of the name as a source shows them.
    pub sources: &'a [String],
}
