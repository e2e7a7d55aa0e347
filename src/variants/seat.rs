//! The seat as the qualifier, and a place taken out of the name to be one.

use super::{Offers, Pattern, Rank, Subject};
use crate::derive;
use crate::gazetteer::{self, Place};
use crate::name::{Body, Class, Hierarchy, Level, place, words};
use crate::record::{Tag, nonsort};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "seat",
    reason: Text::fixed("der Ort als Zusatz", "the place as the qualifier"),
    source: "EH-K-12",
    example: "Bayerisches Staatsministerium der Justiz → Staatsministerium der Justiz$gBayern",
    offer,
};

/// What is left of a name must still say what the body is: `Deutsche Welle` is no `Welle`.
pub(super) fn is_whole_name(rest: &str) -> bool {
    const KINDS: [Class; 9] = [
        Class::Body,
        Class::Civil,
        Class::Club,
        Class::Countable,
        Class::Government,
        Class::Organ,
        Class::Municipal,
        Class::StateRun,
        Class::Subdivision,
    ];
    let last = rest.rsplit(' ').next().unwrap_or_default();
    let hangs = words::traits_of_whole(last).has_any(&[
        Class::Link,
        Class::Article,
        Class::Diocese,
        Class::Regional,
        Class::Abbreviation,
    ]) || last.ends_with(['-', ',', '/', '&'])
        || last.starts_with(char::is_lowercase)
        || words::is(last, Class::Naming) && rest.contains(' ') && !words::is(last, Class::Body)
        || matches!(
            last,
            "Bad"
                | "Stadt"
                | "Land"
                | "Region"
                | "Raum"
                | "Bistums"
                | "Landkreises"
                | "Kreises"
                | "Bezirk"
                | "Landkreis"
                | "Kreis"
        );
    (words::traits(rest).has_any(&KINDS) || names_its_kind(rest)) && !hangs
}

/// The derivations know more kinds of body than the word lists: `Bühne`, `Festspiele`.
fn names_its_kind(name: &str) -> bool {
    derive::kind_word(name).is_some_and(|(_, has_term)| has_term)
}

pub(super) fn qualified(name: &str, place: &Level) -> Hierarchy {
    Hierarchy::single(Level { qualifiers: vec![place.as_qualifier()], ..Level::named(name) })
}

fn without(name: &str, place: &Level) -> Option<String> {
    // `Benrather Kulturkreis` sits in `Düsseldorf-Benrath`, and `di Firenze` is in `Florenz`.
    let part = if gazetteer::is_state(&place.name) { None } else { place.name.rsplit_once('-').map(|(_, part)| part) };
    let mut forms: Vec<&str> = gazetteer::named(&place.name).iter().flat_map(Place::other_names).collect();
    forms.splice(..0, [place.name.as_str()].into_iter().chain(part));
    forms.into_iter().find_map(|form| place::without(name, form)).filter(|rest| is_whole_name(rest))
}

/// The places where the body sits: by its relations, or else by its qualifier or the end of its name.
pub(super) fn seats(subject: &Subject, body: &Body) -> Vec<Level> {
    let related = subject.record.relations(Tag::RELATED_PLACE, "orta").filter_map(Hierarchy::of);
    let mut seats: Vec<Level> = related.map(|name| name.own).take(2).collect();
    if seats.is_empty() && body.name.parents.is_empty() {
        let own = &body.name.own;
        let in_qualifier = own.qualifiers.iter().map(String::as_str).find(|qualifier| place::is_known(qualifier));
        if let Some(qualifier) = in_qualifier {
            seats.push(Level::named(qualifier));
        } else if own.qualifiers.is_empty() {
            seats.extend(place::at_either_end(nonsort::sorting(&own.name)).map(Level::named));
        }
    }
    seats
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some(body) = subject.body else { return };
    let own = nonsort::sorting(&body.name.own.name);
    if !body.is_force()
        && let Some(top) = body.name.parents.first()
        && let Some(rest) = without(own, top)
    {
        offers.name(Rank::Optional, &qualified(&rest, top));
        offers.name(Rank::Optional, &body.name.with_own_name(rest));
    }
    for seat in seats(subject, body) {
        offer_with_seat(subject, body, &seat, offers);
    }
    if body.name.parents.is_empty() {
        let areas =
            ["geow", "adue"].into_iter().flat_map(|code| subject.record.relations(Tag::RELATED_PLACE, code).take(2));
        for area in areas.filter_map(Hierarchy::of) {
            if let Some(rest) = without(own, &area.own) {
                offers.name(Rank::Optional, &qualified(&rest, &area.own));
            }
        }
    }
}

fn offer_with_seat(subject: &Subject, body: &Body, seat: &Level, offers: &mut Offers) {
    let own = nonsort::sorting(&body.name.own.name);
    // A town has many a `Vorstand`, and its own `Stadtrat`.
    if !body.name.parents.is_empty() && (words::is_organ(own) || words::is(own, Class::Subdivision) || body.is_unit()) {
        return;
    }
    // Two names in one, `Umspannwerk Recklinghausen, Museum Strom und Leben`, count each by itself.
    let parts: Vec<&str> = own.split(", ").collect();
    let is_double = parts.len() == 2
        && parts.iter().all(|part| part.contains(' ') && !part.contains("- ") && !part.ends_with('-'))
        && words::begins_with(parts[1], Class::Body)
        && subject.numbered().is_none();
    for part in if is_double { parts } else { vec![own] } {
        if let Some(rest) = without(part, seat) {
            offers.name(Rank::Optional, &qualified(&rest, seat));
        } else if place::mention(part, &seat.name).is_none() {
            offers.name(Rank::Optional, &qualified(part, seat));
            // The seat is as often part of the name as its qualifier.
            if !is_double && part.split(' ').count() <= 3 && is_whole_name(part) && !seat.name.contains(',') {
                offers.name(Rank::Optional, &Hierarchy::single(Level::named(format!("{part} {}", seat.name))));
            }
        }
    }
}
