//! Finds the relation codes of a record.

use crate::record::Field;
use crate::rules::Context;
use crate::schema::CodeList;

/// Each code that is filled in, behind its field's index, its field and its position there.
pub fn relation_codes<'a>(cx: &'a Context) -> impl Iterator<Item = (usize, &'a Field, usize, &'a str)> {
    let coded = cx.fields().filter(|(_, field)| CodeList::of(field.tag, '4').is_some());
    coded.flat_map(|(index, field)| {
        let filled = field.enumerated('4').filter(|(_, code)| !code.is_empty());
        filled.map(move |(position, code)| (index, field, position, code))
    })
}
