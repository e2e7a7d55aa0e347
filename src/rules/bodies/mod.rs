//! The names of corporate bodies of any kind (EH-K-09, ÜR K5/K6).

pub mod heading_subfield_n;
pub mod legacy_number_qualifier;
pub mod number_apart;
pub mod number_in_name;
pub mod number_mismatch;
pub mod number_variant;
pub mod qualifier_relation;
pub mod qualifier_years;
pub mod variant_number;
