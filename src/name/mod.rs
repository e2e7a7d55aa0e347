//! What a name is made of: its [`Numbered`] parts, its [`Hierarchy`], the kind of [`Body`] or
//! vehicle it stands for, and its [`display`] form. Each reading has its [`Certainty`]. Rules, variants and the guide
//! share this one understanding. The word lists are in `data/`.

mod body;
mod certainty;
mod counting;
mod display;
pub mod displayed;
pub mod forces;
mod hierarchy;
mod jurisdiction;
mod language;
mod number;
mod numbering;
pub mod person;
pub mod place;
pub mod profile;
pub mod script;
pub mod vehicle;
pub mod words;

pub use body::{Body, Parent};
pub use certainty::{Certainty, Consequence, Reading};
pub use display::{display, heading};
pub use hierarchy::{Hierarchy, Level};
pub use language::Language;
pub use number::{Number, Numeral, conference_numbers};
pub use numbering::{Numbered, Position, Setting, names_several_units};
pub use words::Class;
