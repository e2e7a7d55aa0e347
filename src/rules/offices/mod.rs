//! Embassies, courts, office holders and dioceses.

pub mod court_form;
pub mod embassy_form;
pub mod office_holder;
pub mod religious_entity_code;
