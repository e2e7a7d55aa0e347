//! Other GND records: the local [`Index`] in SQLite and the [`Online`] services.

mod entry;
mod import;
mod index;
mod lobid;
mod online;
mod search;
mod sru;
#[cfg(test)]
pub mod tests;

pub use entry::Entry;
pub use index::{Index, no_index};
pub use online::Online;
pub use sru::Fetched;
