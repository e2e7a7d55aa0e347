//! The years in a text, as a qualifier has them.

/// The years in any text: each run of four digits.
pub fn years_in(text: &str) -> impl Iterator<Item = i32> {
    text.split(|c: char| !c.is_ascii_digit())
        .filter(|digits| digits.len() == 4)
        .filter_map(|digits| digits.parse().ok())
}

/// A date or a span as a qualifier has it: only years, and both in full.
pub fn as_years(written: &str) -> Option<String> {
    if !written.chars().all(|c| c.is_ascii_digit() || " .-–/".contains(c)) {
        return None;
    }
    let first = years_in(written).next()?;
    let last = match written.split_once(['-', '–', '/']) {
        Some((start, end)) if start.trim().len() == 4 && end.trim().len() == 2 => {
            let last = first / 100 * 100 + end.trim().parse::<i32>().ok()?;
            // `1998-02` may end in a month or in the next century.
            if last <= first {
                return None;
            }
            last
        }
        _ => years_in(written).last()?,
    };
    Some(if last != first {
        format!("{first}-{last}")
    } else if written.trim_end().ends_with(['-', '–']) {
        format!("{first}-")
    } else if written.starts_with(['-', '–']) {
        format!("-{first}")
    } else {
        first.to_string()
    })
}

/// A year or a span of years, as a qualifier ends in.
pub fn is_years(text: &str) -> bool {
    text.len() >= 4 && text.chars().all(|c| c.is_ascii_digit() || c == '-')
}

/// Years with a dash, such as `1914-1918` or `1949-`.
pub fn is_period(text: &str) -> bool {
    is_years(text) && text.contains('-')
}

#[cfg(test)]
mod tests {
    use super::*;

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
}
