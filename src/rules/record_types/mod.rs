//! Which fields a record of a type must have, and may have.

pub mod field_type;
pub mod missing_field;
pub mod subject_source;
