//! The names of conferences (EH-K-09).

pub mod conference_number_position;
pub mod conference_ordinal;
