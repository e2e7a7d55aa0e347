//! 551: the places in a conference's heading, as relations.

use super::derivation::Derivation;
use super::derived::{Derived, Reason};
use super::facts::Facts;
use crate::name::{displayed, place};
use crate::record::{Field, Record, Tag, date};

pub static DERIVATION: Derivation = Derivation { id: "venue", tag: Tag::RELATED_PLACE, derive, is_lacking };

pub(super) const AS_RELATIONS: Reason =
    Reason::new("Datum und Ort stehen auch als Beziehung", "Date and place stand as relations too");

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    venues(facts.record).into_iter().map(|venue| Derived::likely(venue.with('4', "ortv"), AS_RELATIONS)).collect()
}

fn is_lacking(facts: &Facts, venue: &Field) -> bool {
    let record = facts.record;
    let venues = venues(record);
    // A relation to a place that the heading does not have may be this very venue under another name.
    let is_in_heading = |own: &Field| venues.iter().any(|venue| stands_for(own, venue));
    record.relations(Tag::RELATED_PLACE, "ortv").all(is_in_heading)
        && !record.all(Tag::RELATED_PLACE).any(|own| stands_for(own, venue))
}

/// A relation may have a fuller name than the heading: `Frankfurt am Main` for `Frankfurt`.
pub(super) fn stands_for(relation: &Field, venue: &Field) -> bool {
    relation.key().starts_with(&venue.key())
}

/// The places in the heading, as relations without a code.
pub(super) fn venues(record: &Record) -> Vec<Field> {
    let mut venues = Vec::new();
    for written in record.values(Tag::CONFERENCE, 'c').flat_map(|places| places.split(';')) {
        let name = without_state(written.trim().trim_end_matches(" u.a.").trim_end_matches(" u. a."));
        let is_place =
            !name.is_empty() && !name.eq_ignore_ascii_case("online") && date::years_in(name).next().is_none();
        if is_place {
            venues.push(displayed::place_name(name).to_field(Tag::RELATED_PLACE));
        }
    }
    venues
}

/// `Berlin, Germany` is Berlin.
fn without_state(name: &str) -> &str {
    match name.split_once(", ") {
        Some((town, state)) if place::state_around(town) == Some(place::heading_for(state).unwrap_or(state)) => town,
        _ => name,
    }
}
