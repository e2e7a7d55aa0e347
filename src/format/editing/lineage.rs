//! [`Lineage`]: which stored line each line of an edited record comes from. It is carried through every change, so
//! that what a line does not show stays with it.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::pairing::Origin;
use crate::format::input::lines::{is_blank, span_in};
use crate::text::Change;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Descent {
    /// The place of the stored line.
    pub place: usize,
    /// How many bytes at the start of the line no change has touched.
    pub front: usize,
}

/// One entry for each line of a text, blank ones too.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lineage(Vec<Option<Descent>>);

impl Lineage {
    /// `origins` has one for each line of `text` that is not blank.
    pub(super) fn of(text: &str, origins: Vec<Origin>) -> Lineage {
        let mut origins = origins.into_iter();
        let mut rows = Vec::new();
        for line in text.split('\n') {
            let origin = if is_blank(line) { None } else { origins.next() };
            rows.push(origin.and_then(Origin::place).map(|place| Descent { place, front: usize::MAX }));
        }
        Lineage(rows)
    }

    /// For the lines of `text` that are not blank; `None` if this is the lineage of another text.
    pub(super) fn descents(&self, text: &str) -> Option<Vec<Option<Descent>>> {
        if text.split('\n').count() != self.0.len() {
            return None;
        }
        let mut filled = Vec::new();
        for (line, descent) in text.split('\n').zip(&self.0) {
            if !is_blank(line) {
                filled.push(*descent);
            }
        }
        Some(filled)
    }

    /// A line lives on where its first character that `changes` leave now stands. One that they take away whole and
    /// put in again elsewhere has moved.
    pub fn follow(&mut self, before: &str, changes: &[Change], after: &str) {
        let lines: Vec<&str> = after.split('\n').collect();
        let mut rows: Vec<Option<Descent>> = vec![None; lines.len()];
        let mut taken_away: FxHashMap<&str, VecDeque<Descent>> = FxHashMap::default();
        let mut passage = Passage { ahead: changes, removed: 0, added: 0 };
        let mut row = 0;
        for (line, descent) in before.split('\n').zip(&self.0) {
            let Some(descent) = *descent else { continue };
            let span = span_in(before, line);
            let Some((survivor, untouched)) = passage.first_survivor(span.start, span.end) else {
                taken_away.entry(line).or_default().push_back(descent);
                continue;
            };
            while span_in(after, lines[row]).end < survivor && row + 1 < lines.len() {
                row += 1;
            }
            let is_first = span_in(after, lines[row]).start == survivor;
            let front = if is_first { descent.front.min(untouched) } else { 0 };
            rows[row].get_or_insert(Descent { front, ..descent });
        }
        for (line, descent) in lines.iter().zip(&mut rows) {
            if descent.is_none() {
                *descent = taken_away.get_mut(line).and_then(VecDeque::pop_front);
            }
        }
        self.0 = rows;
    }
}

/// A walk through a text and its changes, from start to end.
struct Passage<'a> {
    ahead: &'a [Change],
    removed: usize,
    added: usize,
}

impl Passage<'_> {
    /// Where the first byte from `start` to `end` that stays is afterwards, and how many from `start` on stay.
    fn first_survivor(&mut self, start: usize, end: usize) -> Option<(usize, usize)> {
        let mut position = start;
        while let Some((change, rest)) = self.ahead.split_first()
            && change.range.start <= position
            && position < end
        {
            if change.range.end > end {
                return None;
            }
            position = position.max(change.range.end);
            self.removed += change.range.len();
            self.added += change.text.len();
            self.ahead = rest;
        }
        let next_change = self.ahead.first().map_or(usize::MAX, |change| change.range.start);
        let untouched = match next_change {
            _ if position > start => 0,
            _ if next_change > end => usize::MAX,
            _ => next_change.saturating_sub(start),
        };
        (position < end).then(|| (position + self.added - self.removed, untouched))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::changed;

    fn places(text: &str, changes: &[Change]) -> Vec<Option<usize>> {
        let mut lineage = Lineage::of(text, (0..).map(Origin::Same).take(text.lines().count()).collect());
        lineage.follow(text, changes, &changed(text, changes));
        lineage.0.iter().map(|descent| descent.map(|descent| descent.place)).collect()
    }

    #[test]
    fn a_line_is_itself_however_alike_the_others_become() {
        assert_eq!(places("410 A\n410 B", &[Change::new(4..5, "B"), Change::new(10..11, "A")]), [Some(0), Some(1)]);
        assert_eq!(places("410 A\n410 A", &[Change::new(0..6, "")]), [Some(1)]);
        assert_eq!(places("410 A", &[Change::new(0..0, "410 A\n")]), [None, Some(0)]);
        assert_eq!(places("410 A\n410 B", &[Change::new(5..6, "")]), [Some(0)]);
    }

    #[test]
    fn a_line_that_is_moved_stays_itself_and_one_that_is_typed_anew_does_not() {
        assert_eq!(places("410 A\n410 B", &[Change::new(0..11, "410 B\n410 A")]), [Some(1), Some(0)]);
        assert_eq!(places("410 A\n410 B", &[Change::new(0..5, "410 C")]), [None, Some(1)]);
    }
}
