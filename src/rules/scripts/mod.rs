//! Names in other scripts.

pub mod heading_script;
pub mod look_alike;
pub mod original_mark;
pub mod script_code;
