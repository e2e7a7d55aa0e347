//! [`Precedents`]: what the records of the index have whose names share a [`Beginning`].

use super::{Field, RecordType, nonsort};
use crate::text::key_of;

/// The first words of a name's lowest level.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Beginning {
    pub kind: RecordType,
    pub written: String,
    /// A department is compared with departments only.
    pub is_subordinate: bool,
}

impl Beginning {
    /// The first two words and the first one, as far as more of the name follows them.
    pub fn of(heading: &Field) -> Vec<Beginning> {
        let Some(kind) = heading.tag.named_type() else { return Vec::new() };
        if matches!(kind, RecordType::Person | RecordType::Name | RecordType::Work) {
            return Vec::new();
        }
        let Some(lowest) = heading.values('b').last().or(heading.get('a')) else { return Vec::new() };
        let is_subordinate = heading.has('b');
        let words: Vec<&str> = nonsort::sorting(lowest).split_whitespace().take(3).collect();
        // `Stadtarchiv (Coesfeld)` and `Bonn. Stadtrat` say what they are in one word.
        let longest =
            if is_subordinate || heading.has('g') { words.len().min(2) } else { words.len().saturating_sub(1) };
        (1..=longest).rev().map(|count| Beginning { kind, written: words[..count].join(" "), is_subordinate }).collect()
    }

    pub fn words(&self) -> usize {
        self.written.split(' ').count()
    }

    pub fn key(&self) -> String {
        key_of([self.written.as_str()])
    }
}

/// How often each value occurs among the records that have any.
#[derive(Debug, Default)]
pub struct Tally {
    pub records: u32,
    /// The commonest first, each as the field that it would be.
    pub values: Vec<(Field, u32)>,
}

#[derive(Debug, Default)]
pub struct Precedents {
    pub broader_terms: Tally,
    pub categories: Tally,
    pub entity_codes: Tally,
}
