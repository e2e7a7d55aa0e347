//! [`Edit`]: a change to a record, which a dialect then spells.

use super::{Field, Record, Span};

#[derive(Clone, Debug)]
pub enum Edit {
    /// Puts a field in the place of the one at this index.
    Replace(usize, Field),
    Remove(usize),
    /// Adds a field where its tag belongs.
    Insert(Field),
    /// Puts fields, or nothing, in the place of a line that was not read as one.
    Rewrite(Span, Vec<Field>),
}

impl Record {
    /// The record as it is after `edits`, whose indexes all refer to the record before.
    pub fn edited(&self, edits: &[Edit]) -> Record {
        let mut kept: Vec<Option<&Field>> = self.fields.iter().map(Some).collect();
        let mut added = Vec::new();
        for edit in edits {
            match edit {
                Edit::Replace(index, field) => {
                    if let Some(slot) = kept.get_mut(*index) {
                        *slot = Some(field);
                    }
                }
                Edit::Remove(index) => {
                    if let Some(slot) = kept.get_mut(*index) {
                        *slot = None;
                    }
                }
                Edit::Insert(field) => added.push(field),
                Edit::Rewrite(_, fields) => added.extend(fields),
            }
        }
        let mut record = Record::new(kept.into_iter().flatten().cloned().collect());
        for field in added {
            record.insert(field.clone());
        }
        record
    }
}
