//! The edits that give a record other codes.

use crate::record::{Edit, Field, Record, Tag};

/// Where the field `tag` stands, and the edit after which it has just `codes`.
pub fn recoded(record: &Record, tag: Tag, codes: &[&str]) -> Option<(usize, Edit)> {
    let (index, old) = record.enumerated(tag).next().filter(|(_, field)| !field.is_blank())?;
    let mut new =
        codes.iter().fold(Field { subfields: Vec::new(), ..old.clone() }, |field, code| field.with('a', *code));
    new.subfields.extend(old.subfields.iter().filter(|part| part.code != 'a').cloned());
    Some((index, Edit::Replace(index, new)))
}
