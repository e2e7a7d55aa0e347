//! Where an area lies that a qualifier or a heading names: `Calif.`, `Landkreis Mayen-Koblenz`, `Germany`.

use crate::gazetteer::{self, CountryCode, Kind, Place};
use crate::name::{Class, words};
use crate::text::kept_rows;

/// Whether the two codes can both be true of one place.
pub fn agree(one: CountryCode, other: CountryCode) -> bool {
    one.state_today() == other.state_today() && (one == other || !one.is_part() || !other.is_part())
}

/// The narrowest code that is true of all of them.
pub fn common_country(codes: impl IntoIterator<Item = Option<CountryCode<'static>>>) -> Option<CountryCode<'static>> {
    let mut codes = codes.into_iter();
    let mut common = codes.next()??;
    for code in codes {
        let code = code?;
        if code.state() != common.state() {
            return None;
        } else if code != common {
            common = common.state();
        }
    }
    Some(common)
}

/// The state, region or union of states of this name, in any language or abbreviated.
pub fn named(name: &str) -> Option<&'static Place> {
    let is_area = |place: &&Place| place.country.is_some() && (place.kind.is_state() || !place.kind.is_settlement());
    let places = gazetteer::named(name).iter().chain(gazetteer::also_called(name)).filter(is_area);
    // Mecklenburg is a former state, but its towns lie in the region of today.
    let best = places.min_by_key(|place| (place.kind != Kind::Region, place.qualifier.is_some()));
    best.or_else(|| gazetteer::state_with(CountryCode::in_english(name)?))
}

/// The name behind a title such as `Landkreis`, and the state that the title shows.
pub fn behind_title(name: &str) -> Option<(&str, Option<CountryCode<'static>>)> {
    let (first, rest) = name.split_once(' ')?;
    let [_, country] = kept_rows!("data/area-titles.tsv", 2).find(|[title, _]| *title == first)?;
    Some((rest, CountryCode::listed(country)))
}

/// The town that a part of it or a district is named after: `Koblenz-Pfaffendorf`, `Mayen-Koblenz`.
pub fn country_of_leading_town(name: &str, within: Option<CountryCode>) -> Option<CountryCode<'static>> {
    const SMALLEST_TOWN_WITH_PARTS: u32 = 2_000;
    for (at, _) in name.rmatch_indices('-') {
        let mut towns = towns_within(&name[..at], within);
        towns.retain(|town| town.size() >= SMALLEST_TOWN_WITH_PARTS);
        if !towns.is_empty() {
            return common_country(towns.iter().map(|town| town.country));
        }
    }
    None
}

/// The towns that `name` may well mean, among those in that country.
pub fn towns_within(name: &str, within: Option<CountryCode>) -> Vec<&'static Place> {
    let mut towns = gazetteer::towns_called(name);
    if let Some(within) = within {
        towns.retain(|town| town.country.is_some_and(|own| agree(own, within)));
    }
    gazetteer::likeliest(towns)
}

/// Of an area with several parts, such as `Brüggen, Kreis Viersen`, the last is the widest and the surest.
pub fn country(area: &str) -> Option<CountryCode<'static>> {
    let mut found = country_of_one(area);
    if found.is_none() {
        for part in area.rsplit([',', ':']) {
            found = found.or_else(|| country_of_one(part.trim()));
        }
    }
    found
}

fn country_of_one(name: &str) -> Option<CountryCode<'static>> {
    if let Some(area) = named(name) {
        return area.country;
    }
    let (bare, state) = behind_title(name).unwrap_or((name, None));
    let is_in_state = |code: &CountryCode| state.is_none_or(|state| agree(*code, state));
    let district = named(&format!("Landkreis {bare}")).or_else(|| named(bare));
    let of_area = district.and_then(|area| area.country).filter(is_in_state);
    let of_town = || {
        // The `Lahn` behind a town is the river, and not the village of that name.
        let mut towns = towns_within(bare, state);
        towns.retain(|town| bare != name || !words::is(town.name, Class::River));
        common_country(towns.iter().map(|town| town.country))
    };
    let is_german_district = name.ends_with("kreis") || name.ends_with("-Kreis");
    let by_ending = if is_german_district { Some(CountryCode::GERMANY) } else { None };
    of_area.or_else(of_town).or_else(|| country_of_leading_town(bare, state)).or(state).or(by_ending)
}
