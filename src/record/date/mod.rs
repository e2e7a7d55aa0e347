//! Dates: as field 548 has them ([`Date`]), and as people write them ([`Period`]). This file has what concerns the
//! field as a whole.

mod day;
mod written;
mod years;

pub use day::{Date, padded};
pub use written::{Period, days, is_iso_date, month_names, month_number};
pub use years::{as_years, is_period, is_years, years_in};

use super::Field;

/// What a 548 says, written as MARC and a heading have it: `1878-1896`, `1817`, `ca. 1500`.
pub fn periods(field: &Field) -> Vec<String> {
    let filled = |code| field.get(code).filter(|value| !value.is_empty());
    let range = match (filled('a'), filled('b')) {
        (None, None) => None,
        (Some(start), None) if start.contains('-') => Some(start.to_owned()),
        (start, end) => Some([start.unwrap_or_default(), "-", end.unwrap_or_default()].concat()),
    };
    let approximate = filled('d').map(|text| format!("ca. {text}"));
    range.into_iter().chain(filled('c').map(str::to_owned)).chain(approximate).collect()
}

/// The first and the last year that a 548 names. An open end is that of the other side.
pub fn years(field: &Field) -> Option<(i32, i32)> {
    let year = |code: char| Date::parse(field.get(code)?)?.year;
    let known = year('a').or(year('c')).or(year('b'))?;
    Some((known, year('b').unwrap_or(known)))
}

/// The subfields of 548 that a written period stands for.
pub fn period_parts(period: &str) -> Vec<(char, &str)> {
    if let Some(approximate) = period.strip_prefix("ca. ") {
        return vec![('d', approximate)];
    }
    match period.split_once(['-', '–']) {
        Some((start, end)) if !end.contains('-') && period.chars().count() > 1 => {
            [('a', start.trim()), ('b', end.trim())].into_iter().filter(|(_, date)| !date.is_empty()).collect()
        }
        _ => vec![(if period.is_empty() { 'a' } else { 'c' }, period)],
    }
}

/// `1914-1918` as a relation with `code`.
pub fn period_field(period: &str, code: &str) -> Field {
    let mut field = Field::new(super::Tag::TIME);
    for (own, part) in period_parts(period) {
        field = field.with(own, part);
    }
    field.with('4', code)
}

/// The year in which a written period begins.
pub fn first_year(period: &str) -> Option<i32> {
    period_parts(period).into_iter().find(|(code, _)| "ac".contains(*code)).and_then(|(_, day)| Date::parse(day)?.year)
}

/// Asking the clock is slow, and few years need it.
pub fn is_future(year: i32) -> bool {
    const SURELY_PAST: i32 = 2026;
    year > SURELY_PAST && year > i32::from(today().year())
}

pub fn today() -> jiff::civil::Date {
    jiff::ZonedDateTime::now().date()
}
