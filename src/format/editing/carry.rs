//! Carries a change over to a field as it is really written, so that what the record model does not
//! hold (a relation's phrase, a link's copy of its target) stays as it was.

use std::borrow::Cow;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::format::syntax::{RawField, RawSubfield};
use crate::text::composed;

/// What a subfield says, whether it is spelled `$4 vorg` or, as in older MARC, `$9 4:vorg`.
fn meaning<'a>(subfield: &'a RawSubfield) -> (char, Cow<'a, str>) {
    match (subfield.code, subfield.value.as_bytes()) {
        ('9', [code, b':', ..]) => (char::from(*code), composed(&subfield.value[2..])),
        (code, _) => (code, composed(subfield.value.trim())),
    }
}

/// `actual` with the change from `base` to `new`; `None` if it lacks something that the change removes.
pub fn carried<'a>(actual: &RawField<'a>, base: &RawField, new: &RawField<'a>) -> Option<RawField<'a>> {
    let mut merged = actual.clone();
    if base.indicators != new.indicators {
        merged.indicators = new.indicators;
    }
    if base.control != new.control {
        merged.control = new.control.clone();
    }
    merged.tag = if base.tag == new.tag { merged.tag } else { new.tag.clone() };
    let before: Vec<_> = base.subfields.iter().map(meaning).collect();
    let after: Vec<_> = new.subfields.iter().map(meaning).collect();
    let subfields = &mut merged.subfields;
    let find = |subfields: &[RawSubfield], from: usize, wanted: &(char, Cow<str>)| {
        (from..subfields.len()).chain(0..from.min(subfields.len())).find(|index| meaning(&subfields[*index]) == *wanted)
    };
    let mut place = 0;
    for (change, old, added) in
        capture_diff_slices(Algorithm::Myers, &before, &after).iter().map(|op| op.as_tag_tuple())
    {
        let mut first_removed = None;
        for wanted in &before[old] {
            match (change, find(subfields, place, wanted)) {
                (DiffTag::Equal, found) => place = found.map_or(place, |index| index + 1),
                (_, Some(index)) => {
                    subfields.remove(index);
                    place = index;
                    first_removed = Some(first_removed.map_or(index, |first: usize| first.min(index)));
                }
                (_, None) if wanted.1.is_empty() => {}
                (_, None) => return None,
            }
        }
        if change != DiffTag::Equal {
            place = first_removed.unwrap_or(place).min(subfields.len());
            subfields.splice(place..place, new.subfields[added.clone()].iter().cloned());
            place += added.len();
        }
    }
    Some(merged)
}
