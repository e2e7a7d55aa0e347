//! Which fields a record of a type must have, and may have.

pub mod contradiction;
pub mod expected_field;
pub mod field_type;
pub mod missing_field;
pub mod subject_source;
pub mod subject_term;
