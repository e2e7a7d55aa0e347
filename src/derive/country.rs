//! 043: the country, from the jurisdiction above a body, from a seat or venue, or from the place above a place.

use super::derivation::{Derivation, lacks_description};
use super::derived::{Derived, Reason};
use super::facts::Facts;
use super::venue::{stands_for, venues};
use crate::gazetteer::{self, CountryCode};
use crate::name::{Certainty, Hierarchy, Level, display, place};
use crate::record::{Field, Lookup, RecordType, Tag};

pub static DERIVATION: Derivation =
    Derivation { id: "country", tag: Tag::COUNTRY, derive, is_lacking: lacks_description };

const MOST_COUNTRIES: usize = 4;

const OF_PLACE: Reason = Reason::new("Dort liegt {}", "That is where {} lies");
const OF_STATE: Reason = Reason::new("Das ist der Code für {}", "That is the code of {}");

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    let Some(countries) = of_record(facts) else { return Vec::new() };
    let mut field = Field::new(Tag::COUNTRY);
    for code in &countries.value {
        field = field.with('a', code.as_str());
    }
    vec![countries.with_value(field)]
}

/// One or more: a conference may have met in two countries.
pub fn of_record(facts: &Facts) -> Option<Derived<Vec<CountryCode<'static>>>> {
    if let Some(body) = facts.body
        && body.under_jurisdiction() == Some(true)
    {
        // Hannover is a town, but what had an army was the state.
        let top = body.name.top();
        let country = if facts.is_military() { of_state(top)? } else { of_jurisdiction(top, facts.lookup)? };
        return Some(country.with_value(vec![country.value]));
    }
    let own = own_places(facts);
    if own.is_empty() {
        let countries = of_places(&mentioned_places(facts), facts.lookup)?;
        return Some(Derived::doubtful(countries.value, countries.reason));
    }
    of_places(&own, facts.lookup)
}

/// For a name that is known to be a state's, if the gazetteer has it.
pub fn of_state(state: &Level) -> Option<Derived<CountryCode<'static>>> {
    Some(Derived::likely(state.country()?, OF_STATE.about(state.as_qualifier())))
}

/// For a name that may be a town's or a state's.
pub fn of_jurisdiction(name: &Level, lookup: Option<&dyn Lookup>) -> Option<Derived<CountryCode<'static>>> {
    let as_place = Hierarchy::single(name.clone()).to_field(Tag::RELATED_PLACE);
    let mut country = match of_place(&as_place, lookup) {
        Some(code) => Derived::likely(code, OF_PLACE.about(name.as_qualifier())),
        None => of_state(name)?,
    };
    // A former German state may share its name with a town (Oldenburg, Baden), so its code is only a guess.
    if country.value == CountryCode::GERMAN_EMPIRE && !matches!(&*name.name, "Deutsches Reich" | "Preußen") {
        country.certainty = Certainty::Doubtful;
    }
    Some(country)
}

/// The places whose country is the record's own.
fn own_places(facts: &Facts) -> Vec<Field> {
    let record = facts.record;
    let related = |code: &str| -> Vec<Field> { record.relations(Tag::RELATED_PLACE, code).cloned().collect() };
    match facts.kind {
        Some(RecordType::Body) => related("orta"),
        Some(RecordType::Conference) => {
            let (in_heading, in_relations) = (venues(record), related("ortv"));
            if in_heading.is_empty() {
                return in_relations;
            }
            // A relation tells better which place of that name it is.
            let best = |venue: Field| in_relations.iter().find(|own| stands_for(own, &venue)).cloned().unwrap_or(venue);
            in_heading.into_iter().map(best).collect()
        }
        Some(RecordType::Place) => {
            let above = related("obpa");
            match record.field(Tag::PLACE) {
                Some(heading) if above.is_empty() && of_place(heading, facts.lookup).is_some() => vec![heading.clone()],
                _ => above,
            }
        }
        _ => Vec::new(),
    }
}

/// The places in any relation, and in a body's name. A vehicle has no country.
fn mentioned_places(facts: &Facts) -> Vec<Field> {
    if facts.vehicle.is_some() {
        return Vec::new();
    }
    let mut places: Vec<Field> = facts.record.all(Tag::RELATED_PLACE).take(MOST_COUNTRIES).cloned().collect();
    if let Some(body) = facts.body {
        let top = body.name.top();
        for name in top.qualifiers.iter().cloned().chain(place::at_either_end(&top.name)) {
            places.push(Field::new(Tag::RELATED_PLACE).with('a', name));
        }
    }
    places
}

/// Doubtful unless each of the places is known.
fn of_places(places: &[Field], lookup: Option<&dyn Lookup>) -> Option<Derived<Vec<CountryCode<'static>>>> {
    let mut countries = Vec::new();
    let mut known = Vec::new();
    for place in places.iter().take(MOST_COUNTRIES) {
        let Some(country) = of_place(place, lookup) else { continue };
        known.push(display(place));
        if !countries.contains(&country) {
            countries.push(country);
        }
    }
    let reason = match known.len() {
        0 => return None,
        1 => OF_PLACE,
        _ => Reason::new("Dort liegen {}", "That is where these lie: {}"),
    };
    let certainty = Certainty::likely_if(known.len() == places.len());
    Some(Derived { value: countries, certainty, reason: reason.about(known.join("; ")) })
}

/// By the index, or else by the gazetteer.
fn of_place(place: &Field, lookup: Option<&dyn Lookup>) -> Option<CountryCode<'static>> {
    if let Some(indexed) = lookup.and_then(|lookup| in_index(place, lookup)) {
        return Some(indexed);
    }
    let numbers = place.link.iter().flat_map(|link| [&link.idn, &link.gnd]).flatten();
    let by_number = numbers.filter_map(|number| gazetteer::numbered(number)).find_map(|known| known.country);
    let by_name = gazetteer::headed_by(place).and_then(|known| known.country);
    match (by_number, by_name) {
        // Either the number or the name is wrong, so nothing follows.
        (Some(numbered), Some(named)) if numbered != named => None,
        _ => by_number.or(by_name),
    }
}

fn in_index(place: &Field, lookup: &dyn Lookup) -> Option<CountryCode<'static>> {
    let linked = if place.is_linked() { place.clone() } else { lookup.linked(place)? };
    CountryCode::listed(lookup.target(linked.link.as_ref()?)?.countries.first()?)
}
