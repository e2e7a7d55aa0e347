//! The organs of bodies and jurisdictions (EH-K-12).

pub mod legacy_organ_mailbox;
pub mod legacy_organ_note;
pub mod legacy_organ_variant;
pub mod organ_entity_code;
pub mod organ_parent;
pub mod organ_subordinate;

// What these rules share.
pub mod jurisdiction_name;
mod level_order;
pub mod named_organs;
pub mod notes;
pub mod parent_mismatch;
mod roles;
mod subordination;
