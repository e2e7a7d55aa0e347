//! Keeps the exact days that a fix takes out of a name.

use crate::record::{Edit, Field, Subfield, Tag, date};
use crate::rules::Context;

/// The edits after which a 548 with `code` has the days in `written`. `None` if they would be lost.
pub fn kept(cx: &Context, written: &str, code: &str) -> Option<Vec<Edit>> {
    if !written.contains('.') && !date::is_iso_date(written) && !written.contains(char::is_alphabetic) {
        return Some(Vec::new());
    }
    let days = date::days(written)?;
    let mut exact = Field::new(Tag::TIME);
    exact.subfields.extend(days.iter().map(|(code, day)| Subfield::new(*code, day)));
    let has_day =
        |day: &String| cx.record.all(Tag::TIME).flat_map(|time| &time.subfields).any(|part| part.value == *day);
    if days.iter().all(|(_, day)| has_day(day)) {
        return Some(Vec::new());
    }
    let Some((index, time)) = cx.record.enumerated(Tag::TIME).find(|(_, time)| time.relation_code() == Some(code))
    else {
        return Some(vec![Edit::Insert(exact.with('4', code))]);
    };
    let is_date = |part: &&Subfield| "abc".contains(part.code);
    let has_only_its_years = date::years(time) == date::years(&exact)
        && time.subfields.iter().filter(is_date).all(|part| !part.value.contains('.'));
    let subfields =
        exact.subfields.iter().chain(time.subfields.iter().filter(|part| !is_date(part))).cloned().collect();
    has_only_its_years.then(|| vec![Edit::Replace(index, Field { subfields, ..time.clone() })])
}
