//! Works.

pub mod first_creator;
pub mod work_field;
pub mod work_form;
pub mod work_title;
