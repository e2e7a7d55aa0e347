//! A terminal editor, checker and converter for GND authority records.
//!
//! The library exists for the `normsatz` program; [`run`] is its only public item. Each module uses
//! only those listed before it in `docs/architecture.md`.

mod authority;
mod cli;
mod editor;
mod format;
mod guide;
mod name;
mod record;
mod rules;
mod schema;
mod settings;
mod store;
#[cfg(test)]
mod testing;
mod text;
mod tui;
mod variants;

pub use cli::run;
