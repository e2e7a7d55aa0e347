//! [`Edit`]: a change to a record, which a dialect then spells.

use std::collections::BTreeMap;

use super::{Field, Record, Span, Subfield};

#[derive(Clone, Debug)]
pub enum Edit {
    /// Puts a field in the place of the one at this index.
    Replace(usize, Field),
    Remove(usize),
    /// Adds a field where its tag belongs.
    Insert(Field),
    /// Puts fields, or nothing, in the place of a line that was not read as one.
    Rewrite(Span, Vec<Field>),
    /// Gives one subfield another value, or removes it. Any number of these may concern one field.
    Subfield {
        index: usize,
        position: usize,
        value: Option<String>,
    },
}

impl Edit {
    pub fn set_value(index: usize, position: usize, value: impl Into<String>) -> Edit {
        Edit::Subfield { index, position, value: Some(value.into()) }
    }

    pub fn remove_subfield(index: usize, position: usize) -> Edit {
        Edit::Subfield { index, position, value: None }
    }
}

impl Record {
    /// `edits` with one [`Edit::Replace`] for all those that concern a field's subfields.
    pub fn by_whole_fields(&self, edits: &[Edit]) -> Vec<Edit> {
        let mut whole = Vec::new();
        let mut parts: BTreeMap<usize, Vec<Option<Subfield>>> = BTreeMap::new();
        for edit in edits {
            let Edit::Subfield { index, position, value } = edit else {
                whole.push(edit.clone());
                continue;
            };
            let Some(field) = self.fields.get(*index) else { continue };
            let Some(old) = field.subfields.get(*position) else { continue };
            let subfields = parts.entry(*index).or_insert_with(|| field.subfields.iter().cloned().map(Some).collect());
            subfields[*position] = value.clone().map(|value| Subfield { value, ..*old });
        }
        for (index, subfields) in parts {
            let subfields = subfields.into_iter().flatten().collect();
            whole.push(Edit::Replace(index, Field { subfields, ..self.fields[index].clone() }));
        }
        whole
    }

    /// The record as it is after `edits`, whose indexes all refer to the record before.
    pub fn edited(&self, edits: &[Edit]) -> Record {
        let mut kept: Vec<Option<Field>> = self.fields.iter().cloned().map(Some).collect();
        let mut added = Vec::new();
        for edit in self.by_whole_fields(edits) {
            match edit {
                Edit::Replace(index, field) if index < kept.len() => kept[index] = Some(field),
                Edit::Remove(index) if index < kept.len() => kept[index] = None,
                Edit::Insert(field) => added.push(field),
                Edit::Rewrite(_, fields) => added.extend(fields),
                _ => {}
            }
        }
        // As `insert` would place them one by one, in one pass from the end.
        added.sort_by_key(|field| field.tag);
        let mut fields = Vec::with_capacity(kept.len() + added.len());
        for field in kept.into_iter().flatten().rev() {
            while let Some(new) = added.pop_if(|new| field.tag <= new.tag) {
                fields.push(new);
            }
            fields.push(field);
        }
        fields.extend(added.into_iter().rev());
        fields.reverse();
        Record { catalogue: self.catalogue, ..Record::new(fields) }
    }
}
