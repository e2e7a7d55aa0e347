//! Names in other scripts.

pub mod heading_script;
pub mod original_mark;
pub mod script_code;
