//! The word lists of `data/words.tsv`, ready to look a folded word up in. In the table `*word` is the end of a compound,
//! `word*` its start, and `_` joins the words of a phrase.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::class::Class;
use super::language::Language;
use crate::gazetteer;
use crate::record::date;
use crate::text::{key_of, rows};

/// The classes and languages that words belong to, as bits.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traits {
    classes: u128,
    languages: u16,
}

impl Traits {
    fn of(class: Class, language: Option<Language>) -> Traits {
        Traits { classes: 1 << class as u32, languages: language.map_or(0, |language| 1 << language as u8) }
    }

    pub fn has(self, class: Class) -> bool {
        self.classes & 1 << class as u32 != 0
    }

    pub fn has_any(self, classes: &[Class]) -> bool {
        classes.iter().any(|class| self.has(*class))
    }

    pub fn speaks(self, language: Language) -> bool {
        self.languages & 1 << language as u8 != 0
    }

    pub(super) fn and(self, other: Traits) -> Traits {
        Traits { classes: self.classes | other.classes, languages: self.languages | other.languages }
    }
}

/// No listed start or ending is shorter.
const SHORTEST_AFFIX: usize = 3;

/// By their outermost letters, so that a word takes one look-up at each end.
type Affixes = FxHashMap<u32, Vec<(String, Traits)>>;

fn as_number(letters: &[u8; SHORTEST_AFFIX]) -> u32 {
    u32::from_le_bytes([letters[0], letters[1], letters[2], 0])
}

fn first_letters(word: &str) -> Option<u32> {
    word.as_bytes().first_chunk().map(as_number)
}

fn last_letters(word: &str) -> Option<u32> {
    word.as_bytes().last_chunk().map(as_number)
}

/// What is listed under one word.
#[derive(Default)]
pub struct Entry {
    pub traits: Traits,
    /// Those that begin with the word.
    pub phrases: Vec<(String, Traits)>,
}

#[derive(Default)]
pub struct Lists {
    entries: FxHashMap<String, Entry>,
    endings: Affixes,
    starts: Affixes,
    /// The classes that have any start or ending.
    of_affixes: Traits,
}

impl Lists {
    fn add(&mut self, word: &str, traits: Traits) {
        let key = key_of([word]);
        if let Some((first, _)) = key.split_once(' ') {
            self.entries.entry(first.to_owned()).or_default().phrases.push((key, traits));
            return;
        }
        if word.starts_with('*')
            && let Some(last) = last_letters(&key)
        {
            self.endings.entry(last).or_default().push((key.clone(), traits));
            self.of_affixes = self.of_affixes.and(traits);
        }
        if word.ends_with('*')
            && let Some(first) = first_letters(&key)
        {
            self.starts.entry(first).or_default().push((key.clone(), traits));
            self.of_affixes = self.of_affixes.and(traits);
        }
        let entry = self.entries.entry(key).or_default();
        entry.traits = entry.traits.and(traits);
    }

    pub fn entry(&self, word: &str) -> Option<&Entry> {
        self.entries.get(word)
    }

    pub fn has_affixes(&self, class: Class) -> bool {
        self.of_affixes.has(class)
    }

    /// What the start and the ending of a compound say.
    pub fn of_affixes(&self, word: &str) -> Traits {
        let mut all = Traits::default();
        if let Some(endings) = last_letters(word).and_then(|last| self.endings.get(&last)) {
            for (ending, traits) in endings {
                // One letter makes no compound.
                if word.strip_suffix(ending.as_str()).is_some_and(|start| start.chars().nth(1).is_some()) {
                    all = all.and(*traits);
                }
            }
        }
        if let Some(starts) = first_letters(word).and_then(|first| self.starts.get(&first)) {
            for (start, traits) in starts {
                if word.starts_with(start.as_str()) {
                    all = all.and(*traits);
                }
            }
        }
        all
    }
}

pub static LISTS: LazyLock<Lists> = LazyLock::new(|| {
    let mut lists = Lists::default();
    for [class, language, words] in rows(include_str!("data/words.tsv")) {
        let Some(class) = Class::named(class) else { continue };
        for word in words.split(' ') {
            lists.add(word, Traits::of(class, Language::of_code(language)));
        }
    }
    for [_, language, names] in date::month_names() {
        for name in names.split(' ') {
            lists.add(name, Traits::of(Class::Month, Language::of_code(language)));
        }
    }
    for town in gazetteer::notable().iter().filter(|place| place.kind.is_town()) {
        for name in [town.name].into_iter().chain(town.short_name) {
            lists.add(name, Traits::of(Class::Town, None));
        }
    }
    lists
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_of_a_known_class() {
        for [class] in rows(include_str!("data/words.tsv")) {
            assert!(Class::named(class).is_some(), "{class}");
        }
    }

    #[test]
    fn no_start_or_ending_is_too_short_to_be_found() {
        for [_, _, words] in rows(include_str!("data/words.tsv")) {
            assert!(
                words.split(' ').all(|word| !word.contains('*') || key_of([word]).len() >= SHORTEST_AFFIX),
                "{words}"
            );
        }
    }
}
