//! [`Wanted`]: a query, and how closely an item's names match it.

use nucleo::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo::{Config, Matcher, Utf32Str};

use super::Item;
use crate::schema::search_key;
use crate::text::folded;

/// The best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Match {
    Key,
    /// A label, or an everyday word for a code.
    WholeName,
    /// A place in a country, with its rank among its namesakes.
    Place(usize),
    PartOfLabel,
    BeginningOfKey,
    FirstWords,
    /// An everyday word with another ending.
    OtherForm,
    BeginningOfName,
    WholeWords,
    BeginningsOfWords,
    BeginningOfOtherName,
    BeginningOfPlace(usize),
    InsideWords,
    /// With the rank of that part. This and the following count only if nothing else matches.
    PartOfQuery(usize),
    Mistyped,
    /// With the score of its letters, negated.
    Scattered(i32),
}

impl Match {
    pub fn is_last_resort(self) -> bool {
        self > Match::InsideWords
    }
}

/// A code that a query has found by another name than its label.
pub struct Hit {
    pub code: &'static str,
    pub closeness: Match,
    pub name: String,
}

/// Fewer letters stand inside the label of some code by chance: `Eis` in `Reise`.
const SHORTEST_INSIDE_CODE: usize = 5;

/// Each word has a blank on either side.
fn plain(name: &str) -> String {
    format!(" {} ", search_key(name))
}

/// Whether `short` is `word` with letters left out, though not the first: `dtschl`.
fn abbreviates(short: &str, word: &str) -> bool {
    let mut letters = word.chars();
    let is_in_order = short.chars().all(|wanted| letters.any(|letter| letter == wanted));
    is_in_order && short.chars().next() == word.chars().next()
}

/// An item's names as they are searched, each between two line feeds.
pub fn searched_text(item: &Item) -> String {
    let mut text = String::from("\n");
    for name in [&*item.label].into_iter().chain(item.also.lines()).chain([&*item.key]) {
        text.push_str(&plain(name));
        text.push('\n');
    }
    text
}

#[derive(Default)]
pub struct Wanted {
    pub typed: String,
    /// The query as a whole name, and as the beginning of one.
    whole: String,
    beginning: String,
    /// Each with a blank on either side.
    words: Vec<String>,
}

impl Wanted {
    pub fn of(query: &str) -> Wanted {
        let name = plain(query);
        Wanted {
            typed: folded(query.trim()),
            whole: format!("\n{name}\n"),
            beginning: format!("\n{}", name.trim_end()),
            words: name.split_whitespace().map(|word| format!(" {word} ")).collect(),
        }
    }

    /// `searched` is the item's [`searched_text`]. Scattered letters do not count here.
    pub fn closely(&self, item: &Item, searched: &str) -> Option<Match> {
        let typed = &self.typed;
        if item.key.eq_ignore_ascii_case(typed) || item.short_key.eq_ignore_ascii_case(typed) {
            return Some(Match::Key);
        }
        let begins_key = item.key.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed));
        let has_all = |part: fn(&str) -> &str| self.words.iter().all(|word| searched.contains(part(word)));
        if self.words.is_empty() || !has_all(str::trim) {
            return begins_key.then_some(Match::BeginningOfKey);
        }
        Some(if searched.contains(&self.whole) {
            Match::WholeName
        } else if begins_key {
            Match::BeginningOfKey
        } else if searched.contains(self.whole.trim_end_matches('\n')) {
            Match::FirstWords
        } else if searched.contains(&self.beginning) {
            Match::BeginningOfName
        } else if has_all(|word| word) {
            Match::WholeWords
        } else if has_all(str::trim_end) {
            Match::BeginningsOfWords
        } else if item.code_list.is_some() && typed.len() < SHORTEST_INSIDE_CODE {
            return None;
        } else {
            Match::InsideWords
        })
    }

    fn pattern(&self, kind: AtomKind) -> Pattern {
        Pattern::new(&self.typed, CaseMatching::Ignore, Normalization::Smart, kind)
    }

    /// The long labels of codes have the letters of almost any word somewhere, so more is asked of them. An
    /// abbreviation has few vowels, which tells it from a word that is just not known.
    fn abbreviates_words_of(&self, item: &Item) -> bool {
        let key = item.key.replace(['-', '.'], "");
        let names = search_key(&[&*item.label, &item.also, &key].join(" "));
        self.words.iter().map(|word| word.trim()).all(|short| {
            let vowels = short.chars().skip(1).filter(|letter| "aeiouy".contains(*letter)).count();
            let is_abbreviation = vowels * 4 < short.len() && names.split(' ').any(|word| abbreviates(short, word));
            is_abbreviation || names.split(' ').any(|word| word.starts_with(short))
        })
    }

    /// The positions of the items that have the query's letters in their order.
    pub fn scattered(&self, items: &[Item]) -> Vec<(usize, Match)> {
        let pattern = self.pattern(AtomKind::Fuzzy);
        let (mut matcher, mut scratch) = (Matcher::new(Config::DEFAULT), Vec::new());
        let mut score_of = |text: &str| pattern.score(Utf32Str::new(text, &mut scratch), &mut matcher);
        let mut found = Vec::new();
        for (position, item) in items.iter().enumerate() {
            if item.code_list.is_some() && !self.abbreviates_words_of(item) {
                continue;
            }
            let names = [&*item.key, &item.label].into_iter().chain(item.also.lines());
            found.extend(
                names.filter_map(&mut score_of).max().map(|score| (position, Match::Scattered(-(score as i32)))),
            );
        }
        found
    }

    /// Which characters of the key and of the label match, for each of `items`.
    pub fn marks(&self, items: &[&Item], are_scattered: bool) -> Vec<[Vec<u32>; 2]> {
        if self.typed.is_empty() {
            return vec![Default::default(); items.len()];
        }
        let pattern = self.pattern(if are_scattered { AtomKind::Fuzzy } else { AtomKind::Substring });
        let (mut matcher, mut scratch) = (Matcher::new(Config::DEFAULT), Vec::new());
        let mut marked = |text: &str| {
            let mut positions = Vec::new();
            for atom in &pattern.atoms {
                atom.indices(Utf32Str::new(text, &mut scratch), &mut matcher, &mut positions);
            }
            positions
        };
        items.iter().map(|item| [marked(&item.key), marked(&item.label)]).collect()
    }
}
