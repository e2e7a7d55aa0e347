//! What the GND format asks of lines, fields and values in a record of any type.

pub mod date;
pub mod duplicate;
pub mod empty;
pub mod mailbox;
pub mod repeated;
pub mod sort_mark;
pub mod spacing;
pub mod syntax;
pub mod twice_encoded;
pub mod unknown_field;
pub mod value_form;
