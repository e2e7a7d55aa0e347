//! Finds the days of a conference within its title.

use super::vocabulary::Role;
use crate::name::{Class, words};
use crate::record::date::{self, Period};

/// `Montag, 28. Dezember 2020 bis zum Samstag, 2. Januar 2021` has ten.
const MOST_WORDS: usize = 10;
const CLOSING_SIGNS: [char; 5] = [',', '.', ';', ':', ')'];

/// A title cut at its days.
pub struct Dated {
    pub before: String,
    pub days: Period,
    pub after: String,
}

pub fn find(title: &str) -> Option<Dated> {
    let words: Vec<&str> = title.split(' ').collect();
    // The year may stand elsewhere: `CHI 2023, Hamburg, April 23-28`.
    let years: Vec<i32> = date::years_in(title).collect();
    let only_year = years.first().filter(|first| years.iter().all(|year| year == *first));
    with_year(&words, None).or_else(|| with_year(&words, Some(*only_year?)))
}

/// The first and longest run of words that are days.
fn with_year(words: &[&str], year: Option<i32>) -> Option<Dated> {
    for first in (0..words.len()).filter(|first| may_begin_days(words[*first])) {
        for end in (first + 1..=words.len().min(first + MOST_WORDS)).rev() {
            let Some(days) = read(&words[first..end], year) else { continue };
            let mut start = first;
            while start > 0 && Role::BeforeDays.has(words[start - 1].trim_start_matches('(')) {
                start -= 1;
            }
            let is_apart = first == 0 || words[first].starts_with('(') || words[first - 1].ends_with(CLOSING_SIGNS);
            let is_span = matches!(days, Period::Span(..));
            // A single day may be what the conference is about: `Tagung zum 3. Oktober 1990`.
            if !is_span && !is_apart && start == first && is_in_sentence(words[first - 1], words.get(end).copied()) {
                return None;
            }
            return Some(Dated { before: words[..start].join(" "), days, after: words[end..].join(" ") });
        }
    }
    None
}

fn is_in_sentence(before: &str, after: Option<&str>) -> bool {
    let goes_on = after.is_some_and(|word| word.starts_with(char::is_lowercase) && !Role::At.has(word));
    goes_on || words::is(before, Class::Link) || words::is(before, Class::Article)
}

fn may_begin_days(word: &str) -> bool {
    let word = word.trim_start_matches('(');
    word.starts_with(|first: char| first.is_ascii_digit())
        || Role::Weekday.has(word)
        || date::month_number(word.trim_end_matches('.')).is_some()
}

/// `year` is given to days that have none.
fn read(words: &[&str], year: Option<i32>) -> Option<Period> {
    let mut plain: Vec<String> = Vec::new();
    for (position, word) in words.iter().enumerate() {
        let next = words.get(position + 1).map(|next| next.trim_end_matches(CLOSING_SIGNS));
        if Role::Weekday.has(word.trim_start_matches('(')) || Role::WithinDays.has(word) {
            next?;
            continue;
        }
        // Within days, a comma stands only before the year.
        if word.ends_with(',') && next.is_some_and(|next| next.len() != 4 || !date::is_years(next)) {
            return None;
        }
        plain.push(if Role::To.has(word) { "bis".to_owned() } else { in_figures(word) });
    }
    let mut written = plain.join(" ").trim_start_matches('(').trim_end_matches(CLOSING_SIGNS).to_owned();
    if let Some(year) = year {
        // Figures alone may be anything: `Industrie 4.1`.
        written.split([' ', '.', '-']).find_map(date::month_number)?;
        written += &format!(" {year}");
    }
    // The days of a conference that is being catalogued lie in the last hundred years: `17.-21.09.23`.
    if let Some((start, short)) = written
        .rsplit_once('.')
        .filter(|(start, short)| short.len() == 2 && start.contains('-') && start.matches('.').count() > 1)
    {
        let year = 2000 + short.parse::<i32>().ok()?;
        written = format!("{start}.{}", if date::is_future(year - 1) { year - 100 } else { year });
    }
    Period::read(&written).filter(|days| days.is_exact() && !days.is_reversed())
}

/// `26th–29th` as `26-29`, `1er` as `1`, `19./20.` as `19.-20.`, and `29/09/2023` as `29.09.2023`.
fn in_figures(word: &str) -> String {
    let mut plain = word.replace(['–', '—', '‐', '‑', '−'], "-").replace("./", ".-");
    if plain.matches('/').count() > 1 {
        plain = plain.replace('/', ".");
    }
    let without_ending = |part: &'_ str| {
        let bare = part.trim_end_matches(CLOSING_SIGNS);
        let figure = ["st", "nd", "rd", "th", "er"].iter().find_map(|ending| bare.strip_suffix(ending));
        match figure {
            Some(figure) if figure.ends_with(|last: char| last.is_ascii_digit()) => figure.to_owned(),
            _ => part.to_owned(),
        }
    };
    plain.split('-').map(without_ending).collect::<Vec<_>>().join("-")
}
