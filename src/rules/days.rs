//! Keeps the exact days that a fix takes out of a name.

use crate::record::{Edit, Field, Subfield, Tag, date};
use crate::rules::Context;

/// The edits after which a 548 with `code` has the days in `written`. `None` if they would be lost.
pub fn kept(cx: &Context, written: &str, code: &str) -> Option<Vec<Edit>> {
    let has_only_years =
        !written.contains('.') && !date::is_iso_date(written) && !written.contains(char::is_alphabetic);
    if has_only_years {
        return Some(Vec::new());
    }
    let days = date::days(written)?;
    let is_recorded =
        |day: &str| cx.record.all(Tag::TIME).flat_map(|time| &time.subfields).any(|part| part.value == day);
    if days.iter().all(|(_, day)| is_recorded(day)) {
        return Some(Vec::new());
    }
    let mut exact = Field::new(Tag::TIME);
    for (part, day) in days {
        exact = exact.with(part, day);
    }
    let Some((index, time)) = cx.record.enumerated(Tag::TIME).find(|(_, time)| time.relation_code() == Some(code))
    else {
        return Some(vec![Edit::Insert(exact.with('4', code))]);
    };
    // The days may take the place of their own years, but of nothing else.
    let (dates, others): (Vec<Subfield>, Vec<Subfield>) =
        time.subfields.iter().cloned().partition(|part| "abc".contains(part.code));
    if date::years(time) != date::years(&exact) || dates.iter().any(|part| part.value.contains('.')) {
        return None;
    }
    exact.subfields.extend(others);
    Some(vec![Edit::Replace(index, Field { subfields: exact.subfields, ..time.clone() })])
}
