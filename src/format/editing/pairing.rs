//! Finds the [`Origin`] of each line of a changed record among the lines that it had before.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::format::syntax::TaggedLine;

/// How many old lines a new one is compared with. It keeps a record with thousands of changes linear.
const WINDOW: usize = 32;

/// An old line is named by its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Same(usize),
    Changed(usize),
    New,
}

impl Origin {
    pub fn place(self) -> Option<usize> {
        match self {
            Origin::Same(place) | Origin::Changed(place) => Some(place),
            Origin::New => None,
        }
    }
}

/// What two lines must share to be taken for one field.
type Key = fn(&str) -> Option<&str>;

pub fn link(line: &str) -> Option<&str> {
    let (number, _) = TaggedLine::of(line)?.content.strip_prefix('!')?.split_once('!')?;
    number.starts_with(|c: char| c.is_ascii_digit()).then_some(number)
}

pub fn tag(line: &str) -> Option<&str> {
    Some(TaggedLine::of(line).map_or("", |line| line.tag))
}

fn content(line: &str) -> Option<&str> {
    Some(TaggedLine::of(line)?.content)
}

fn likeness(old: &str, new: &str) -> usize {
    let front = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let back = old.bytes().rev().zip(new.bytes().rev()).take_while(|(a, b)| a == b).count();
    (front + back).min(old.len()).min(new.len())
}

struct Pairing<'a> {
    old: &'a [&'a str],
    new: &'a [&'a str],
    is_taken: Vec<bool>,
    origins: Vec<Origin>,
}

/// For a text whose changes are not known, such as a draft. Equal lines first; each other line goes with the most similar one that is left and has its link, its tag
/// or its content.
pub fn origins(old: &[&str], new: &[&str]) -> Vec<Origin> {
    let mut pairing = Pairing { old, new, is_taken: vec![false; old.len()], origins: vec![Origin::New; new.len()] };
    pairing.pair_ends();
    pairing.pair_equal();
    for key in [link as Key, tag, content] {
        pairing.pair_similar(key);
    }
    pairing.origins
}

/// The same where the places of some lines are `known`. The others are new, unless they were cut and pasted.
pub fn origins_knowing(old: &[&str], new: &[&str], known: &[Option<usize>]) -> Vec<Origin> {
    let mut pairing = Pairing { old, new, is_taken: vec![false; old.len()], origins: vec![Origin::New; new.len()] };
    for (place, known) in known.iter().enumerate().take(new.len()) {
        if let Some(old) = known.filter(|known| *known < old.len()) {
            pairing.pair(old, place);
        }
    }
    pairing.pair_equal();
    pairing.pair_similar(link);
    pairing.origins
}

impl<'a> Pairing<'a> {
    fn pair(&mut self, old: usize, new: usize) {
        self.is_taken[old] = true;
        self.origins[new] = if self.old[old] == self.new[new] { Origin::Same(old) } else { Origin::Changed(old) };
    }

    /// Of several equal lines, this keeps each with its own.
    fn pair_ends(&mut self) {
        let (old, new) = (self.old, self.new);
        let front = old.iter().zip(new).take_while(|(a, b)| a == b).count();
        let back = old[front..].iter().rev().zip(new[front..].iter().rev()).take_while(|(a, b)| a == b).count();
        for place in 0..front {
            self.pair(place, place);
        }
        for step in 1..=back {
            self.pair(old.len() - step, new.len() - step);
        }
    }

    fn free_lines(&self, key: Key) -> FxHashMap<&'a str, VecDeque<usize>> {
        let mut groups: FxHashMap<&str, VecDeque<usize>> = FxHashMap::default();
        for (place, line) in self.old.iter().enumerate() {
            if !self.is_taken[place]
                && let Some(key) = key(line)
            {
                groups.entry(key).or_default().push_back(place);
            }
        }
        groups
    }

    fn pair_equal(&mut self) {
        let mut free = self.free_lines(|line| Some(line));
        for (place, line) in self.new.iter().enumerate() {
            if self.origins[place] == Origin::New
                && let Some(old) = free.get_mut(line).and_then(VecDeque::pop_front)
            {
                self.pair(old, place);
            }
        }
    }

    fn pair_similar(&mut self, key: Key) {
        let free = self.free_lines(key);
        let mut seen: FxHashMap<&str, usize> = FxHashMap::default();
        let mut candidates = Vec::new();
        for (place, line) in self.new.iter().enumerate() {
            if self.origins[place] != Origin::New {
                continue;
            }
            let Some((key, group)) = key(line).and_then(|key| free.get_key_value(key)) else { continue };
            let turn = seen.entry(key).or_default();
            let first = turn.saturating_sub(WINDOW / 2).min(group.len().saturating_sub(WINDOW));
            for (rank, old) in group.iter().enumerate().skip(first).take(WINDOW) {
                candidates.push((std::cmp::Reverse(likeness(self.old[*old], line)), rank.abs_diff(*turn), *old, place));
            }
            *turn += 1;
        }
        candidates.sort_unstable();
        for (.., old, new) in candidates {
            if !self.is_taken[old] && self.origins[new] == Origin::New {
                self.pair(old, new);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Origin::{Changed, New, Same};
    use super::*;

    #[test]
    fn a_new_line_does_not_take_the_place_of_a_changed_one() {
        assert_eq!(origins(&["110 A", "410 Alt"], &["110 A", "410 Neu", "410 Alter"]), [Same(0), New, Changed(1)]);
        assert_eq!(origins(&["410 A", "410 A"], &["410 Ab", "410 A"]), [Changed(0), Same(1)]);
    }

    #[test]
    fn a_link_is_followed_under_another_tag() {
        let old = ["551 !11!A$4orta", "551 !22!B$4geoa$vlange Bemerkung"];
        assert_eq!(origins(&old, &["550 !11!A$4geoa$vlange Bemerkung"]), [Changed(0)]);
    }
}
