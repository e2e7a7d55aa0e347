//! The dates of field 548 ([`Date`]) and the periods they form.

use super::Field;

/// A year, or a day in it. An unknown part (`XX`) is `None`; years before Christ are negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    pub year: Option<i32>,
    pub month: Option<i32>,
    pub day: Option<i32>,
}

impl Date {
    /// Reads `YYYY` and `DD.MM.YYYY`, with `X` for unknown digits and `v` before Christ.
    pub fn parse(text: &str) -> Option<Date> {
        fn number(part: &str, longest: usize) -> Option<Option<i32>> {
            let shaped = (1..=longest).contains(&part.len())
                && part.bytes().all(|b| b.is_ascii_digit() || b == b'X' || b == b'x');
            shaped.then(|| part.parse().ok())
        }
        let (before_christ, text) = text.strip_prefix('v').map_or((false, text), |rest| (true, rest));
        let mut parts = text.rsplit('.');
        let year = parts.next()?;
        let (before_christ, year) = year.strip_prefix('v').map_or((before_christ, year), |rest| (true, rest));
        let year =
            number(year, if before_christ { 9 } else { 5 })?.map(|year| if before_christ { -year } else { year });
        match (parts.next(), parts.next(), parts.next()) {
            (None, ..) => Some(Date { year, month: None, day: None }),
            (Some(month), Some(day), None) => Some(Date { year, month: number(month, 2)?, day: number(day, 2)? }),
            _ => None,
        }
    }

    pub fn is_possible(self) -> bool {
        let longest = match self.month {
            // Every fourth year was a leap year in the Julian calendar, which old dates may follow.
            Some(2) if self.year.is_some_and(|year| year > 0 && (year % 4 != 0 || year == 2100)) => 28,
            Some(2) => 29,
            Some(4 | 6 | 9 | 11) => 30,
            Some(1..=12) | None => 31,
            Some(_) => return false,
        };
        self.day.is_none_or(|day| (1..=longest).contains(&day)) && self.year.is_none_or(|year| year < 10_000)
    }

    /// True only where the known parts prove it.
    pub fn is_before(self, other: Date) -> bool {
        for pair in [(self.year, other.year), (self.month, other.month), (self.day, other.day)] {
            match pair {
                (Some(mine), Some(theirs)) if mine == theirs => {}
                (Some(mine), Some(theirs)) => return mine < theirs,
                _ => return false,
            }
        }
        false
    }
}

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

/// The years in any text: each run of four digits.
pub fn years_in(text: &str) -> impl Iterator<Item = i32> {
    text.split(|c: char| !c.is_ascii_digit())
        .filter(|digits| digits.len() == 4)
        .filter_map(|digits| digits.parse().ok())
}

/// A date or a span as a qualifier has it: only years, and both in full.
pub fn as_years(written: &str) -> Option<String> {
    let is_dates = written.chars().all(|c| c.is_ascii_digit() || " .-–/".contains(c));
    let mut years = years_in(written).filter(|_| is_dates);
    let first = years.next()?;
    let short =
        written.split_once(['-', '–', '/']).filter(|(start, end)| start.trim().len() == 4 && end.trim().len() == 2);
    let last = match short {
        // `1998-02` may end in a month or in the next century.
        Some((_, end)) => {
            Some(first / 100 * 100 + end.trim().parse::<i32>().ok()?).filter(|last| *last > first).map(Some)?
        }
        None => years.last(),
    };
    Some(match last {
        Some(last) if last != first => format!("{first}-{last}"),
        _ if written.trim_end().ends_with(['-', '–']) => format!("{first}-"),
        _ if written.starts_with(['-', '–']) => format!("-{first}"),
        _ => first.to_string(),
    })
}

/// The subfields of 548 for a day or a span of days, however shortened: `25.-28.09.2018`, `2018-09-25`.
pub fn days(written: &str) -> Option<Vec<(char, String)>> {
    if is_iso_date(written) {
        return Some(vec![('c', format!("{}.{}.{}", &written[8..], &written[5..7], &written[..4]))]);
    }
    let numbers = |text: &str| -> Option<Vec<u16>> {
        text.trim().trim_end_matches('.').split('.').map(|part| part.trim().parse::<u16>().ok()).collect()
    };
    let day = |parts: &[u16]| match parts {
        [day, month, year] if *year >= 100 => Some(format!("{day:02}.{month:02}.{year}")),
        _ => None,
    };
    let Some((start, end)) = written.split_once(['-', '–']) else {
        return Some(vec![('c', day(&numbers(written)?)?)]);
    };
    let (mut start, end) = (numbers(start)?, numbers(end)?);
    start.extend(end.get(start.len()..)?);
    let (start, end) = (day(&start)?, day(&end)?);
    let (first, last) = (Date::parse(&start)?, Date::parse(&end)?);
    (first.is_possible() && !last.is_before(first)).then(|| vec![('a', start), ('b', end)])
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

/// Years with a dash, such as `1914-1918` or `1949-`.
pub fn is_period(text: &str) -> bool {
    is_years(text) && text.contains('-')
}

/// `1914-1918` as a relation with `code`.
pub fn period_field(period: &str, code: &str) -> Field {
    let mut field = Field::new(super::Tag::TIME);
    for (own, part) in period_parts(period) {
        field = field.with(own, part);
    }
    field.with('4', code)
}

/// A day with two digits for day and month. `None` for a year, and for what is no date.
pub fn padded(written: &str) -> Option<String> {
    Date::parse(written).filter(|_| !written.starts_with('v'))?;
    let [day, month, year] = written.split('.').collect::<Vec<_>>()[..] else { return None };
    let two = |part: &str| if part.eq_ignore_ascii_case("x") { part.repeat(2) } else { format!("{part:0>2}") };
    Some(format!("{}.{}.{year}", two(day), two(month)))
}

/// The year in which a written period begins.
pub fn first_year(period: &str) -> Option<i32> {
    period_parts(period).into_iter().find(|(code, _)| "ac".contains(*code)).and_then(|(_, day)| Date::parse(day)?.year)
}

pub fn is_iso_date(text: &str) -> bool {
    text.len() == 10 && text.as_bytes()[4] == b'-' && text.parse::<jiff::civil::Date>().is_ok()
}

pub fn today() -> jiff::civil::Date {
    jiff::ZonedDateTime::now().date()
}

/// A year or a span of years, as a qualifier ends in.
pub fn is_years(text: &str) -> bool {
    text.len() >= 4 && text.chars().all(|c| c.is_ascii_digit() || c == '-')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn date(text: &str) -> Date {
        Date::parse(text).unwrap()
    }

    #[test]
    fn impossible_days_are_told_from_unknown_ones() {
        assert!(date("XX.XX.1900").is_possible() && date("29.02.1700").is_possible());
        assert!(!date("29.02.1901").is_possible() && !date("01.13.1901").is_possible());
        assert_eq!(Date::parse("15. Jh."), None);
    }

    #[test]
    fn dates_become_years() {
        for (written, years) in [
            ("26.05.1908-09.11.1914", "1908-1914"),
            ("25.-28.09.2018", "2018"),
            ("2018-09-25", "2018"),
            ("1908 – 14", "1908-1914"),
            ("1981-", "1981-"),
        ] {
            assert_eq!(as_years(written).as_deref(), Some(years));
        }
        assert_eq!([as_years("D 1860"), as_years("1998-02")], [None, None]);
    }

    #[test]
    fn shortened_days_are_completed() {
        let both = |written: &str| Some(days(written)?.into_iter().map(|(_, day)| day).collect::<Vec<_>>().join(" "));
        assert_eq!(both("25.-28.9.2018").as_deref(), Some("25.09.2018 28.09.2018"));
        assert_eq!(both("30.09.-02.10.2018").as_deref(), Some("30.09.2018 02.10.2018"));
        assert_eq!([both("30.-02.10.2018"), both("1908-1914"), both("1908-09.11.1914")], [None, None, None]);
    }

    #[test]
    fn order_needs_proof() {
        assert!(date("v384").is_before(date("v322")) && date("01.02.1900").is_before(date("02.02.1900")));
        assert!(!date("19XX").is_before(date("1950")) && !date("1900").is_before(date("02.02.1900")));
    }
}
