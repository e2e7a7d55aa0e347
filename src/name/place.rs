//! Places inside names: their adjectives, their languages, and a name without them.

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Language, words};
use crate::schema;
use crate::text::{folded, rows};

fn row(place: &str) -> Option<[&'static str; 4]> {
    static ROWS: LazyLock<FxHashMap<&str, [&str; 4]>> =
        LazyLock::new(|| rows::<4>(include_str!("data/places.tsv")).map(|row| (row[0], row)).collect());
    ROWS.get(place).copied()
}

pub fn language(state: &str) -> Option<Language> {
    match row(state) {
        Some([_, language, ..]) => Language::of_code(language),
        None => schema::country_of(state).filter(|code| is_german_code(code)).map(|_| Language::German),
    }
}

fn is_german_code(country: &str) -> bool {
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
    let rest = if before.is_empty() { words::without_loose_ends(after) } else { format!("{before}{after}") };
    (rest.starts_with(|c: char| !c.is_lowercase()) && rest.chars().filter(|c| c.is_alphabetic()).count() > 2)
        .then_some(rest)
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
