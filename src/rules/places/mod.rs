//! Places and jurisdictions.

pub mod administrative_term;
pub mod building_subset;
pub mod country_subdivision;
pub mod place_country;
pub mod place_name;
pub mod place_relations;
pub mod religious_territory;
