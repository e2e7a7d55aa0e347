//! For those who are learning: the [`Interview`] that builds a record from a template's questions,
//! and the [`Course`] of exercises. Both are data; see `docs/templates.md`.

mod built_in;
mod course;
mod exercise;
mod interview;
mod marking;
mod placeholder;
mod template;
#[cfg(test)]
mod tests;

pub use course::Course;
pub use exercise::Exercise;
pub use interview::Interview;
pub use marking::{Mark, Verdict};
pub use template::{Choice, Question, Templates};
