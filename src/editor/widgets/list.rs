//! [`List`]: what a picker shows. Its items are narrowed and ranked by how they match the query.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Item;
use super::code_search;
use super::matching::{Hit, Match, Wanted, searched_text};
use crate::editor::input::Buffer;
use crate::schema::CodeList;
use crate::text::Text;

/// The lower, the better; an earlier field outweighs all later ones.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    has_other_key: bool,
    is_dimmed: bool,
    closeness: Match,
    likeliness: Reverse<u8>,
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
    pub(super) wanted: Wanted,
    /// For each item that a query has met.
    pub(super) searched: Vec<String>,
    is_scattered: bool,
    pub(super) has_ticks: bool,
    pub(super) has_offers: bool,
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

    /// `A` ticks all that is merely offered.
    pub fn has_offers(&self) -> bool {
        self.has_offers
    }

    /// Space ticks an item, and Enter takes all that are ticked.
    pub fn has_ticks(&self) -> bool {
        self.has_ticks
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
        self.wanted = Wanted::of(query);
        let mut found: Vec<(usize, Match)> = Vec::new();
        for item in &mut self.items {
            item.found_by.clear();
        }
        if self.wanted.typed.is_empty() {
            found.extend((0..self.items.len()).map(|position| (position, Match::BeginningOfName)));
        } else {
            found = self.close_matches();
        }
        self.is_scattered = found.is_empty();
        if self.is_scattered {
            found = self.wanted.scattered(&self.items);
        }
        let rank = |(position, closeness): (usize, Match)| {
            let item = &self.items[position];
            Rank {
                has_other_key: closeness != Match::Key,
                is_dimmed: item.dimmed,
                closeness,
                likeliness: Reverse(item.likeliness),
                uses: Reverse(item.uses),
                position,
            }
        };
        let mut ranks: Vec<Rank> = found.into_iter().map(rank).collect();
        ranks.sort_unstable();
        self.shown = ranks.into_iter().map(|rank| rank.position).collect();
        self.selected = 0;
    }

    /// The best hit for each code that the query finds by an everyday word or a place.
    fn code_hits(&self) -> FxHashMap<(CodeList, &'static str), Hit> {
        let mut best: FxHashMap<(CodeList, &str), Hit> = FxHashMap::default();
        for list in CodeList::ALL {
            if !self.items.iter().any(|item| item.code_list == Some(list)) {
                continue;
            }
            for hit in code_search::hits(list, &self.wanted.typed) {
                if best.get(&(list, hit.code)).is_none_or(|other| hit.closeness < other.closeness) {
                    best.insert((list, hit.code), hit);
                }
            }
        }
        best
    }

    /// The positions of the items that match by more than scattered letters.
    fn close_matches(&mut self) -> Vec<(usize, Match)> {
        self.searched.extend(self.items.iter().skip(self.searched.len()).map(searched_text));
        let hits = self.code_hits();
        let mut found = Vec::new();
        for (position, (item, searched)) in self.items.iter_mut().zip(&self.searched).enumerate() {
            let mut closeness = self.wanted.closely(item, searched);
            if let Some(list) = item.code_list
                && let Some(hit) = hits.get(&(list, item.key.as_str()))
                && closeness.is_none_or(|own| hit.closeness < own)
            {
                closeness = Some(hit.closeness);
                if !item.label.contains(&hit.name) {
                    item.found_by.clone_from(&hit.name);
                }
            }
            found.extend(closeness.map(|closeness| (position, closeness)));
        }
        if found.iter().any(|(_, closeness)| !closeness.is_last_resort()) {
            found.retain(|(_, closeness)| !closeness.is_last_resort());
        }
        found
    }

    /// Leaves the first `most` that match closely and fit here.
    pub(super) fn shorten(&mut self, most: usize) {
        self.shown.retain(|position| !self.is_scattered && !self.items[*position].dimmed);
        self.shown.truncate(most);
    }

    /// Which characters of the key and of the label match, for each of `items`.
    pub fn marks(&self, items: &[&Item]) -> Vec<[Vec<u32>; 2]> {
        self.wanted.marks(items, self.is_scattered)
    }
}
