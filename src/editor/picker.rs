//! [`Picker`]: a list to choose from, narrowed by fuzzy search. Every list and every question is one.

use std::cmp::Reverse;
use std::rc::Rc;

use nucleo::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo::{Config, Matcher, Utf32Str};

use super::page::Line;
use super::{Buffer, Callback, Editor};
use crate::text::{Text, folded};

#[derive(Clone)]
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
    pub choose: Callback,
    /// Runs when the item is merely selected.
    pub preview: Option<Callback>,
}

impl Item {
    pub fn new(key: impl Into<String>, label: impl Into<String>, choose: impl Fn(&mut Editor) + 'static) -> Item {
        let (note, also, details) = Default::default();
        Item {
            key: key.into(),
            label: label.into(),
            note,
            also,
            details,
            dimmed: false,
            uses: 0,
            choose: Rc::new(choose),
            preview: None,
        }
    }
}

/// Makes the items for a query, and says which part of the query is left to narrow them.
pub type Source = Rc<dyn Fn(&Editor, &str) -> (Vec<Item>, String)>;
/// Brings the items that have become ready, and whether the first is to be selected; `None` at the end.
pub type Feed = Box<dyn FnMut() -> Option<Vec<(Item, bool)>>>;

#[derive(Default)]
pub struct Picker {
    pub title: Text,
    /// Shown above the items.
    pub message: Text,
    /// `None` for a question, whose items are chosen by their keys.
    pub query: Option<Buffer>,
    pub items: Vec<Item>,
    /// Indexes into `items`, best first.
    pub shown: Vec<usize>,
    pub selected: usize,
    pub source: Option<Source>,
    pub feed: Option<Feed>,
    pub cancel: Option<Callback>,
    /// Typing closes it and goes on in the record.
    pub is_transient: bool,
    /// Tab completes the last part of the query, which is a path.
    pub completes_paths: bool,
    pub(super) pattern: Pattern,
    pub(super) wanted: String,
}

impl Picker {
    pub fn new(title: Text, items: Vec<Item>) -> Picker {
        let mut picker = Picker { title, items, query: Some(Buffer::default()), ..Picker::default() };
        picker.narrow("");
        picker
    }

    pub fn question(title: Text, message: Text, items: Vec<Item>) -> Picker {
        Picker { message, query: None, ..Picker::new(title, items) }
    }

    pub fn current(&self) -> Option<&Item> {
        self.items.get(*self.shown.get(self.selected)?)
    }

    pub fn step(&mut self, by: isize) {
        self.selected = self.selected.saturating_add_signed(by).min(self.shown.len().saturating_sub(1));
    }

    /// An exact key first, then what fits, then the better match, then the more frequent.
    pub fn narrow(&mut self, query: &str) {
        self.wanted = folded(query.trim());
        self.pattern = Pattern::new(&self.wanted, CaseMatching::Ignore, Normalization::Smart, AtomKind::Fuzzy);
        let (mut matcher, mut scratch, mut joined) = (Matcher::new(Config::DEFAULT), Vec::new(), String::new());
        let mut rank = |(index, item): (usize, &Item)| {
            let mut score = |text: &str| self.pattern.score(Utf32Str::new(text, &mut scratch), &mut matcher);
            let mut best = [&item.key, &item.label, &item.also].into_iter().filter_map(|text| score(text)).max();
            if best.is_none() && self.wanted.contains(' ') {
                joined.clear();
                joined.extend([&item.key, " ", &item.label]);
                best = score(&joined);
            }
            let is_exact = !self.wanted.is_empty() && item.key.eq_ignore_ascii_case(&self.wanted);
            let is_named = [&item.label, &item.also]
                .into_iter()
                .any(|name| name.len() < 2 * self.wanted.len() && folded(name.trim_end()) == self.wanted);
            Some((!is_exact, item.dimmed, !is_named, Reverse(best?), Reverse(item.uses), index))
        };
        let mut ranked: Vec<_> = self.items.iter().enumerate().filter_map(&mut rank).collect();
        ranked.sort_unstable();
        self.shown = ranked.into_iter().map(|(.., index)| index).collect();
        self.selected = 0;
    }

    /// Takes in what the feed has ready. The selection stays on its item.
    pub fn poll(&mut self) -> bool {
        let Some(feed) = &mut self.feed else { return false };
        let Some(ready) = feed() else {
            self.feed = None;
            return true;
        };
        let (first, mut kept) = (self.items.len(), self.shown.get(self.selected).copied());
        for (item, is_selected) in ready {
            kept =
                if is_selected && self.selected == 0 && self.wanted.is_empty() { Some(self.items.len()) } else { kept };
            self.items.push(item);
        }
        if self.wanted.is_empty() {
            self.shown.extend(first..self.items.len());
            self.selected = kept.unwrap_or(0);
        } else if self.items.len() > first {
            let kept = kept.filter(|_| self.selected > 0);
            self.narrow(&self.wanted.clone());
            self.selected = self.shown.iter().position(|index| Some(*index) == kept).unwrap_or(0);
        }
        self.items.len() > first
    }

    /// Which characters of the key and of the label match, for each of `items`.
    pub fn marks<'a>(&self, items: impl Iterator<Item = &'a Item>) -> Vec<[Vec<u32>; 2]> {
        let (mut matcher, mut scratch) = (Matcher::new(Config::DEFAULT), Vec::new());
        let mut marked = |text: &str| {
            let mut indexes = Vec::new();
            self.pattern
                .atoms
                .iter()
                .for_each(|atom| _ = atom.indices(Utf32Str::new(text, &mut scratch), &mut matcher, &mut indexes));
            indexes
        };
        items.map(|item| [marked(&item.key), marked(&item.label)]).collect()
    }
}
