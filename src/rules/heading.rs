//! Where a level stands in a heading, and the edits that give a record another heading.

use crate::record::{Edit, Field};
use crate::rules::Context;

/// The index of the subfield that holds the level at `depth`.
pub fn level_position(heading: &Field, depth: usize) -> usize {
    let mut levels = heading.subfields.iter().enumerate().filter(|(_, subfield)| subfield.is('a') || subfield.is('b'));
    levels.nth(depth).map_or(0, |(position, _)| position)
}

/// Puts `new` in the place of the heading, and keeps the old form as a variant.
pub fn reheaded(cx: &Context, index: usize, new: Field) -> Vec<Edit> {
    let old = &cx.record.fields[index];
    let variant = old.name_as(old.tag.as_variant());
    let mut edits = Vec::new();
    for (other_index, other) in cx.record.enumerated(variant.tag) {
        let is_redundant = other.same_name(&new) && other.name().count() == other.subfields.len();
        if is_redundant {
            edits.push(Edit::Remove(other_index));
        }
    }
    edits.insert(0, Edit::Replace(index, new));
    if !cx.has_name(&variant) {
        edits.push(Edit::Insert(variant));
    }
    edits
}
