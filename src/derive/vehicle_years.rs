//! 548: the years that tell a vehicle from its namesakes are those of its existence.

use super::derivation::{Derivation, lacks_tag};
use super::derived::{Derived, Reason};
use super::facts::Facts;
use crate::name::vehicle::qualifier_parts;
use crate::record::{Field, Tag, date};

pub static DERIVATION: Derivation = Derivation { id: "years", tag: Tag::TIME, derive, is_lacking: lacks_tag };

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    let Some(heading) = facts.vehicle else { return Vec::new() };
    let Some(years) = qualifier_parts(heading).find(|part| date::is_period(part)) else { return Vec::new() };
    let reason = Reason::new("Die Jahre stehen auch als Beziehung", "The years stand as a relation too");
    vec![Derived::likely(date::period_field(years, "datb"), reason)]
}
