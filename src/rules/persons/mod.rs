//! The names of persons.

pub mod person_name;
