//! 548: the date in a conference's heading, as a relation.

use super::derivation::{Derivation, lacks_tag};
use super::derived::Derived;
use super::facts::Facts;
use super::venue::AS_RELATIONS;
use crate::record::{Field, Tag, date};

pub static DERIVATION: Derivation = Derivation { id: "event-date", tag: Tag::TIME, derive, is_lacking: lacks_tag };

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    let Some(years) = facts.record.values(Tag::CONFERENCE, 'd').last().and_then(date::as_years) else {
        return Vec::new();
    };
    vec![Derived::certain(date::period_field(&years, "datv"), AS_RELATIONS)]
}
