//! What helps to find a code beyond its label: the everyday words of `data/code-words.tsv`, and a country's standing.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Code, CodeList, FieldDef};
use crate::gazetteer::{self, CountryCode};
use crate::text::rows;

const LISTS: [(&str, CodeList); 7] = [
    ("entity", CodeList::Entity),
    ("relation", CodeList::Relation),
    ("country", CodeList::Country),
    ("category", CodeList::Category),
    ("subset", CodeList::Subset),
    ("gender", CodeList::Gender),
    ("language", CodeList::Language),
];

/// In both languages, separated by semicolons.
fn words_for(list: &str, code: &str) -> &'static str {
    static WORDS: LazyLock<FxHashMap<String, &str>> = LazyLock::new(|| {
        rows(include_str!("data/code-words.tsv")).map(|[list, code, words]| ([list, code].concat(), words)).collect()
    });
    WORDS.get(&[list, code].concat()).copied().unwrap_or_default()
}

impl FieldDef {
    pub fn everyday_words(&self) -> &'static str {
        words_for("field", self.pica3)
    }
}

impl CodeList {
    pub fn everyday_words(self, code: &str) -> &'static str {
        LISTS.iter().find(|(_, list)| *list == self).map_or("", |(name, _)| words_for(name, code))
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
        for [name, code, words] in rows(include_str!("data/code-words.tsv")) {
            let Some((_, list)) = LISTS.iter().find(|(own, _)| *own == name) else {
                assert!(crate::schema::fields().any(|def| def.everyday_words() == words), "{code}");
                continue;
            };
            assert!(list.get(code).is_some() && list.everyday_words(code) == words, "{code}");
        }
    }
}
