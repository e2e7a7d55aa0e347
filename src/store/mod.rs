//! Files of records. A [`RecordFile`] finds its records without holding them, keeps the changes
//! apart from the stored bytes, and writes both together; a [`Draft`] outlives a crash.

pub mod atomic;
mod changes;
mod draft;
mod file;
mod index;
mod recent;
mod save;
#[cfg(test)]
mod tests;
pub mod versioned;

pub use changes::RecordId;
pub use draft::{Change, Draft, DraftWriter};
pub use file::{Reader, RecordFile};
pub use recent::Recent;
