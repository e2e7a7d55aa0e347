//! What pop-ups are made of: [`Picker`], [`Prompt`], [`page::Page`] and [`Job`]. None knows the editor's state.

mod job;
mod list;
mod matching;
pub mod page;
mod picker;
mod prompt;

pub use job::{Job, Progress};
pub use list::{Item, List};
pub use picker::{Picker, Reply};
pub use prompt::{Prompt, file_name_start};
