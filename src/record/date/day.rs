//! [`Date`]: a year or a day, in the form that field 548 has.

/// A year, or a day in it. An unknown part (`XX`) is `None`; years before Christ are negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    pub year: Option<i32>,
    pub month: Option<i32>,
    pub day: Option<i32>,
}

/// Whether there is a `v` in front, and the rest.
fn without_era(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'v', rest @ ..] => (true, rest),
        _ => (false, text),
    }
}

/// `None` for what is no number, and `Some(None)` for one with an unknown digit.
fn number(digits: &[u8], longest: usize) -> Option<Option<i32>> {
    if digits.is_empty() || digits.len() > longest {
        return None;
    }
    let mut value = Some(0);
    for digit in digits {
        value = match digit {
            b'0'..=b'9' => value.map(|value| value * 10 + i32::from(digit - b'0')),
            b'X' | b'x' => None,
            _ => return None,
        };
    }
    Some(value)
}

impl Date {
    /// Reads `YYYY` and `DD.MM.YYYY`, with `X` for unknown digits and `v` before Christ.
    pub fn parse(text: &str) -> Option<Date> {
        let (mut is_before_christ, text) = without_era(text.as_bytes());
        let mut parts = text.rsplit(|byte| *byte == b'.');
        let (has_era, year) = without_era(parts.next()?);
        is_before_christ |= has_era;
        let year = if is_before_christ { number(year, 9)?.map(|year| -year) } else { number(year, 5)? };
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
    if written.starts_with('v') || !written.as_bytes().contains(&b'.') || Date::parse(written).is_none() {
        return None;
    }
    if matches!(written.as_bytes(), [_, _, b'.', _, _, b'.', ..]) {
        return Some(written.to_owned());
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
