//! Finds codes by what people know instead of their labels: everyday words in any form and, for a country, its places.

use super::matching::{Hit, Match};
use super::place_search;
use crate::schema::{CodeList, CodeName, search_key};

/// What makes a plural or a feminine form, in German or English.
const ENDINGS: [&str; 9] = ["e", "en", "n", "s", "es", "er", "in", "innen", "nen"];
const SHORTEST_STEM: usize = 3;
/// Shorter words stand in too many others by chance: `Reis` in `Preis`.
const SHORTEST_PART_OF_COMPOUND: usize = 5;
/// Shorter words are one letter away from too many others: `Tanne`, `Kanne`.
const SHORTEST_MISTYPED: usize = 7;
/// No name of a code is longer, so a pasted paragraph need not be taken apart.
const LONGEST_QUERY: usize = 80;

/// A code may be among them several times.
pub fn hits(list: CodeList, query: &str) -> Vec<Hit> {
    let key = search_key(query);
    let mut hits = Vec::new();
    if key.is_empty() || key.len() > LONGEST_QUERY {
        return hits;
    }
    for name in list.names_equal_to(&key) {
        hits.push(hit(name, if name.is_from_label { Match::PartOfLabel } else { Match::WholeName }));
    }
    if hits.is_empty() {
        hits.extend(in_other_form(list, &key).into_iter().map(|name| hit(name, Match::OtherForm)));
    }
    if key.len() >= SHORTEST_STEM {
        hits.extend(list.names_beginning_with(&key).iter().map(|name| hit(name, Match::BeginningOfOtherName)));
    }
    if list == CodeList::Country {
        hits.extend(place_search::hits(&key));
    }
    if hits.is_empty() {
        hits = by_part(list, &key);
    }
    if hits.is_empty() && key.len() >= SHORTEST_MISTYPED {
        for name in list.names() {
            if name.key.len().abs_diff(key.len()) <= 1 && strsim::osa_distance(&name.key, &key) == 1 {
                hits.push(hit(name, Match::Mistyped));
            }
        }
    }
    hits
}

fn hit(name: &CodeName, closeness: Match) -> Hit {
    Hit { code: name.code, closeness, name: name.written.to_owned() }
}

/// `Gedicht` for `Gedichte`.
fn in_other_form(list: CodeList, key: &str) -> Vec<&'static CodeName> {
    let mut forms = Vec::new();
    for ending in ENDINGS {
        forms.extend(key.strip_suffix(ending).filter(|stem| stem.len() >= SHORTEST_STEM).map(str::to_owned));
    }
    forms.extend(key.strip_suffix("ies").map(|stem| format!("{stem}y")));
    // `Biologin`, `Museen`.
    forms.extend(key.strip_suffix("in").map(|stem| format!("{stem}e")));
    forms.extend(key.strip_suffix("en").map(|stem| format!("{stem}um")));
    // `Photographie`.
    forms.push(key.replace("ph", "f"));
    for form in forms {
        let names = list.names_equal_to(&form);
        if !names.is_empty() {
            return names.iter().collect();
        }
    }
    Vec::new()
}

/// By the words of a phrase (`moderne Lyrik`) or the halves of a compound (`Liebeslyrik`).
fn by_part(list: CodeList, key: &str) -> Vec<Hit> {
    let mut hits = Vec::new();
    // The parts come best first, but one that says little waits until the end.
    let mut parts = parts_of(key, list);
    parts.sort_by_key(|part| list.says_little(part));
    for (rank, part) in parts.into_iter().enumerate() {
        let mut names = Vec::from_iter(list.names_equal_to(part));
        if names.is_empty() && part.len() > SHORTEST_PART_OF_COMPOUND {
            names = in_other_form(list, part);
        }
        hits.extend(names.into_iter().map(|name| hit(name, Match::PartOfQuery(rank))));
    }
    hits
}

/// Runs of words, then the ends of words, then their beginnings. The end says what a compound is, so it comes first.
fn parts_of(key: &str, list: CodeList) -> Vec<&str> {
    let mut parts = Vec::new();
    parts.extend(key.match_indices(' ').map(|(at, _)| &key[at + 1..]).filter(|rest| rest.contains(' ')));
    parts.extend(key.rmatch_indices(' ').map(|(at, _)| &key[..at]).filter(|start| start.contains(' ')));
    parts.extend(key.rsplit(' ').filter(|word| word.len() > SHORTEST_STEM));
    for word in key.rsplit(' ') {
        let mut halves = Vec::new();
        for (at, _) in word.char_indices() {
            if at >= SHORTEST_STEM && word.len() - at >= SHORTEST_STEM {
                halves.push(word.split_at(at));
            }
        }
        parts.extend(halves.iter().map(|(_, end)| *end).filter(|end| end.len() >= SHORTEST_PART_OF_COMPOUND));
        // A town may begin like any country: `Polenz`.
        if list == CodeList::Country {
            continue;
        }
        for (start, end) in halves.into_iter().rev() {
            // A short word counts where the rest is a word too: `Jazzgeschichte`.
            let is_word = list.says_little(end) || !list.names_equal_to(end).is_empty();
            if start.len() >= SHORTEST_PART_OF_COMPOUND || is_word {
                parts.push(start);
            }
        }
    }
    parts
}
