//! Picks fixes that can pass the gate together, so that a record with a thousand of them is not read a thousand times.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Fix, Purpose};
use crate::record::{Edit, Record};

/// Each attempt reads the whole record.
const MOST_ATTEMPTS: usize = 48;

/// Tries all of `items`, then their halves and so on, and gives the first part that passes.
pub fn largest_passing<T, R>(items: &[T], attempt: impl Fn(&[T]) -> Option<R>) -> Option<(&[T], R)> {
    let mut parts = vec![items];
    for _ in 0..MOST_ATTEMPTS {
        let part = parts.pop()?;
        if let Some(result) = attempt(part) {
            return Some((part, result));
        }
        if part.len() > 1 {
            let (front, back) = part.split_at(part.len() / 2);
            parts.extend([back, front]);
        }
    }
    None
}

/// What has been done to a record so far. Fixes may undo each other, or one may tidy away what another adds.
#[derive(Default)]
pub struct Past {
    texts: FxHashSet<u64>,
    added: FxHashSet<u64>,
}

fn additions(fix: &Fix) -> impl Iterator<Item = u64> {
    fix.edits.iter().filter_map(|edit| match edit {
        Edit::Insert(field) if fix.purpose == Purpose::Adds => Some(FxBuildHasher.hash_one(field)),
        _ => None,
    })
}

impl Past {
    /// Notes that `fixes` were applied to `text`.
    pub fn note<'a>(&mut self, text: &str, fixes: impl Iterator<Item = &'a Fix>) {
        self.texts.insert(FxBuildHasher.hash_one(text));
        self.added.extend(fixes.flat_map(additions));
    }

    pub fn has_text(&self, text: &str) -> bool {
        self.texts.contains(&FxBuildHasher.hash_one(text))
    }

    /// Whether `fix` adds a field that was added before.
    pub fn repeats(&self, fix: &Fix) -> bool {
        additions(fix).any(|field| self.added.contains(&field))
    }
}

/// What an edit changes. Two fixes might add the same field, so that counts as a place too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Touched {
    Line(usize),
    Subfield { line: usize, index: usize, position: usize },
    New(u64),
}

fn touched_by(edit: &Edit, record: &Record) -> Touched {
    let line_of = |index: usize| record.fields.get(index).map_or(0, |field| field.span.start);
    match *edit {
        Edit::Replace(index, _) | Edit::Remove(index) => Touched::Line(line_of(index)),
        Edit::Subfield { index, position, .. } => Touched::Subfield { line: line_of(index), index, position },
        Edit::Rewrite(span, _) => Touched::Line(span.start),
        Edit::Insert(ref field) => Touched::New(FxBuildHasher.hash_one((field.tag, field.bare_key()))),
    }
}

/// As many of `items` as have fixes that stay out of each other's way.
pub fn independent<T>(items: Vec<T>, record: &Record, fix_of: impl Fn(&T) -> &Fix) -> Vec<T> {
    let mut touched: FxHashSet<Touched> = FxHashSet::default();
    // A line may hold several fields, and only one of them changes at a time.
    let mut changed_field_of: FxHashMap<usize, usize> = FxHashMap::default();
    let mut kept = Vec::new();
    for item in items {
        let places: Vec<Touched> = fix_of(&item).edits.iter().map(|edit| touched_by(edit, record)).collect();
        let is_taken = |place: &Touched| match *place {
            _ if touched.contains(place) => true,
            Touched::Line(line) => changed_field_of.contains_key(&line),
            Touched::Subfield { line, index, .. } => {
                touched.contains(&Touched::Line(line))
                    || changed_field_of.get(&line).is_some_and(|other| *other != index)
            }
            Touched::New(_) => false,
        };
        if places.iter().any(is_taken) {
            continue;
        }
        for place in places {
            touched.insert(place);
            if let Touched::Subfield { line, index, .. } = place {
                changed_field_of.insert(line, index);
            }
        }
        kept.push(item);
    }
    kept
}
