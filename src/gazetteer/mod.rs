//! All that the program knows about places: each [`Place`] is one row of `data/places.tsv`, and a [`CountryCode`]
//! knows its parts. A new row reaches headings, links, completion, the guide and the rules.
//!
//! Each way to look a place up has an index of its own, which is built when it is first asked.

mod country;
mod place;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

pub use country::{COUNTRY_CODES, CountryCode};
pub use place::{Kind, Place};

use crate::record::{Field, RecordType};
use crate::text::{folded, key_of, rows, spelling_of};

/// German and Romance endings that an adjective may take.
pub const ADJECTIVE_ENDINGS: [&str; 9] = ["", "e", "er", "es", "en", "s", "a", "o", "ne"];

/// Sorted by name, so that namesakes stand together.
pub fn all() -> &'static [Place] {
    static ALL: LazyLock<Vec<Place>> = LazyLock::new(|| {
        let mut places: Vec<Place> = rows(include_str!("data/places.tsv")).filter_map(Place::read).collect();
        places.sort_by_key(|place| place.name);
        places
    });
    &ALL
}

/// The places of exactly this name, whatever their qualifiers.
pub fn named(name: &str) -> &'static [Place] {
    static BY_NAME: LazyLock<FxHashMap<&str, &[Place]>> = LazyLock::new(|| {
        all().chunk_by(|one, next| one.name == next.name).map(|namesakes| (namesakes[0].name, namesakes)).collect()
    });
    BY_NAME.get(name).copied().unwrap_or_default()
}

/// The state or member state of this name. The one without a qualifier wins: `Jemen` is today's.
pub fn state(name: &str) -> Option<&'static Place> {
    let states = named(name).iter().filter(|place| place.kind.is_state());
    states.max_by_key(|state| state.qualifier.is_none())
}

pub fn is_state(name: &str) -> bool {
    state(name).is_some()
}

pub fn country_of_state(name: &str) -> Option<CountryCode<'static>> {
    state(name)?.country
}

/// The state or member state that the code list names for `code`, if that is its whole heading.
pub fn state_with(code: CountryCode) -> Option<&'static Place> {
    state(code.name()?)
}

/// The languages of the state or member state with this code.
pub fn languages_in(code: CountryCode) -> Option<&'static str> {
    // The code list has the qualifier or the years in the name: `Österreich (-12.11.1918)`.
    let name = code.name()?.split([',', '(']).next()?.trim();
    state(name)?.languages
}

/// Whether German is one of the languages there.
pub fn has_german(code: CountryCode) -> bool {
    let is_spoken_in = |area: CountryCode| languages_in(area).is_some_and(|all| all.split(';').any(|own| own == "de"));
    is_spoken_in(code) || is_spoken_in(code.state())
}

/// The places whose heading has these parts, in any case and with any punctuation.
fn spelled(parts: &[&str]) -> impl Iterator<Item = &'static Place> {
    static BY_KEY: LazyLock<FxHashMap<String, Vec<&Place>>> = LazyLock::new(|| {
        let mut by_key: FxHashMap<String, Vec<&Place>> = FxHashMap::default();
        for place in all() {
            by_key.entry(key_of(place.heading_parts())).or_default().push(place);
        }
        by_key
    });
    let parts = || parts.iter().copied();
    // The key has no accents, but `Münster` is not `Munster`.
    let is_spelled_so = move |place: &&Place| {
        place.heading_parts().eq(parts()) || spelling_of(place.heading_parts()) == spelling_of(parts())
    };
    BY_KEY.get(&key_of(parts())).into_iter().flatten().copied().filter(is_spelled_so)
}

/// A state without a number is left out: most are former ones, whose name is now another place's (`Baden`).
fn may_be_seat(place: &&Place) -> bool {
    place.has_number() || !place.kind.is_state()
}

/// The place that is meant where `name` stands as a seat or a venue.
pub fn seat(name: &str) -> Option<&'static Place> {
    spelled(&[name]).find(may_be_seat)
}

/// The same for the name in a heading or a relation.
pub fn seat_in(field: &Field) -> Option<&'static Place> {
    if field.tag.named_type() != Some(RecordType::Place) {
        return None;
    }
    let parts: Vec<&str> = field.name().map(|part| &*part.value).collect();
    spelled(&parts).find(may_be_seat)
}

/// By its GND number or its IDN.
pub fn numbered(number: &str) -> Option<&'static Place> {
    static BY_NUMBER: LazyLock<FxHashMap<&str, &Place>> = LazyLock::new(|| {
        let mut by_number = FxHashMap::default();
        for place in all() {
            for number in [place.gnd, place.idn].into_iter().flatten() {
                by_number.insert(number, place);
            }
        }
        by_number
    });
    BY_NUMBER.get(number).copied()
}

/// By a name that is not its heading: `UdSSR`, `Great Britain`.
pub fn also_called(name: &str) -> Option<&'static Place> {
    static BY_OTHER_NAME: LazyLock<FxHashMap<&str, &Place>> = LazyLock::new(|| {
        let mut by_other_name = FxHashMap::default();
        for place in all() {
            for name in place.other_names() {
                by_other_name.insert(name, place);
            }
        }
        by_other_name
    });
    BY_OTHER_NAME.get(name).copied()
}

/// The places that have `word` as a listed adjective, with any ending.
pub fn with_adjective(word: &str) -> Vec<&'static Place> {
    static BY_ADJECTIVE: LazyLock<FxHashMap<String, Vec<&Place>>> = LazyLock::new(|| {
        let mut by_adjective: FxHashMap<String, Vec<&Place>> = FxHashMap::default();
        for place in all() {
            // With an ending, `US` would be `use`.
            for adjective in place.adjectives().filter(|adjective| adjective.len() > 3) {
                by_adjective.entry(folded(adjective)).or_default().push(place);
            }
        }
        by_adjective
    });
    let word = folded(word);
    let stems = ADJECTIVE_ENDINGS.iter().filter_map(|ending| word.strip_suffix(ending));
    stems.filter_map(|stem| BY_ADJECTIVE.get(stem)).flatten().copied().collect()
}
