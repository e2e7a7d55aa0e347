//! Links, the numbers they go by, and other records in the index.

pub mod homonym;
pub mod identifier;
pub mod link_missing;
pub mod link_target;
pub mod possible_duplicate;
