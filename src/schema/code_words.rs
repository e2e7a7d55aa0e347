//! What helps to find a code beyond its label: the everyday words in `data/words/`, and a country's standing.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::{Code, CodeList, FieldDef};
use crate::gazetteer::{self, CountryCode};
use crate::text::{kept_rows, key_of, loose, rows};

/// The subject category for the names of professions.
const PROFESSIONS: &str = "9.4ab";

/// One of the names by which a code is found.
pub struct CodeName {
    /// Its [`search_key`].
    pub key: String,
    pub written: &'static str,
    pub code: &'static str,
    /// A part of a label, such as `Logik` in `Erkenntnistheorie, Logik`. All others are everyday words.
    pub is_from_label: bool,
}

/// Case, accents and punctuation are gone from it. `ß` and `ss` are alike, and so are `ü`, `ue` and `u`.
pub fn search_key(name: &str) -> String {
    loose(&key_of([name])).into_owned()
}

/// The items of a label, without what it has in brackets.
fn parts_of_label(label: &str) -> impl Iterator<Item = &str> {
    let outside_brackets = label.split(['(', ')']).step_by(2);
    outside_brackets.flat_map(|text| text.split([',', ';'])).map(str::trim).filter(|part| !part.is_empty())
}

impl FieldDef {
    /// In both languages, separated by semicolons.
    pub fn everyday_words(&self) -> &'static str {
        kept_rows!("data/words/fields.tsv", 2).find(|[tag, _]| *tag == self.pica3).map_or("", |[_, words]| words)
    }
}

impl CodeList {
    /// Each row has a code and its words in both languages. A subject category has the one for its persons too.
    fn word_table(self) -> &'static str {
        match self {
            Self::Entity => include_str!("data/words/entity-codes.tsv"),
            Self::Relation => include_str!("data/words/relation-codes.tsv"),
            Self::Country => include_str!("data/words/country-codes.tsv"),
            Self::Category => include_str!("data/words/subject-categories.tsv"),
            Self::Subset => include_str!("data/words/subset-codes.tsv"),
            Self::Gender => include_str!("data/words/gender-codes.tsv"),
            Self::Language => include_str!("data/words/language-codes.tsv"),
            _ => "",
        }
    }

    fn read_names(self) -> Vec<CodeName> {
        let mut names = Vec::new();
        let mut add = |written: &'static str, code: &'static str, is_from_label: bool| {
            names.push(CodeName { key: search_key(written), written, code, is_from_label });
        };
        let mut for_persons = FxHashMap::default();
        for [code, words, persons] in rows(self.word_table()) {
            for word in words.split(';') {
                add(word, code, false);
                // `Lyrik` is 12.3, but 12.2p in a poet's record. `Arzt` is 27.20p, but 9.4ab as a subject.
                if !persons.is_empty() {
                    add(word, persons, false);
                } else if self == Self::Category {
                    add(word, PROFESSIONS, false);
                }
            }
            if !persons.is_empty() {
                for_persons.insert(code, persons);
            }
        }
        for code in self.codes().iter().filter(|code| !self.only_groups(code)) {
            for part in parts_of_label(&code.label.de).chain(parts_of_label(&code.label.en)) {
                add(part, &code.code, true);
                if let Some(persons) = for_persons.get(code.code.as_str()) {
                    add(part, persons, true);
                }
            }
        }
        names.sort_by(|one, other| one.key.cmp(&other.key));
        names
    }

    /// The everyday words and the parts of the labels, sorted by their keys.
    pub fn names(self) -> &'static [CodeName] {
        static NAMES: [OnceLock<Vec<CodeName>>; CodeList::ALL.len()] = [const { OnceLock::new() }; CodeList::ALL.len()];
        NAMES[self as usize].get_or_init(|| self.read_names())
    }

    pub fn names_beginning_with(self, key: &str) -> &'static [CodeName] {
        let names = self.names();
        let from_first = &names[names.partition_point(|name| name.key.as_str() < key)..];
        &from_first[..from_first.partition_point(|name| name.key.starts_with(key))]
    }

    pub fn names_equal_to(self, key: &str) -> &'static [CodeName] {
        let names = self.names_beginning_with(key);
        &names[..names.partition_point(|name| name.key == key)]
    }

    /// The codes that have `word` as an everyday word.
    pub fn codes_called(self, word: &str) -> Vec<&'static str> {
        let names = self.names_equal_to(&search_key(word));
        names.iter().filter(|name| !name.is_from_label).map(|name| name.code).collect()
    }

    /// Whether the rest of a phrase or a compound says more than this part: `Geschichte` in `Jazzgeschichte`.
    pub fn says_little(self, key: &str) -> bool {
        static KEYS: LazyLock<Vec<String>> = LazyLock::new(|| {
            let words = rows(include_str!("data/words/saying-little.tsv")).flat_map(|[words]| words.split(';'));
            words.map(search_key).collect()
        });
        self == Self::Category && KEYS.iter().any(|own| own == key)
    }

    /// Whether `code` is a subject category that heads others, and that records do not get.
    pub fn only_groups(self, code: &Code) -> bool {
        self == Self::Category && code.uses <= 1
    }

    /// A country's code without its continent, which is that of ISO 3166.
    pub fn short_code(self, code: &str) -> Option<&str> {
        if self == Self::Country { CountryCode::new(code).iso() } else { None }
    }

    /// Of two codes that fit a query alike, the heavier comes first. Today's states outweigh their parts, and those
    /// the former states.
    pub fn weight(self, code: &Code) -> u32 {
        static LINKS: LazyLock<FxHashMap<&str, u32>> = LazyLock::new(|| {
            let mut links = FxHashMap::default();
            for place in gazetteer::notable() {
                if let Some(country) = place.country {
                    *links.entry(country.as_str()).or_default() += place.links;
                }
            }
            links
        });
        if self != Self::Country {
            return code.uses;
        }
        let standing = match CountryCode::new(&code.code) {
            country if country.is_state() => 3,
            country if country.is_part() => 2,
            country if country.is_former() => 0,
            _ => 1,
        };
        standing << 24 | LINKS.get(code.code.as_str()).copied().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_that_of_a_code() {
        for list in CodeList::ALL {
            for name in list.names().iter().filter(|name| !name.is_from_label) {
                assert!(list.get(name.code).is_some_and(|code| !list.only_groups(code)), "{}", name.code);
                assert!(!name.key.is_empty(), "{}", name.code);
            }
        }
        for [tag, words] in rows(include_str!("data/words/fields.tsv")) {
            assert!(crate::schema::fields().any(|def| def.everyday_words() == words), "{tag}");
        }
    }

    #[test]
    fn an_unused_category_is_the_heading_of_the_next() {
        for pair in CodeList::Category.codes().windows(2) {
            let is_range = pair[0].code.contains('-');
            if CodeList::Category.only_groups(&pair[0]) && !is_range {
                assert!(pair[1].code.starts_with(&pair[0].code), "{}", pair[0].code);
            }
        }
    }
}
