//! [`ByPlace`]: things that belong to the fields of a source, found by a field's place there.

use std::cell::Cell;

use crate::record::Span;

/// Where a field begins in its source. What was made rather than read comes last.
pub fn place(span: Span) -> usize {
    if span.is_empty() { usize::MAX } else { span.start }
}

pub struct ByPlace<T> {
    /// Sorted by the place.
    entries: Vec<(usize, T)>,
    /// Where the last answer ended. Fields are mostly asked for in their order, so the next begins there.
    next: Cell<usize>,
}

impl<T> ByPlace<T> {
    pub fn new(mut entries: Vec<(usize, T)>) -> ByPlace<T> {
        entries.sort_unstable_by_key(|(place, _)| *place);
        ByPlace { entries, next: Cell::new(0) }
    }

    #[inline]
    pub fn at(&self, place: usize) -> &[(usize, T)] {
        let mut start = self.next.get();
        if start > 0 && self.entries[start - 1].0 >= place {
            start = self.entries.partition_point(|(own, _)| *own < place);
        }
        start += self.entries[start..].iter().take_while(|(own, _)| *own < place).count();
        let end = start + self.entries[start..].iter().take_while(|(own, _)| *own == place).count();
        self.next.set(end);
        &self.entries[start..end]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_may_be_asked_for_in_any_order() {
        let found = ByPlace::new(vec![(9, 'c'), (2, 'a'), (5, 'b'), (5, 'b')]);
        for (place, expected) in [(5, "bb"), (5, "bb"), (2, "a"), (10, ""), (9, "c"), (0, ""), (7, ""), (9, "c")] {
            assert_eq!(found.at(place).iter().map(|(_, letter)| letter).collect::<String>(), expected);
        }
    }
}
