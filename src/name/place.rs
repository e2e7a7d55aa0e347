//! Places inside names: their adjectives, their languages, and a name without them.

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Class, Language, words};
use crate::record::{Field, Tag};
use crate::schema;
use crate::text::{folded, kept_rows, rows};

fn row(place: &str) -> Option<[&'static str; 4]> {
    static ROWS: LazyLock<FxHashMap<&str, [&str; 4]>> =
        LazyLock::new(|| rows::<4>(include_str!("data/places.tsv")).map(|row| (row[0], row)).collect());
    ROWS.get(place).copied()
}

/// `None` for a state with several, and for what is no state.
pub fn language(state: &str) -> Option<Language> {
    match row(state) {
        Some([_, language, ..]) => Language::of_code(language),
        None => language_of_country(schema::country_of(state)?),
    }
}

pub fn language_of_country(code: &str) -> Option<Language> {
    let state = schema::CodeList::Country.get(code.get(..5).filter(|_| code.len() != 7).unwrap_or(code))?;
    match row(state.label.de.split([',', '(']).next().unwrap_or_default().trim()) {
        Some([_, language, ..]) => Language::of_code(language),
        None if is_german_code(code) => Some(Language::German),
        // The table has all of Europe's states that speak one of the known languages.
        None => code.starts_with("XA-").then_some(Language::Other),
    }
}

/// The heading of the jurisdiction that was typed in another language, by its initials or with its title.
pub fn heading_for(typed: &str) -> Option<&str> {
    let listed = kept_rows!("data/state-names.tsv", 2).find(|[other, _]| *other == typed).map(|[_, name]| name);
    if listed.is_some() || is_known(typed) {
        return listed;
    }
    // A canton is called like its town in English.
    let is_it = |country: &&schema::Code| country.label.en == typed && !country.code.starts_with("XA-CH-");
    let english = schema::CodeList::Country.codes().iter().find(is_it);
    english
        .map(|country| &*country.label.de)
        .filter(|name| schema::is_state_name(name))
        .or_else(|| without_title(typed))
}

/// `None` where the bare name is another's: `Stadt Brandenburg`, `Land Salzburg`.
fn without_title(typed: &str) -> Option<&str> {
    typed.match_indices(' ').find_map(|(at, _)| {
        let (title, name) = (words::traits_of_whole(&typed[..at]), &typed[at + 1..]);
        let is_state = schema::is_state_name(name);
        let is_town = name.starts_with(char::is_uppercase) && (!is_state || words::is(name, Class::Town));
        (title.has(Class::TownTitle) && is_town || title.has(Class::StateTitle) && is_state).then_some(name)
    })
}

/// Whether `name` is a state's or a larger town's.
pub fn is_known(name: &str) -> bool {
    schema::is_state_name(name) || words::is(name, Class::Town)
}

/// A country or a part of one, in German or English.
pub fn is_region(name: &str) -> bool {
    let has_label = |code: &schema::Code| code.label.de == name || code.label.en == name;
    schema::is_state_name(name)
        || schema::CodeList::Country.codes().iter().any(has_label)
        || words::is(name, Class::Region)
}

/// The code of a built-in town or state.
pub fn country_of_town(name: &str) -> Option<&'static str> {
    if let Some(target) = schema::targets::named_by(&Field::new(Tag::RELATED_PLACE).with('a', name)) {
        return target.countries.first().map(String::as_str);
    }
    kept_rows!("data/towns.tsv", 2).find(|[_, towns]| towns.split(';').any(|town| town == name)).map(|[code, _]| code)
}

/// The name of the state or member state that has `code`.
pub fn named_by_code(code: &str) -> Option<&'static str> {
    schema::CodeList::Country.get(code).map(|state| &*state.label.de).filter(|name| schema::is_state_name(name))
}

/// The sovereign state that a built-in town lies in.
pub fn state_around(town: &str) -> Option<&'static str> {
    named_by_code(country_of_town(town)?.get(..5)?)
}

/// `Deutsche` is of today's Germany.
pub fn state_of_adjective(word: &str) -> Option<&'static str> {
    let is_of = |[state, .., adjectives]: &[&str; 4]| {
        schema::is_state_name(state)
            && adjectives.split(' ').any(|own| own.len() > 3 && is_inflected(&folded(word), &folded(own)))
    };
    kept_rows!("data/places.tsv", 4).find(is_of).map(|[state, ..]| state)
}

pub fn is_german_code(country: &str) -> bool {
    ["XA-DE", "XA-DX", "XA-DD", "XA-AT", "XA-AA", "XA-CH", "XA-LI", "XA-LU", "XA-BE", "XA-IT-32"]
        .iter()
        .any(|code| country.starts_with(code))
}

/// True only for a state that is known not to.
pub fn speaks_no_german(state: &str) -> bool {
    schema::country_of(state).is_some_and(|code| !is_german_code(code))
}

/// False for the states whose armies had no branches.
pub fn has_branches(state: &str) -> bool {
    row(state).is_none_or(|[_, _, has_branches, _]| has_branches == "yes")
}

/// Where `name` has `other` itself, or the adjective of that place, as whole words.
pub fn mention(name: &str, other: &str) -> Option<Range<usize>> {
    let mut short = other;
    for cut in [", ", " am ", " an der ", " im ", " ("] {
        if let Some((before, _)) = short.split_once(cut) {
            short = before;
        }
    }
    let stem = short.strip_suffix("en").or_else(|| short.strip_suffix('e')).unwrap_or(short);
    // Every derived form begins like the stem, and most names have none.
    let start: String = folded(stem).chars().take_while(|letter| letter.is_alphanumeric()).take(3).collect();
    if row(short).is_none() && !folded(name).contains(&start) {
        return None;
    }
    let derived = [format!("{short}er"), format!("{stem}er"), format!("{short}isch"), format!("{stem}isch")];
    let listed = row(short).into_iter().flat_map(|[.., adjectives]| adjectives.split(' ')).filter(|word| *word != "-");
    let forms = [other.to_owned(), short.to_owned()]
        .into_iter()
        .chain(listed.map(|word| word.replace('_', " ")))
        .chain(derived);
    let mut words: Vec<(usize, &str)> = Vec::new();
    let mut start = 0;
    for word in name.split(' ') {
        words.push((start, word.trim_end_matches(',')));
        start += word.len() + 1;
    }
    forms.filter(|form| !form.is_empty()).find_map(|form| {
        let wanted: Vec<String> = form.split(' ').map(|word| folded(word.trim_end_matches(','))).collect();
        let found = words
            .windows(wanted.len())
            .find(|run| run.iter().zip(&wanted).all(|((_, word), wanted)| is_inflected(&folded(word), wanted)))?;
        Some(found.first()?.0..found.last().map(|(start, word)| start + word.len())?)
    })
}

/// The known place that ends `name`, or whose adjective begins it: `Kunstverein Bonn`, `Bonner Kunstverein`.
pub fn at_either_end(name: &str) -> Option<String> {
    // Behind a comma or `und` it is one of several.
    let is_alone = |at: &usize| !name[..*at].ends_with([',', '/', '-']) && !name[..*at].ends_with(" und");
    let mut endings = name.match_indices(' ').map(|(at, _)| at).filter(is_alone).map(|at| &name[at + 1..]);
    let last = endings
        .find(|ending| ending.starts_with(char::is_uppercase) && is_known(ending) && !ending.contains(['/', ',', '(']));
    last.map(str::to_owned).or_else(|| {
        let stem = name.split_once(' ')?.0.strip_suffix("er")?;
        [stem.to_owned(), format!("{stem}en")].into_iter().find(|town| words::is(town, Class::Town))
    })
}

/// The place in words such as `des Saarlandes` or `der Stadt Mainz`, where its own name is plain to see.
pub fn named_in(phrase: &str) -> Option<String> {
    let rest = words::without_loose_ends(phrase);
    let endings = || rest.match_indices(' ').map(|(at, _)| &rest[at + 1..]);
    let state = [rest.as_str()].into_iter().chain(endings()).find_map(|ending| {
        let forms = [Some(ending), ending.strip_suffix('s'), ending.strip_suffix("es")];
        forms.into_iter().flatten().find(|form| schema::is_state_name(form))
    });
    let titled =
        ["Stadt ", "stadt ", "Gemeinde ", "gemeinde "].iter().find_map(|title| Some(rest.split_once(title)?.1));
    let bare = if phrase.starts_with("de") { None } else { Some(rest.as_str()) };
    titled.or(bare).or(state).map(str::to_owned)
}

fn is_inflected(word: &str, base: &str) -> bool {
    let stem = ["er", "es"]
        .iter()
        .find_map(|ending| base.strip_suffix(ending))
        .filter(|stem| stem.ends_with("sch"))
        .unwrap_or(base);
    word == base
        || base.len() > 3
            && word
                .strip_prefix(stem)
                .is_some_and(|ending| ["", "e", "er", "es", "en", "s", "a", "o", "ne"].contains(&ending))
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
    // `der Stadt Mainz` is whose the body is only if it follows the name's first noun: not in `über die Erweiterung der Stadt Mainz`.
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
