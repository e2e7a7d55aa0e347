//! [`Query`]: what was typed, and how well a record fits it.

use super::words::{search_words, with_umlauts_spelled_out};
use crate::name::profile::name_key;
use crate::record::{Authority, RecordType};
use crate::text::{composed, key_of};

const MOST_WORDS: usize = 12;
/// Twice the links are worth this many letters of a heading.
const LETTERS_PER_DOUBLING: i64 = 4;

/// The best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Heading,
    /// The heading without its qualifier or years, or a variant, in any order of their words.
    Name,
    WordsOfHeading,
    BeginningsInHeading,
    BeginningsInAnyName,
}

pub struct Query {
    /// Each word without accents, and with its umlauts spelled out.
    pub words: Vec<[String; 2]>,
    key: String,
    /// As `name_key` has it for any name, and for a person's.
    pub name_keys: [String; 2],
}

impl Query {
    pub fn of(typed: &str) -> Query {
        let typed = composed(typed);
        let (key, long) = (key_of([&*typed]), key_of([with_umlauts_spelled_out(&typed).as_str()]));
        let words = key.split_whitespace().zip(long.split(' ')).take(MOST_WORDS);
        Query {
            words: words.map(|(plain, long)| [plain.to_owned(), long.to_owned()]).collect(),
            name_keys: [None, Some(RecordType::Person)].map(|kind| name_key(&key, kind)),
            key,
        }
    }

    fn all_in(&self, words: &str, matches: impl Fn(&str, &str) -> bool) -> bool {
        self.words.iter().all(|spellings| words.split(' ').any(|own| spellings.iter().any(|typed| matches(own, typed))))
    }

    /// `None` if some word is not in the record's names.
    pub fn fit(&self, found: &Authority, variants: &str) -> Option<Fit> {
        let begins = |own: &str, typed: &str| own.starts_with(typed);
        let in_heading = search_words(&found.heading);
        let is_in_heading = self.all_in(&in_heading, begins);
        if !is_in_heading && !self.all_in(&format!("{in_heading} {}", search_words(variants)), begins) {
            return None;
        }
        let wanted = &self.name_keys[usize::from(found.record_type == Some(RecordType::Person))];
        let is_name = |shown: &str| name_key(shown, found.record_type) == *wanted;
        let has_whole_words = self.all_in(&in_heading, |own, typed| own == typed);
        // Few variants are as short as the query, and the others need not be looked into.
        let may_be = |variant: &&str| variant.len() <= 2 * self.key.len() + 16;
        Some(
            if has_whole_words && name_key(&found.heading, None) == self.name_keys[0] && self.is_in_order(&in_heading) {
                Fit::Heading
            } else if has_whole_words && (is_name(&found.heading) || is_name(&found.name.bare_key()))
                || variants.lines().filter(may_be).any(is_name)
            {
                Fit::Name
            } else if has_whole_words {
                Fit::WordsOfHeading
            } else if is_in_heading {
                Fit::BeginningsInHeading
            } else {
                Fit::BeginningsInAnyName
            },
        )
    }

    /// `Otto, Werner` is not `Werner, Otto`.
    fn is_in_order(&self, heading: &str) -> bool {
        let first = |text: &str| name_key(text.split(' ').next().unwrap_or_default(), None);
        first(heading) == first(&self.key)
    }
}

/// Orders the records of one fit: lower is better. Among namesakes only the links count.
pub fn weight(found: &Authority, fit: Fit) -> (i64, usize) {
    let length = found.heading.chars().count();
    let doublings = i64::from(found.links.saturating_add(1).ilog2());
    (if fit <= Fit::Name { -i64::from(found.links) } else { length as i64 - LETTERS_PER_DOUBLING * doublings }, length)
}
