//! The rules: a folder a topic, a file a [`Rule`], named after its id. Each is listed once in [`RULES`];
//! from there it reaches the editor, `check`, `fix`, `explain` and the manual. A [`Checker`] runs
//! them and yields [`Finding`]s.

mod checker;
mod context;
mod days;
mod finding;
mod fixing;
mod likely;
mod list;
#[cfg(test)]
mod properties;
mod rule;
mod signs;
#[cfg(test)]
mod tests;

// What several topics share.
mod heading;
pub mod mailbox;
mod numbering;

// The topics.
mod bodies;
mod coded;
mod codes;
mod conferences;
mod format;
mod links;
mod military;
mod names;
mod offices;
mod organs;
mod persons;
mod places;
mod record_types;
mod scripts;
mod vehicles;
mod works;

pub use checker::Checker;
pub use finding::{Finding, Place, Safety, Severity};
pub use fixing::{Mended, applied};
pub use list::{RULES, rule};
pub use organs::split;
pub use rule::Rule;

pub use context::Context;
use finding::Findings;
