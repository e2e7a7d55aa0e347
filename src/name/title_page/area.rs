//! [`Area`]: a country or a province as it stands behind a town, and that town as a heading has it.

use crate::gazetteer::{self, CountryCode, Kind, Place};
use crate::name::{Class, words};
use crate::schema::CodeList;

#[derive(Clone, Copy)]
pub struct Area {
    pub country: CountryCode<'static>,
    /// As a heading has it behind a town: `Calif.`, `Ontario`.
    pub province: Option<&'static str>,
}

impl Area {
    /// All that `name` may stand for: `WA` is in the USA and in Australia.
    pub fn all_called(name: &str) -> Vec<Area> {
        let mut areas = Vec::new();
        for province in gazetteer::provinces_called(name) {
            areas.extend(province.country.map(|country| Area { country, province: province.short_name }));
        }
        areas.extend(countries_called(name).first().map(|country| Area { country: *country, province: None }));
        areas
    }

    /// The one area that all of `names` describe, such as `HI` and `USA`.
    pub fn of(names: &[&str], town: &str) -> Option<Area> {
        let around = Area::all_called(names.last()?);
        let is_around = |area: &Area| around.iter().any(|own| own.country.state() == area.country.state());
        let mut areas = Area::all_called(names[0]);
        areas.retain(is_around);
        // `Munich, DE` is not in Delaware, nor `Tbilisi, Georgia` in the USA.
        if let [name] = names
            && let Some(country) =
                towns_called(town).first().and_then(|largest| largest.country).map(CountryCode::state)
            && (country.iso() == Some(name) || countries_called(name).contains(&country))
        {
            return Some(Area { country, province: None });
        }
        areas.first().or(around.first()).copied()
    }
}

fn countries_called(name: &str) -> Vec<CountryCode<'static>> {
    if !name.starts_with(char::is_uppercase) && !name.starts_with("the ") {
        return Vec::new();
    }
    let is_wide = |place: &&Place| place.kind.is_state() || place.kind == Kind::Region;
    let known = gazetteer::named(name).iter().chain(gazetteer::also_called(name)).find(is_wide);
    let mut countries = Vec::from_iter(known.and_then(|place| place.country));
    countries.extend(CountryCode::in_english(name));
    countries.extend(CodeList::Country.codes_called(name).into_iter().map(CountryCode::new));
    countries.into_iter().map(CountryCode::state).filter(|country| country.is_state()).collect()
}

/// The largest first. An addition may be written in any way: `Frankfurt/Main`, `Frankfurt a. M.`.
fn towns_called(name: &str) -> Vec<&'static Place> {
    let towns = gazetteer::towns_called(name);
    let bare = gazetteer::without_addition(name);
    let addition = &name[bare.len()..];
    if !towns.is_empty() || addition.starts_with(',') {
        return towns;
    }
    let Some(last) = addition.rsplit([' ', '/', '(', ')', '.']).find(|word| !word.is_empty()) else { return towns };
    let mut namesakes = gazetteer::towns_called(bare);
    namesakes.retain(|town| town.name.split([' ', '(']).skip(1).any(|word| word.starts_with(last)));
    namesakes
}

pub fn is_town(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && (words::is(name, Class::Town) || !towns_called(name).is_empty())
}

fn lies_in(town: &Place, area: Area) -> bool {
    town.country.is_some_and(|country| country.state() == area.country)
}

/// `Wien` for `Vienna`, and `Honolulu, Hawaii` for `Honolulu` in `HI`.
pub fn heading_of(town: &str, area: Option<Area>) -> String {
    let province = area.and_then(|area| area.province);
    if let Some(Area { country: CountryCode::USA, province: Some(state) }) = area {
        return format!("{}, {state}", town.replace("New York City", "New York"));
    }
    let mut namesakes = towns_called(town);
    let has_larger_namesake = area.zip(namesakes.first()).is_some_and(|(area, largest)| !lies_in(largest, area));
    namesakes.retain(|own| area.is_none_or(|area| lies_in(own, area)));
    // Only a town that the GND is known to have tells how it is written there.
    if let [only] = gazetteer::likeliest(namesakes)[..]
        && (only.has_number() || only.kind.is_town())
    {
        return match only.qualifier {
            Some(qualifier) => format!("{}, {qualifier}", only.name),
            None => only.name.to_owned(),
        };
    }
    match province {
        Some(province) if has_larger_namesake => format!("{town}, {province}"),
        _ => town.to_owned(),
    }
}
