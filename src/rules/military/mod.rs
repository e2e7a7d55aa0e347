//! Armed forces and their units (EH-K-25). In old records the findings are hints.

pub mod military_branch_language;
pub mod military_branch_missing;
pub mod military_civil;
pub mod military_levels;
pub mod military_mismatch;
pub mod military_number_position;
pub mod military_ordinal;

// What these rules share.
mod branch_choice;
mod level_finding;
