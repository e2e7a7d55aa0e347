//! Carries a change over to a field as it is really written, so that what the record model does not
//! hold (a relation's phrase, a link's copy of its target) stays as it was.

use crate::format::syntax::{RawField, RawSubfield};
use crate::text::{Stretch, stretches};

type Meaning = (char, String);

/// The first of `meanings` that is `wanted` and not `gone`, from the place `from` on and then from the start.
fn find(meanings: &[Meaning], gone: &[bool], from: usize, wanted: &Meaning) -> Option<usize> {
    (from..meanings.len()).chain(0..from).find(|place| !gone[*place] && meanings[*place] == *wanted)
}

/// `actual` with the change from `base` to `new`; `None` if it lacks something that the change removes.
pub fn carried<'a>(actual: &RawField<'a>, base: &RawField, new: &RawField<'a>) -> Option<RawField<'a>> {
    let own: Vec<Meaning> = actual.subfields.iter().map(RawSubfield::meaning).collect();
    // Retyping `$9 g:` as `$g` keeps the meaning but is still a change, so the code is compared too.
    let spellings = |field: &RawField| -> Vec<(char, Meaning)> {
        field.subfields.iter().map(|subfield| (subfield.code, subfield.meaning())).collect()
    };
    let (before, after) = (spellings(base), spellings(new));
    let mut gone = vec![false; own.len()];
    // What goes before each of the actual subfields, and behind the last.
    let mut added: Vec<Vec<RawSubfield>> = vec![Vec::new(); own.len() + 1];
    let mut next = 0;
    for Stretch { is_same, old, new: inserted } in stretches(&before, &after) {
        let mut first_removed: Option<usize> = None;
        for (_, wanted) in &before[old] {
            match find(&own, &gone, next, wanted) {
                Some(place) => {
                    next = place + 1;
                    if !is_same {
                        gone[place] = true;
                        first_removed = Some(first_removed.map_or(place, |first| first.min(place)));
                    }
                }
                None if is_same || wanted.1.is_empty() => {}
                None => return None,
            }
        }
        if !is_same {
            next = first_removed.unwrap_or(next);
            added[next].extend_from_slice(&new.subfields[inserted]);
        }
    }
    let mut subfields = Vec::with_capacity(own.len());
    for (place, before_it) in added.into_iter().enumerate() {
        subfields.extend(before_it);
        if gone.get(place) == Some(&false) {
            subfields.push(actual.subfields[place].clone());
        }
    }
    Some(RawField {
        tag: if base.tag == new.tag { actual.tag.clone() } else { new.tag.clone() },
        indicators: if base.indicators == new.indicators { actual.indicators } else { new.indicators },
        script: if base.script == new.script { actual.script } else { new.script },
        control: if base.control == new.control { actual.control.clone() } else { new.control.clone() },
        subfields,
        span: actual.span,
    })
}
