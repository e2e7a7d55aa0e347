//! [`Alignment`]: where the records of the saved file are in the file as it is now. It begins with those whose
//! bytes are the same, which then mark the stretch in which each changed one is looked for.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::store::{Fingerprint, Unsaved};

/// A record of the saved file that was changed, or stood near one that was.
#[derive(Clone, Copy)]
pub struct Known {
    pub position: usize,
    fingerprint: Option<Fingerprint>,
    /// Its place among the changes.
    pub change: Option<usize>,
    pub slot: Option<usize>,
}

/// Where a record that is not found yet would be, going by the found ones on both sides.
#[derive(Clone)]
pub struct Stretch {
    pub slots: Range<usize>,
    pub expected: usize,
    /// The stretch has as many records as it had.
    pub is_as_long: bool,
    pub is_shorter: bool,
}

pub struct Alignment {
    /// By position.
    known: Vec<Known>,
    saved_count: Option<usize>,
    present: Vec<Fingerprint>,
    taken: FxHashSet<usize>,
}

impl Alignment {
    pub fn new(unsaved: &Unsaved, present: Vec<Fingerprint>) -> Alignment {
        let mut known = std::collections::BTreeMap::new();
        let unknown = |position: usize| Known { position, fingerprint: None, change: None, slot: None };
        for &(position, fingerprint) in &unsaved.fingerprints {
            known.insert(position, Known { fingerprint: Some(fingerprint), ..unknown(position) });
        }
        for (place, change) in unsaved.changes.iter().enumerate() {
            if change.before.is_some() {
                known.entry(change.position).or_insert(unknown(change.position)).change = Some(place);
            }
        }
        let known = known.into_values().collect();
        let mut alignment = Alignment { known, saved_count: unsaved.count, present, taken: FxHashSet::default() };
        // A changed record waits for its neighbours: an equal one far away may be another record.
        alignment.pair_equally_many(false);
        alignment.extend_runs();
        alignment.pair_equally_many(true);
        alignment.pair_in_place();
        alignment
    }

    pub fn known(&self) -> &[Known] {
        &self.known
    }

    pub fn count(&self) -> usize {
        self.present.len()
    }

    pub fn is_taken(&self, slot: usize) -> bool {
        self.taken.contains(&slot)
    }

    pub fn take(&mut self, slot: usize) {
        self.taken.insert(slot);
    }

    pub fn pair(&mut self, place: usize, slot: usize) {
        self.known[place].slot = Some(slot);
        self.take(slot);
    }

    /// Whether the record at `slot` has the bytes that the known one at `place` had.
    pub fn is_untouched(&self, place: usize, slot: usize) -> bool {
        self.present.get(slot).is_some_and(|present| self.known[place].fingerprint == Some(*present))
    }

    fn pair_if_untouched(&mut self, place: usize, slot: usize) {
        if self.known[place].slot.is_none() && !self.is_taken(slot) && self.is_untouched(place, slot) {
            self.pair(place, slot);
        }
    }

    /// Pairs equal records in their order, where both files have as many of them.
    fn pair_equally_many(&mut self, with_changed: bool) {
        let mut groups: FxHashMap<Fingerprint, (Vec<usize>, Vec<usize>)> = FxHashMap::default();
        for (place, known) in self.known.iter().enumerate() {
            if let (Some(fingerprint), None) = (known.fingerprint, known.slot) {
                groups.entry(fingerprint).or_default().0.push(place);
            }
        }
        for (slot, fingerprint) in self.present.iter().enumerate() {
            if let Some((_, slots)) = groups.get_mut(fingerprint)
                && !self.is_taken(slot)
            {
                slots.push(slot);
            }
        }
        let stretches = self.stretches();
        for (places, slots) in groups.into_values() {
            let has_changed = places.iter().any(|place| self.known[*place].change.is_some());
            if places.len() != slots.len() || has_changed && !with_changed {
                continue;
            }
            for (place, slot) in places.into_iter().zip(slots) {
                if !with_changed || stretches[place].slots.contains(&slot) {
                    self.pair(place, slot);
                }
            }
        }
    }

    /// Pairs the records next to paired ones, and next to the ends of the file.
    fn extend_runs(&mut self) {
        let mut next = Some((0, 0));
        for place in 0..self.known.len() {
            let position = self.known[place].position;
            if let Some((_, slot)) = next.filter(|(wanted, _)| *wanted == position) {
                self.pair_if_untouched(place, slot);
            }
            next = self.known[place].slot.map(|slot| (position + 1, slot + 1));
        }
        let mut behind = self.saved_count.map(|count| (count, self.count()));
        for place in (0..self.known.len()).rev() {
            let position = self.known[place].position;
            if let Some((_, slot @ 1..)) = behind.filter(|(following, _)| *following == position + 1) {
                self.pair_if_untouched(place, slot - 1);
            }
            behind = self.known[place].slot.map(|slot| (position, slot));
        }
    }

    fn pair_in_place(&mut self) {
        for (place, stretch) in self.stretches().into_iter().enumerate() {
            if stretch.slots.contains(&stretch.expected) {
                self.pair_if_untouched(place, stretch.expected);
            }
        }
    }

    /// Whether the saved file had records that are not known.
    pub fn has_unknown(&self) -> bool {
        self.saved_count != Some(self.known.len())
    }

    pub fn has_lost_records(&self) -> bool {
        self.saved_count.is_some_and(|count| count > self.count())
    }

    /// The known records of which an equal one is gone, with no other record between to say which of them.
    pub fn with_lost_twin(&self) -> FxHashSet<usize> {
        let stretches = self.stretches();
        let mut places = FxHashSet::default();
        let mut start = 0;
        for run in self.known.chunk_by(|a, b| a.fingerprint.is_some() && a.fingerprint == b.fingerprint) {
            let twins = start..start + run.len();
            start = twins.end;
            if twins.clone().any(|place| self.known[place].slot.is_none() && stretches[place].is_shorter) {
                places.extend(twins);
            }
        }
        places
    }

    /// One for each known record.
    pub fn stretches(&self) -> Vec<Stretch> {
        let mut starts = Vec::with_capacity(self.known.len());
        let mut start = (0, 0);
        for known in &self.known {
            starts.push(start);
            start = known.slot.map_or(start, |slot| (known.position + 1, slot + 1));
        }
        let mut stretches = Vec::with_capacity(self.known.len());
        let mut end = (self.saved_count, self.count());
        for (known, (first_position, first_slot)) in self.known.iter().zip(starts).rev() {
            let slots = first_slot..end.1.max(first_slot);
            let is_as_long = end.0.is_none_or(|position| position.checked_sub(first_position) == Some(slots.len()));
            let is_shorter = end.0.is_some_and(|position| position.saturating_sub(first_position) > slots.len());
            stretches.push(Stretch {
                expected: first_slot.saturating_add(known.position - first_position),
                slots,
                is_as_long,
                is_shorter,
            });
            end = known.slot.map_or(end, |slot| (Some(known.position), slot));
        }
        stretches.reverse();
        stretches
    }

    /// How many of the present records stand before one that was added at `position`.
    pub fn place_for(&self, position: usize) -> usize {
        let next = self.known.partition_point(|known| known.position < position);
        let found = |known: &Known| Some((known.position, known.slot?));
        let before = self.known[..next].iter().rev().take(crate::store::unsaved::NEIGHBOURS).find_map(found);
        let after = self.known[next..].iter().take(crate::store::unsaved::NEIGHBOURS).find_map(found);
        let place = match (before, after) {
            _ if position == 0 => 0,
            (Some((last, slot)), _) if last + 1 == position => slot + 1,
            (_, Some((following, slot))) if following == position => slot,
            (_, None) if self.saved_count == Some(position) => self.count(),
            (Some((last, slot)), after) => {
                (slot + position - last).min(after.map_or(usize::MAX, |(_, next)| next.max(slot + 1)))
            }
            (None, after) => position.min(after.map_or(usize::MAX, |(_, next)| next)),
        };
        place.min(self.count())
    }
}
