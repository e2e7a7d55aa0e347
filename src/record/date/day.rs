//! [`Date`]: a year or a day, in the form that field 548 has.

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

/// A day with two digits for day and month. `None` for a year, and for what is no date.
pub fn padded(written: &str) -> Option<String> {
    if written.starts_with('v') || Date::parse(written).is_none() {
        return None;
    }
    let [day, month, year] = written.split('.').collect::<Vec<_>>()[..] else { return None };
    let two = |part: &str| if part.eq_ignore_ascii_case("x") { part.repeat(2) } else { format!("{part:0>2}") };
    Some(format!("{}.{}.{year}", two(day), two(month)))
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
    fn order_needs_proof() {
        assert!(date("v384").is_before(date("v322")) && date("01.02.1900").is_before(date("02.02.1900")));
        assert!(!date("19XX").is_before(date("1950")) && !date("1900").is_before(date("02.02.1900")));
    }
}
