//! What differs between two lists, found in a time that grows with their length alone.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;
use similar::{Algorithm, DiffTag, capture_diff_slices};

/// The search for the smallest difference is quadratic. No real field or record changes in more places.
const MOST_SEARCHED: usize = 1000;

/// A part of the old list, and what stands for it in the new one.
#[derive(Debug, PartialEq)]
pub struct Stretch {
    pub is_same: bool,
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// Both lists from start to end. Where very much differs, more may be taken for changed than is.
pub fn stretches<T: Hash + Ord>(old: &[T], new: &[T]) -> Vec<Stretch> {
    let front = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let back = old[front..].iter().rev().zip(new[front..].iter().rev()).take_while(|(a, b)| a == b).count();
    let (old_end, new_end) = (old.len() - back, new.len() - back);
    let mut stretches = Vec::new();
    if (old_end - front).min(new_end - front) <= MOST_SEARCHED && old_end.abs_diff(new_end) <= MOST_SEARCHED {
        for change in capture_diff_slices(Algorithm::Myers, old, new) {
            let (kind, old, new) = change.as_tag_tuple();
            stretches.push(Stretch { is_same: kind == DiffTag::Equal, old, new });
        }
    } else if old.len() == new.len() {
        for place in 0..old.len() {
            stretches.push(Stretch { is_same: old[place] == new[place], old: place..place + 1, new: place..place + 1 });
        }
    } else {
        stretches.push(Stretch { is_same: true, old: 0..front, new: 0..front });
        stretches.push(Stretch { is_same: false, old: front..old_end, new: front..new_end });
        stretches.push(Stretch { is_same: true, old: old_end..old.len(), new: new_end..new.len() });
    }
    stretches
}

/// The lines of `text` that `other` lacks, or has fewer of.
pub fn lines_only_in(text: &str, other: &str) -> Vec<String> {
    let mut unmatched: FxHashMap<&str, usize> = FxHashMap::default();
    for line in other.lines() {
        *unmatched.entry(line).or_default() += 1;
    }
    let mut lines = Vec::new();
    for line in text.lines() {
        match unmatched.get_mut(line) {
            Some(count @ 1..) => *count -= 1,
            _ => lines.push(line.to_owned()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stretches_make_the_new_list_however_much_differs() {
        for (length, step) in [(10, 3), (3000, 3), (3000, 0)] {
            let old: Vec<usize> = (0..length).collect();
            let mut new: Vec<usize> = old.iter().map(|item| item + item % 2 * length).collect();
            new.drain(2..2 + step);
            let mut made: Vec<usize> = Vec::new();
            for stretch in stretches(&old, &new) {
                made.extend(if stretch.is_same { &old[stretch.old] } else { &new[stretch.new] });
            }
            assert_eq!(made, new);
        }
    }
}
