//! [`Period`]: the one reader of dates as people write them, for the rules, the guide and title pages.

use std::fmt;

use super::day::{Date, padded};
use super::years::as_years;
use crate::text::{folded, kept_rows};

const BEFORE_CHRIST: [&str; 3] = ["v. Chr.", "v.Chr.", "BC"];
const DASHES: [char; 2] = ['-', '–'];

/// Each date is in the form of field 548, and is one that exists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Period {
    /// One year, month or day.
    Point(String),
    /// An open end is empty.
    Span(String, String),
}

impl Period {
    /// Reads `1.9.1999`, `1999-09-01`, `Mai 1908` and `44 v. Chr.`, and spans however shortened: `25.-28.9.2018`,
    /// `5. bis 8. Oktober 2021`, `July 9-12, 1995`, `2019/20`, `1949-`.
    pub fn read(written: &str) -> Option<Period> {
        let written = written.trim();
        if let Some(date) = Pieces::of(written).and_then(Pieces::date) {
            return Some(Period::Point(date));
        }
        let (start, end) =
            written.split_once(" bis ").or_else(|| written.split_once(DASHES)).or_else(|| written.split_once('/'))?;
        if start.trim().len() == 4
            && end.trim().len() == 2
            && let Some(years) = as_years(written)
        {
            let (start, end) = years.split_once('-')?;
            return Some(Period::Span(start.to_owned(), end.to_owned()));
        }
        let has_slash = written.as_bytes()[start.len()] == b'/';
        let (mut start, mut end) = (Pieces::of(start)?, Pieces::of(end)?);
        // `05/1946` is a month.
        if has_slash && [start.year, end.year].iter().any(|year| year.is_none_or(|year| year.len() != 4)) {
            return None;
        }
        complete_each_other(&mut start, &mut end);
        Some(Period::Span(start.date_or_open()?, end.date_or_open()?))
    }

    /// As the subfields of 548.
    pub fn subfields(self) -> Vec<(char, String)> {
        let mut subfields = match self {
            Period::Point(date) => vec![('c', date)],
            Period::Span(start, end) => vec![('a', start), ('b', end)],
        };
        subfields.retain(|(_, date)| !date.is_empty());
        subfields
    }

    pub fn is_reversed(&self) -> bool {
        let Period::Span(start, end) = self else { return false };
        Date::parse(start).zip(Date::parse(end)).is_some_and(|(start, end)| end.is_before(start))
    }

    /// Whether day, month and year are known at each end.
    pub fn is_exact(&self) -> bool {
        let is_day = |date: &str| {
            Date::parse(date).is_some_and(|date| date.day.is_some() && date.month.is_some() && date.year.is_some())
        };
        match self {
            Period::Point(date) => is_day(date),
            Period::Span(start, end) => is_day(start) && is_day(end),
        }
    }
}

impl fmt::Display for Period {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Period::Point(date) => formatter.write_str(date),
            Period::Span(start, end) => write!(formatter, "{start}-{end}"),
        }
    }
}

/// The subfields of 548 for a day or a span of days in figures. A fix may move these without losing a word.
pub fn days(written: &str) -> Option<Vec<(char, String)>> {
    if written.contains(char::is_alphabetic) {
        return None;
    }
    Period::read(written).filter(|period| period.is_exact() && !period.is_reversed()).map(Period::subfields)
}

pub fn is_iso_date(text: &str) -> bool {
    text.len() == 10 && text.as_bytes()[4] == b'-' && text.parse::<jiff::civil::Date>().is_ok()
}

/// Each row has a month's number, a language code, and the month's names in that language.
pub fn month_names() -> impl Iterator<Item = [&'static str; 3]> {
    kept_rows!("months.tsv", 3)
}

/// The number of the month whose name is `word`, or begins with it.
pub fn month_number(word: &str) -> Option<&'static str> {
    if word.len() < 3 || !word.starts_with(char::is_alphabetic) {
        return None;
    }
    let word = folded(word);
    let is_named = |names: &str| names.split(' ').any(|name| folded(name).starts_with(&word));
    month_names().find(|[_, _, names]| is_named(names)).map(|[number, ..]| number)
}

/// What one end of a span states. The rest may stand at the other end.
#[derive(Clone, Copy, Default)]
struct Pieces<'a> {
    day: Option<&'a str>,
    month: Option<&'a str>,
    year: Option<&'a str>,
    has_month_name: bool,
    is_before_christ: bool,
}

impl<'a> Pieces<'a> {
    fn of(written: &'a str) -> Option<Pieces<'a>> {
        let written = written.trim();
        if is_iso_date(written) {
            let (day, month, year) = (written.get(8..), written.get(5..7), written.get(..4));
            return Some(Pieces { day, month, year, ..Pieces::default() });
        }
        let without_era = BEFORE_CHRIST.iter().find_map(|era| written.strip_suffix(era));
        let mut pieces = Pieces { is_before_christ: without_era.is_some(), ..Pieces::default() };
        let mut figures = Vec::new();
        for word in without_era.unwrap_or(written).split([' ', '.', ',']).filter(|word| !word.is_empty()) {
            match month_number(word) {
                Some(_) if pieces.has_month_name => return None,
                Some(month) => (pieces.month, pieces.has_month_name) = (Some(month), true),
                None => figures.push(word),
            }
        }
        match (pieces.has_month_name, figures.as_slice()) {
            (_, &[]) => {}
            (true, &[day]) if day.len() <= 2 => pieces.day = Some(day),
            (_, &[year]) => pieces.year = Some(year),
            (true, &[day, year]) => (pieces.day, pieces.year) = (Some(day), Some(year)),
            (false, &[month, year]) if year.len() == 4 => (pieces.month, pieces.year) = (Some(month), Some(year)),
            (false, &[day, month]) => (pieces.day, pieces.month) = (Some(day), Some(month)),
            (false, &[day, month, year]) => {
                (pieces.day, pieces.month, pieces.year) = (Some(day), Some(month), Some(year));
            }
            _ => return None,
        }
        Some(pieces)
    }

    fn date(self) -> Option<String> {
        let era = if self.is_before_christ { "v" } else { "" };
        let written = match (self.day, self.month, self.year?) {
            (None, None, year) => format!("{era}{year}"),
            (None, Some(month), year) if year.len() == 4 && !self.is_before_christ => format!("XX.{month}.{year}"),
            // `1.9.99` may be of any century.
            (Some(day), Some(month), year) if year.len() > 2 || self.is_before_christ => {
                format!("{era}{day}.{month}.{year}")
            }
            _ => return None,
        };
        if !Date::parse(&written)?.is_possible() || !written.contains(|sign: char| sign.is_ascii_digit()) {
            return None;
        }
        Some(padded(&written).unwrap_or(written))
    }

    fn date_or_open(self) -> Option<String> {
        if [self.day, self.month, self.year] == [None; 3] { Some(String::new()) } else { self.date() }
    }
}

/// Gives each end of a span of days what only the other states.
fn complete_each_other<'a>(start: &mut Pieces<'a>, end: &mut Pieces<'a>) {
    // In `July 9-12, 1995` the 12 is a day.
    if start.has_month_name && start.day.is_some() && !end.has_month_name && end.day.is_none() && end.month.is_some() {
        (end.day, end.month) = (end.month, start.month);
    }
    if end.day.is_none() {
        return;
    }
    // In `25.-28.9.2018` the 25 is a day.
    if start.month.is_none() && start.year.is_some_and(|figure| figure.len() <= 2) {
        (start.day, start.month, start.year) = (start.year, end.month, None);
    }
    if start.day.is_some() && start.year.is_none() {
        start.year = end.year;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_are_understood_as_people_write_them() {
        for (written, wanted) in [
            ("1.9.1999", "01.09.1999"),
            ("1. September 1999", "01.09.1999"),
            ("Sept. 1, 1999", "01.09.1999"),
            ("14 juillet 1789", "14.07.1789"),
            ("1999-09-01", "01.09.1999"),
            ("Mai 1908", "XX.05.1908"),
            ("44 v. Chr.", "v44"),
            ("19XX", "19XX"),
            ("23.-26.5.2023", "23.05.2023-26.05.2023"),
            ("5. bis 8. Oktober 2021", "05.10.2021-08.10.2021"),
            ("July 9-12, 1995", "09.07.1995-12.07.1995"),
            ("September 28-October 2, 2021", "28.09.2021-02.10.2021"),
            ("1908-9.11.1914", "1908-09.11.1914"),
            ("2019/20", "2019-2020"),
            ("800-1200", "800-1200"),
            ("1949-", "1949-"),
        ] {
            assert_eq!(Period::read(written).map(|period| period.to_string()).as_deref(), Some(wanted));
        }
    }

    #[test]
    fn what_is_impossible_or_open_to_doubt_is_not_read() {
        for written in ["1.9.99", "31.2.1999", "05/1946", "9. Juli", "15. Jh.", "XX", ""] {
            assert_eq!(Period::read(written), None, "{written}");
        }
    }

    #[test]
    fn shortened_days_are_completed() {
        let both = |written: &str| Some(days(written)?.into_iter().map(|(_, day)| day).collect::<Vec<_>>().join(" "));
        assert_eq!(both("25.-28.9.2018").as_deref(), Some("25.09.2018 28.09.2018"));
        assert_eq!(both("30.09.-02.10.2018").as_deref(), Some("30.09.2018 02.10.2018"));
        assert_eq!([both("30.-02.10.2018"), both("1908-1914"), both("1908-09.11.1914")], [None, None, None]);
    }
}
