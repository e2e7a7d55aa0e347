//! 065: the subject category.

use super::derivation::{Derivation, as_fields, lacks_tag};
use super::derived::{Derived, usual};
use super::entity_code::may_be_vehicle;
use super::facts::Facts;
use crate::record::{Field, Tag};

pub static DERIVATION: Derivation = Derivation { id: "category", tag: Tag::CATEGORY, derive, is_lacking: lacks_tag };

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    let codes: &[&str] = if may_be_vehicle(facts) {
        &["10.6a", "31.7", "8.4"]
    } else if facts.is_military() {
        &["8.4"]
    } else {
        &[]
    };
    as_fields(Tag::CATEGORY, usual(codes))
}
