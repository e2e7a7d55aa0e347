//! What a name is made of: its [`Numbered`] parts, its [`Hierarchy`], the kind of [`Body`] or
//! vehicle it stands for, and its [`display`] form. Each reading has its [`Certainty`]. Rules, variants and the guide
//! share this one understanding. The word lists are in `data/`.

mod body;
pub mod case;
mod certainty;
mod class;
mod counting;
mod display;
pub mod displayed;
pub mod forces;
mod hierarchy;
mod jurisdiction;
mod language;
mod language_signs;
pub mod legal_form;
mod number;
mod numbering;
pub mod person;
pub mod place;
pub mod profile;
pub mod script;
pub mod title_page;
pub mod vehicle;
mod word_lists;
pub mod words;

pub use body::{Body, Parent};
pub use certainty::{Certainty, Consequence, Reading};
pub use class::Class;
pub use counting::{Position, Setting};
pub use display::{display, heading};
pub use hierarchy::{Hierarchy, Level};
pub use language::Language;
pub use number::{Number, Numeral, conference_numbers};
pub use numbering::{Numbered, names_several_units};
