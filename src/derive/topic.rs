//! The subject that a body's name says it is devoted to: `Gesellschaft für Chirurgie`, `American Physical Society`.

use std::sync::LazyLock;

use super::word_table::WordTable;
use crate::text::{key_of, rows};

static TOPICS: LazyLock<WordTable<&str>> = LazyLock::new(|| {
    let mut table = WordTable::new();
    for [category, words] in rows(include_str!("data/topics.tsv")) {
        table.add(words, category);
    }
    table
});

/// The category of the first such word, and that word.
pub fn in_name(name: &str) -> Option<(&'static str, &str)> {
    for written in name.split([' ', '-', ',']) {
        let key = key_of([written]);
        // `Historischer`, `Chemische`.
        let stem = ["er", "es", "en", "e"]
            .iter()
            .find_map(|ending| key.strip_suffix(ending))
            .filter(|stem| stem.ends_with("isch"));
        if let Some((category, _)) = TOPICS.at_start(&[stem.unwrap_or(&key)]) {
            return Some((category, written));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schema::CodeList;

    #[test]
    fn every_category_is_listed() {
        for [category] in rows(include_str!("data/topics.tsv")) {
            assert!(CodeList::Category.get(category).is_some(), "{category}");
        }
    }
}
