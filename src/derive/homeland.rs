//! A person's country, from the places of their life.

use super::derived::{Derived, Reason};
use super::facts::Facts;
use super::site;
use crate::gazetteer::CountryCode;
use crate::name::display;
use crate::record::Tag;

/// More places than this tell nothing new.
const MOST_PLACES: usize = 12;

struct Homeland {
    state: CountryCode<'static>,
    places: Vec<String>,
}

/// The state in which most of the places lie comes first. A person has the state's code, not the Land's.
pub fn of_person(facts: &Facts) -> Vec<Derived<CountryCode<'static>>> {
    let mut homelands: Vec<Homeland> = Vec::new();
    let mut is_all_known = true;
    for relation in facts.record.all(Tag::RELATED_PLACE).take(MOST_PLACES) {
        let sites = site::of_field(relation, facts.lookup);
        let country = site::country_of(&sites);
        is_all_known &= country.is_some();
        let Some(country) = country.or_else(|| sites.first()?.country) else { continue };
        // A place of exile or of a journey is no home.
        if relation.relation_code().is_some_and(|code| !matches!(code, "ortg" | "ortw" | "orts" | "ortc" | "")) {
            continue;
        }
        let (state, name) = (country.state(), display(relation));
        match homelands.iter_mut().find(|known| known.state == state) {
            Some(known) => known.places.push(name),
            None => homelands.push(Homeland { state, places: vec![name] }),
        }
    }
    homelands.sort_by_key(|homeland| std::cmp::Reverse(homeland.places.len()));
    let is_only_one = homelands.len() == 1;
    let mut ranking = Vec::new();
    for Homeland { state, mut places } in homelands {
        // Real records agree with their places only in Germany. Elsewhere borders have moved, or the person has.
        let is_sure = is_only_one && is_all_known && state == CountryCode::GERMANY;
        places.dedup();
        let reason = Reason::new("Dort liegen die Orte der Person: {}", "That is where the person's places lie: {}");
        ranking.push(Derived::certain_if(is_sure, state, reason.about(places.join("; "))));
    }
    ranking
}
