//! [`List`]: what a picker shows. Its items are narrowed and ranked by fuzzy search.

use std::cmp::Reverse;

use nucleo::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo::{Config, Matcher, Utf32Str};

use super::page::Line;
use crate::editor::input::Buffer;
use crate::text::{Lang, Text, folded};

#[derive(Clone, Default)]
pub struct Item {
    /// The first column: a code, a number, a key.
    pub key: String,
    pub label: String,
    /// At the right edge, and not searched.
    pub note: String,
    /// Searched but not shown, such as the label in the other language.
    pub also: String,
    pub details: Vec<Line>,
    /// Does not fit here, but can be chosen.
    pub dimmed: bool,
    pub uses: u32,
}

impl Item {
    pub fn new(key: impl Into<String>, label: impl Into<String>) -> Item {
        Item { key: key.into(), label: label.into(), ..Item::default() }
    }

    /// An item that is nothing but its label.
    pub fn plain(label: &Text, lang: Lang) -> Item {
        Item::new("", label.get(lang))
    }

    /// An item that is found by its label in either language, with or without accents.
    pub fn bilingual(key: &str, label: &Text, lang: Lang) -> Item {
        let other = folded(label.get(lang.other()));
        let own = if label.get(lang).contains('ß') { folded(label.get(lang)) } else { String::new() };
        Item { also: format!("{other} {own}"), ..Item::new(key, label.get(lang)) }
    }
}

/// The lower, the better; an earlier field outweighs all later ones.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    has_other_key: bool,
    is_dimmed: bool,
    has_other_name: bool,
    score: Reverse<u32>,
    uses: Reverse<u32>,
    position: usize,
}

#[derive(Default)]
pub struct List {
    pub(super) title: Text,
    pub(super) message: Text,
    pub(super) query: Option<Buffer>,
    pub(super) items: Vec<Item>,
    /// Positions in `items`, best first.
    pub(super) shown: Vec<usize>,
    pub(super) selected: usize,
    /// The query makes the items, instead of narrowing them.
    pub(super) is_search: bool,
    pub(super) is_growing: bool,
    /// What the items were last narrowed by.
    pub(super) wanted: String,
    pattern: Pattern,
}

impl List {
    pub fn title(&self) -> &Text {
        &self.title
    }

    /// Shown above the items.
    pub fn message(&self) -> &Text {
        &self.message
    }

    /// `None` for a question, whose items are chosen by their keys.
    pub fn query(&self) -> Option<&Buffer> {
        self.query.as_ref()
    }

    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The items that match, best first, from the row `first` on.
    pub fn shown_from(&self, first: usize) -> impl Iterator<Item = &Item> {
        self.shown.iter().skip(first).filter_map(|position| self.items.get(*position))
    }

    pub fn shown_count(&self) -> usize {
        self.shown.len()
    }

    /// A row among those shown.
    pub fn selected(&self) -> usize {
        self.selected
    }

    pub fn current(&self) -> Option<&Item> {
        self.items.get(self.current_position()?)
    }

    pub(super) fn current_position(&self) -> Option<usize> {
        self.shown.get(self.selected).copied()
    }

    /// More items are on their way.
    pub fn is_growing(&self) -> bool {
        self.is_growing
    }

    /// How many items it will have is not known.
    pub fn is_open_ended(&self) -> bool {
        self.is_search || self.is_growing
    }

    pub(super) fn narrow(&mut self, query: &str) {
        self.wanted = folded(query.trim());
        self.pattern = Pattern::new(&self.wanted, CaseMatching::Ignore, Normalization::Smart, AtomKind::Fuzzy);
        let mut matcher = Matcher::new(Config::DEFAULT);
        let mut scratch = Vec::new();
        let mut score_of = |text: &str| self.pattern.score(Utf32Str::new(text, &mut scratch), &mut matcher);
        let is_wanted = |name: &str| name.len() < 2 * self.wanted.len() && folded(name.trim_end()) == self.wanted;
        let mut joined = String::new();
        let mut ranks = Vec::new();
        for (position, item) in self.items.iter().enumerate() {
            let mut best = score_of(&item.key).max(score_of(&item.label)).max(score_of(&item.also));
            if best.is_none() && self.wanted.contains(' ') {
                joined.clear();
                joined.extend([&item.key, " ", &item.label]);
                best = score_of(&joined);
            }
            let Some(score) = best else { continue };
            ranks.push(Rank {
                has_other_key: self.wanted.is_empty() || !item.key.eq_ignore_ascii_case(&self.wanted),
                is_dimmed: item.dimmed,
                has_other_name: !is_wanted(&item.label) && !is_wanted(&item.also),
                score: Reverse(score),
                uses: Reverse(item.uses),
                position,
            });
        }
        ranks.sort_unstable();
        self.shown = ranks.into_iter().map(|rank| rank.position).collect();
        self.selected = 0;
    }

    /// Which characters of the key and of the label match, for each of `items`.
    pub fn marks(&self, items: &[&Item]) -> Vec<[Vec<u32>; 2]> {
        let mut matcher = Matcher::new(Config::DEFAULT);
        let mut scratch = Vec::new();
        let mut marked = |text: &str| {
            let mut positions = Vec::new();
            for atom in &self.pattern.atoms {
                atom.indices(Utf32Str::new(text, &mut scratch), &mut matcher, &mut positions);
            }
            positions
        };
        items.iter().map(|item| [marked(&item.key), marked(&item.label)]).collect()
    }
}
