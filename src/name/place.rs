//! Places inside names: their adjectives, their languages, and a name without them.

use std::ops::Range;

use super::{Class, Language, words};
use crate::gazetteer::{self, ADJECTIVE_ENDINGS, CountryCode, Kind, Place};
use crate::text::folded;

/// `Freie und Hansestadt`.
const MOST_WORDS_IN_TITLE: usize = 3;
const LONGEST_PLACE_NAME: usize = 100;

/// `None` for a place with several languages, and for most that are no states.
pub fn language(name: &str) -> Option<Language> {
    match gazetteer::named(name).iter().find_map(|place| place.languages) {
        Some(languages) => Language::of_code(languages),
        None => language_of_country(gazetteer::country_of_state(name)?),
    }
}

pub fn language_of_country(code: CountryCode) -> Option<Language> {
    let state = CountryCode::listed(code.state().as_str())?;
    match gazetteer::languages_in(state) {
        Some(languages) => Language::of_code(languages),
        // Each state in Europe that speaks one of the known languages has it in its row.
        None => state.is_in_europe().then_some(Language::Other),
    }
}

/// The heading of the jurisdiction that was typed in another language, by its initials or with its title.
pub fn heading_for(typed: &str) -> Option<&str> {
    // A region's other names are abbreviations such as `CA`, which may mean anything.
    if let Some(place) = gazetteer::also_called(typed).filter(|place| place.kind != Kind::Region) {
        return Some(place.name);
    }
    if is_known(typed) {
        return None;
    }
    // A canton is called like its town in English.
    let country = CountryCode::in_english(typed).filter(|country| !country.is_canton());
    match country.and_then(gazetteer::state_with) {
        Some(state) => Some(state.name),
        None => without_title(typed),
    }
}

/// `None` where the bare name is another's: `Stadt Brandenburg`, `Land Salzburg`.
fn without_title(typed: &str) -> Option<&str> {
    typed.match_indices(' ').take(MOST_WORDS_IN_TITLE).find_map(|(at, _)| {
        let (title, name) = (words::traits_of_whole(&typed[..at]), &typed[at + 1..]);
        if !title.has_any(&[Class::TownTitle, Class::StateTitle]) {
            return None;
        }
        let is_state = gazetteer::is_state(name);
        let is_town = name.starts_with(char::is_uppercase) && (!is_state || words::is(name, Class::Town));
        (title.has(Class::TownTitle) && is_town || title.has(Class::StateTitle) && is_state).then_some(name)
    })
}

/// Whether `name` is a state's or a larger town's.
pub fn is_known(name: &str) -> bool {
    gazetteer::is_state(name) || words::is(name, Class::Town)
}

/// Where a built-in town or state lies.
pub fn country_of_town(name: &str) -> Option<CountryCode<'static>> {
    gazetteer::seat(name)?.country
}

/// The sovereign state that a built-in town lies in.
pub fn state_around(town: &str) -> Option<&'static str> {
    Some(gazetteer::state_with(country_of_town(town)?.state())?.name)
}

/// Whether `name` is that of a whole state of today.
pub fn is_sovereign(name: &str) -> bool {
    gazetteer::country_of_state(name).is_some_and(CountryCode::is_state)
}

/// `Deutsche` is of today's Germany, and `American` of the state with a record.
pub fn state_of_adjective(word: &str) -> Option<&'static str> {
    let states = gazetteer::with_adjective(word).into_iter().filter(|place| place.kind.is_state());
    Some(states.min_by_key(|state| !state.has_number())?.name)
}

/// True only for a state that is known not to.
pub fn speaks_no_german(state: &str) -> bool {
    gazetteer::country_of_state(state).is_some_and(|code| !gazetteer::has_german(code))
}

/// False for the states whose armies had no branches.
pub fn has_branches(state: &str) -> bool {
    gazetteer::state(state).is_none_or(|state| state.kind != Kind::AncientState)
}

/// Where `name` has `other` itself, or the adjective of that place, as whole words.
pub fn mention(name: &str, other: &str) -> Option<Range<usize>> {
    let short = gazetteer::without_addition(other);
    let stem = short.strip_suffix("en").or_else(|| short.strip_suffix('e')).unwrap_or(short);
    let listed: Vec<&str> = gazetteer::named(short).iter().flat_map(Place::adjectives).collect();
    // Every derived form begins like the stem, and most names have none.
    let start: String = folded(stem).chars().take_while(|letter| letter.is_alphanumeric()).take(3).collect();
    if listed.is_empty() && !folded(name).contains(&start) {
        return None;
    }
    let words = folded_words(name);
    let derived =
        || [[short, "er"], [stem, "er"], [short, "isch"], [stem, "isch"]].into_iter().map(|parts| parts.concat());
    let mut written = [other, short].into_iter().chain(listed);
    written.find_map(|form| find_form(&words, form)).or_else(|| derived().find_map(|form| find_form(&words, &form)))
}

/// Each word without its comma, and where it stands.
fn folded_words(text: &str) -> Vec<(String, Range<usize>)> {
    let mut words = Vec::new();
    let mut start = 0;
    for word in text.split(' ') {
        let bare = word.trim_end_matches(',');
        words.push((folded(bare), start..start + bare.len()));
        start += word.len() + 1;
    }
    words
}

/// Where `words` has those of `form`, each with any ending.
fn find_form(words: &[(String, Range<usize>)], form: &str) -> Option<Range<usize>> {
    if form.is_empty() {
        return None;
    }
    let wanted = folded_words(form);
    let mut runs = words.windows(wanted.len());
    let found = runs.find(|run| run.iter().zip(&wanted).all(|((word, _), (base, _))| is_inflected(word, base)))?;
    Some(found.first()?.1.start..found.last()?.1.end)
}

/// The known place that ends `name`, or whose adjective begins it: `Kunstverein Bonn`, `Bonner Kunstverein`.
pub fn at_either_end(name: &str) -> Option<String> {
    for (at, _) in name.match_indices(' ').filter(|(at, _)| name.len() - at <= LONGEST_PLACE_NAME) {
        let (before, ending) = (&name[..at], &name[at + 1..]);
        // Behind a comma or `und` it is one of several.
        let is_alone = !before.ends_with([',', '/', '-']) && !before.ends_with(" und");
        if is_alone && ending.starts_with(char::is_uppercase) && is_known(ending) && !ending.contains(['/', ',', '(']) {
            return Some(ending.to_owned());
        }
    }
    let stem = name.split_once(' ')?.0.strip_suffix("er")?;
    [stem.to_owned(), format!("{stem}en")].into_iter().find(|town| words::is(town, Class::Town))
}

/// The place in words such as `des Saarlandes` or `der Stadt Mainz`, where its own name is plain to see.
pub fn named_in(phrase: &str) -> Option<String> {
    let rest = words::without_loose_ends(phrase);
    let endings = || rest.match_indices(' ').map(|(at, _)| &rest[at + 1..]);
    let state = [rest.as_str()].into_iter().chain(endings()).find_map(|ending| {
        let forms = [Some(ending), ending.strip_suffix('s'), ending.strip_suffix("es")];
        forms.into_iter().flatten().find(|form| gazetteer::is_state(form))
    });
    let titled =
        ["Stadt ", "stadt ", "Gemeinde ", "gemeinde "].iter().find_map(|title| Some(rest.split_once(title)?.1));
    let bare = if phrase.starts_with("de") { None } else { Some(rest.as_str()) };
    titled.or(bare).or(state).map(str::to_owned)
}

fn is_inflected(word: &str, base: &str) -> bool {
    if word.as_bytes().first() != base.as_bytes().first() {
        return false;
    }
    // `Norddeutscher` is an inflected form itself.
    let is_adjective = base.ends_with("scher") || base.ends_with("sches");
    let stem = if is_adjective { &base[..base.len() - 2] } else { base };
    word == base || base.len() > 3 && word.strip_prefix(stem).is_some_and(|ending| ADJECTIVE_ENDINGS.contains(&ending))
}

/// `name` without its mention of `other`, if something with a meaning is left.
pub fn without(name: &str, other: &str) -> Option<String> {
    let found = mention(name, other)?;
    let before = words::without_loose_ends(&name[..found.start]);
    let mut before = before.as_str();
    for title in [" der Stadt", " des Landes", " des Kantons", " des Freistaates"] {
        before = before.strip_suffix(title).unwrap_or(before);
    }
    let after = &name[found.end..];
    // `Königlich Sächsisches` is one adjective.
    if before.ends_with("lich") && !after.is_empty() {
        return None;
    }
    // In `Kommission über die Erweiterung der Stadt Mainz` the town is the subject, and must stay.
    if before.len() < found.start.saturating_sub(1) && ends_in_object(before) {
        return None;
    }
    let rest = if before.is_empty() { words::without_loose_ends(after) } else { format!("{before}{after}") };
    (rest.starts_with(|c: char| !c.is_lowercase()) && rest.chars().filter(|c| c.is_alphabetic()).count() > 2)
        .then_some(rest)
}

/// Whether the last words of `name` are an article and a noun that wants to be told of what.
fn ends_in_object(name: &str) -> bool {
    name.rsplit(' ')
        .skip(1)
        .take(2)
        .any(|word| !word.starts_with(char::is_uppercase) && words::is(word, Class::Article) && word != "der")
        || ["Geschichte", "Freunde", "Förderer"].iter().any(|noun| name.ends_with(noun))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_leaves_the_name_with_its_adjective_or_preposition() {
        for (name, place, rest) in [
            ("Bayerisches Staatsministerium der Justiz", "Bayern", "Staatsministerium der Justiz"),
            ("Frankfurter Kunstverein", "Frankfurt am Main", "Kunstverein"),
            ("Göttinger Symphonieorchester", "Göttingen", "Symphonieorchester"),
            ("Berufsschule III in Graz", "Graz", "Berufsschule III"),
            ("Museum der Stadt Bad Ischl", "Bad Ischl", "Museum"),
            ("Militairverwaltung des Norddeutschen Bundes", "Norddeutscher Bund", "Militairverwaltung"),
        ] {
            assert_eq!(without(name, place).as_deref(), Some(rest));
        }
        assert_eq!(without("Bernstein-Museum", "Bern"), None);
    }
}
