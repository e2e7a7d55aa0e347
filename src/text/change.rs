//! [`Change`]: a range of a text and its replacement.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub range: Range<usize>,
    pub text: String,
}

impl Change {
    pub fn new(range: Range<usize>, text: impl Into<String>) -> Change {
        Change { range, text: text.into() }
    }

    /// Turns `old`, which begins at `start`, into `new`, and leaves out what both begin and end with.
    pub fn between(start: usize, old: &str, new: &str) -> Change {
        let mut front = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        while !old.is_char_boundary(front) {
            front -= 1;
        }
        let (old, new) = (&old[front..], &new[front..]);
        let mut back = old.bytes().rev().zip(new.bytes().rev()).take_while(|(a, b)| a == b).count();
        while !old.is_char_boundary(old.len() - back) {
            back -= 1;
        }
        Change::new(start + front..start + front + old.len() - back, &new[..new.len() - back])
    }
}

/// `text` after `changes`. They are in the order of the text, do not overlap, and all refer to the text before.
pub fn changed(text: &str, changes: &[Change]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut done = 0;
    for change in changes {
        result.push_str(&text[done..change.range.start]);
        result.push_str(&change.text);
        done = change.range.end;
    }
    result + &text[done..]
}

/// The changes that take `changes` back.
pub fn reversed(text: &str, changes: &[Change]) -> Vec<Change> {
    let (mut removed, mut added) = (0, 0);
    let mut back = Vec::with_capacity(changes.len());
    for change in changes {
        let start = change.range.start + added - removed;
        back.push(Change::new(start..start + change.text.len(), &text[change.range.clone()]));
        removed += change.range.len();
        added += change.text.len();
    }
    back
}

/// Where `position` is after `changes`. From within a replaced range it goes behind the replacement.
pub fn carried(position: usize, changes: &[Change]) -> usize {
    // What is inserted at the position stands behind it.
    moved(position, changes.iter().take_while(|change| change.range.start < position))
}

/// The same for a position that belongs to the text behind it, so that an insertion there pushes it on.
pub fn pushed(position: usize, changes: &[Change]) -> usize {
    moved(position, changes.iter().take_while(|change| change.range.start <= position))
}

fn moved<'a>(position: usize, before_it: impl Iterator<Item = &'a Change>) -> usize {
    let (mut removed, mut added) = (0, 0);
    for change in before_it {
        removed += change.range.end.min(position) - change.range.start;
        added += change.text.len();
    }
    position + added - removed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_change_between_two_texts_is_whole_characters() {
        assert_eq!(Change::between(10, "Köln am", "Käln am"), Change::new(11..13, "ä"));
        assert_eq!(Change::between(0, "aa", "aaa"), Change::new(2..2, "a"));
        assert_eq!(Change::between(0, "ä", "Ĥ"), Change::new(0..2, "Ĥ"));
    }

    #[test]
    fn a_position_keeps_its_neighbours() {
        let changes = [Change::new(0..3, "x"), Change::new(5..5, "yy")];
        assert_eq!(changed("abcdefg", &changes), "xdeyyfg");
        assert_eq!([0, 2, 3, 5, 6].map(|position| carried(position, &changes)), [0, 1, 1, 3, 6]);
        assert_eq!(pushed(5, &changes), 5);
        assert_eq!(changed("xdeyyfg", &reversed("abcdefg", &changes)), "abcdefg");
    }
}
