//! Finds country codes by the places of the gazetteer.

use std::cmp::Reverse;
use std::sync::LazyLock;

use super::matching::{Hit, Match};
use crate::gazetteer::{self, Kind, Place};
use crate::schema::search_key;

/// Fewer letters begin too many places.
const SHORTEST_QUERY: usize = 3;
/// A place that the GND is known to have is likelier meant than a somewhat larger namesake overseas.
const WORTH_OF_A_NUMBER: u32 = 4;

struct PlaceName {
    key: String,
    place: &'static Place,
}

/// Sorted by key. It is built when the first place is looked for.
static NAMES: LazyLock<Vec<PlaceName>> = LazyLock::new(|| {
    let mut names = Vec::new();
    for place in gazetteer::all().filter(|place| place.country.is_some()) {
        let mut add = |name: &str| names.push(PlaceName { key: key_of_place(&search_key(name)), place });
        add(place.name);
        let bare = gazetteer::without_addition(place.name);
        if bare != place.name {
            add(bare);
        }
        if place.qualifier.is_some() {
            add(&shown(place));
        }
        for name in place.other_names().chain(place.short_name) {
            add(name);
        }
    }
    names.sort_unstable_by(|one, other| one.key.cmp(&other.key));
    names
});

/// `St.`, `Saint` and `Sankt` are alike in it.
fn key_of_place(key: &str) -> String {
    match key.split_once(' ') {
        Some(("st" | "saint", name)) => format!("sankt {name}"),
        _ => key.to_owned(),
    }
}

fn shown(place: &Place) -> String {
    match place.qualifier {
        Some(qualifier) => format!("{} ({qualifier})", place.name),
        None => place.name.to_owned(),
    }
}

/// A region outweighs any town of its name.
fn size(place: &Place) -> (bool, u32) {
    let is_wide = place.kind == Kind::Region || place.kind.is_state();
    let worth = if place.has_number() { WORTH_OF_A_NUMBER } else { 1 };
    (is_wide, place.size().saturating_mul(worth))
}

/// One for each country that has a place whose name is `key` or begins with it. The largest place comes first.
pub fn hits(key: &str) -> Vec<Hit> {
    if key.len() < SHORTEST_QUERY {
        return Vec::new();
    }
    let key = key_of_place(key);
    let from_first = &NAMES[NAMES.partition_point(|name| name.key < key)..];
    let mut found: Vec<&PlaceName> = from_first.iter().take_while(|name| name.key.starts_with(&key)).collect();
    found.sort_by_key(|name| (name.key != key, Reverse(size(name.place))));
    let mut hits: Vec<Hit> = Vec::new();
    for name in found {
        let Some(country) = name.place.country else { continue };
        if hits.iter().all(|hit| hit.code != country.as_str()) {
            let closeness =
                if name.key == key { Match::Place(hits.len()) } else { Match::BeginningOfPlace(hits.len()) };
            hits.push(Hit { code: country.as_str(), closeness, name: shown(name.place) });
        }
    }
    hits
}
