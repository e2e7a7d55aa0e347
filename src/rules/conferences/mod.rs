//! The names of conferences (EH-K-09).

pub mod conference_date_code;
pub mod conference_details;
pub mod conference_form;
pub mod conference_incomplete;
pub mod conference_mismatch;
pub mod conference_number_position;
pub mod conference_ordinal;
pub mod conference_punctuation;
pub mod conference_series;
pub mod conference_title_page;
