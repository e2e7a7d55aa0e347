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
    // The years of a vehicle that was renamed may be only those of this name.
    if facts.record.all(Tag::SUBJECT_VARIANT).any(|other| tells_other_years(other, years)) {
        return Vec::new();
    }
    let reason = Reason::new("Die Jahre stehen auch als Beziehung", "The years stand as a relation too");
    vec![Derived::certain(date::period_field(years, "datb"), reason)]
}

fn tells_other_years(variant: &Field, years: &str) -> bool {
    qualifier_parts(variant).chain(variant.values('v')).any(|own| own != years && date::years_in(own).next().is_some())
}
