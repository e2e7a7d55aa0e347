//! Where a level stands in a heading, and the edits that give a record another heading.

use crate::record::{Edit, Field};
use crate::rules::Context;

/// The index of the subfield that holds the level at `depth`.
pub fn level_position(heading: &Field, depth: usize) -> usize {
    heading
        .subfields
        .iter()
        .enumerate()
        .filter(|(_, subfield)| subfield.is('a') || subfield.is('b'))
        .nth(depth)
        .map_or(0, |(position, _)| position)
}

/// Puts `new` in the place of the heading, and keeps the old form as a variant.
pub fn reheaded(cx: &Context, index: usize, new: Field) -> Vec<Edit> {
    let old = &cx.record.fields[index];
    let variant = old.name_as(old.tag.as_variant());
    let now_redundant = cx
        .record
        .indexed(variant.tag)
        .filter(|(_, other)| other.same_name(&new) && other.name().count() == other.subfields.len());
    let removals: Vec<Edit> = now_redundant.map(|(index, _)| Edit::Remove(index)).collect();
    [Edit::Replace(index, new)]
        .into_iter()
        .chain(removals)
        .chain((!cx.has_name(&variant)).then_some(Edit::Insert(variant)))
        .collect()
}
