//! The organs that a parent's record names in its `spio` variants, and the headings that they would have.

use crate::name::{Hierarchy, Level};
use crate::record::{Authority, Field, Lookup, Record, Tag};

/// The organ that a `spio` variant names.
pub fn organ_name(field: &Field) -> Option<&str> {
    if !field.tag.is_variant() || field.relation_code() != Some("spio") {
        return None;
    }
    field.name().filter(|subfield| "abx".contains(subfield.code)).last().map(|subfield| subfield.value.as_str())
}

/// Each organ once, in the record's order.
pub fn organ_names(record: &Record) -> Vec<&str> {
    let mut names: Vec<&str> = Vec::new();
    for name in record.fields.iter().filter_map(organ_name) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// The heading of an organ: below the parent, with any levels that its variant has between.
pub fn organ_heading(parent: &Record, organ: &str) -> Option<Hierarchy> {
    let above = Hierarchy::of(parent.heading()?)?;
    let mut named = parent.fields.iter().filter(|field| organ_name(field) == Some(organ)).filter_map(Hierarchy::of);
    let is_below = |name: &Hierarchy| {
        name.parents.len() > above.parents.len()
            && name.parents.iter().zip(above.levels()).all(|(a, b)| a.name == b.name)
    };
    let mut heading = above.above(Level::named(organ));
    if let Some(name) = named.find(is_below) {
        let between = &name.parents[above.parents.len() + 1..];
        heading.parents.extend_from_slice(between);
    }
    Some(heading)
}

pub fn indexed_organ(parent: &Record, organ: &str, lookup: &dyn Lookup) -> Option<Authority> {
    let heading = organ_heading(parent, organ)?.to_field(Tag::BODY);
    lookup.by_name(&heading).into_iter().find(|found| found.name.tag == Tag::BODY && found.name.key() == heading.key())
}
