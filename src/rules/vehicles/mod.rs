//! Vehicles with a name of their own (EH-S-17).

pub mod legacy_vehicle_chain;
mod qualifier;
pub mod vehicle_as_body;
pub mod vehicle_broader_term;
pub mod vehicle_collective;
pub mod vehicle_country_code;
pub mod vehicle_entity_code;
pub mod vehicle_mismatch;
pub mod vehicle_name;
pub mod vehicle_qualifier;
pub mod vehicle_relation;
pub mod vehicle_source;
