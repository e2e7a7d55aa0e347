//! [`RULES`]: every rule, once.

use super::{Rule, bodies, codes, conferences, format, links, military, organs, persons, record_types, vehicles};
use crate::text::{Fallible, unknown_word};

/// In the order of fixing: what reshapes a heading comes before what follows from it.
pub static RULES: &[&Rule] = &[
    &format::syntax::RULE,
    &format::unknown_field::RULE,
    &format::repeated::RULE,
    &format::twice_encoded::RULE,
    &format::spacing::RULE,
    &format::empty::RULE,
    &format::sort_mark::RULE,
    &codes::entity_code::RULE,
    &codes::code::RULE,
    &codes::relation_code::RULE,
    &codes::relation_place::RULE,
    &links::identifier::RULE,
    &format::date::RULE,
    &persons::person_name::RULE,
    &format::value_form::RULE,
    &format::mailbox::RULE,
    &organs::organ_subordinate::RULE,
    &organs::organ_entity_code::RULE,
    &bodies::heading_subfield_n::RULE,
    &military::military_number_position::RULE,
    &military::military_ordinal::RULE,
    &military::military_branch_missing::RULE,
    &military::military_branch_language::RULE,
    &military::military_levels::RULE,
    &conferences::conference_number_position::RULE,
    &conferences::conference_ordinal::RULE,
    &bodies::variant_number::RULE,
    &organs::organ_parent::RULE,
    &organs::legacy_organ_variant::RULE,
    &organs::legacy_organ_note::RULE,
    &organs::legacy_organ_mailbox::RULE,
    &bodies::legacy_number_qualifier::RULE,
    &vehicles::legacy_vehicle_chain::RULE,
    &vehicles::vehicle_collective::RULE,
    &vehicles::vehicle_qualifier::RULE,
    &vehicles::vehicle_source::RULE,
    &vehicles::vehicle_country_code::RULE,
    &vehicles::vehicle_broader_term::RULE,
    &vehicles::vehicle_relation::RULE,
    &vehicles::vehicle_as_body::RULE,
    &record_types::field_type::RULE,
    &record_types::missing_field::RULE,
    &military::variant_missing::RULE,
    &format::duplicate::RULE,
    &links::homonym::RULE,
    &links::link_target::RULE,
    &links::link_missing::RULE,
];

pub fn rule(id: &str) -> Fallible<&'static Rule> {
    match RULES.iter().find(|rule| rule.id == id) {
        Some(rule) => Ok(rule),
        None => Err(unknown_word(id, RULES.iter().map(|rule| rule.id))),
    }
}
