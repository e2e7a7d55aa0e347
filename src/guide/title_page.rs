//! Takes a conference's title apart as a title page has it. The guide shows each part for approval, so this may go
//! further than a fix.

use crate::name::displayed::Event;
use crate::name::{Class, place, words};
use crate::record::date::{self, Period};

const OPENINGS: [&str; 3] = ["Proceedings of the ", "Proceedings of ", "Papers from the "];

/// `28. Dezember 2020 bis 2. Januar 2021` has seven.
const MOST_WORDS_IN_DAYS: usize = 7;

/// `5.-8. Oktober 2021` and `July 9-12, 1995` as their years.
fn without_days(title: &str) -> String {
    let words: Vec<&str> = title.split(' ').collect();
    let Some(last) = words.iter().rposition(|word| date::is_years(word.trim_end_matches([',', '.']))) else {
        return title.to_owned();
    };
    // The longest run of words that is a date. The first word is always part of the name.
    for first in (last + 1).saturating_sub(MOST_WORDS_IN_DAYS).max(1)..last {
        let written = words[first..=last].join(" ");
        let days = written.trim_end_matches([',', '.']);
        let Some(years) = years_of_days(days) else { continue };
        let is_announced = first > 1 && matches!(words[first - 1], "vom" | "am");
        let mut kept = words[..first - usize::from(is_announced)].to_vec();
        let years = years + &written[days.len()..];
        kept.push(&years);
        kept.extend(&words[last + 1..]);
        return kept.join(" ");
    }
    title.to_owned()
}

/// A month alone is what a conference is about: `Mai 1968`. Days in figures are left to the rules.
fn years_of_days(written: &str) -> Option<String> {
    let has_month_name = written.split([' ', '.', ',', '-', '–']).any(|word| date::month_number(word).is_some());
    let period = Period::read(written).filter(Period::is_exact)?;
    if has_month_name { date::as_years(&period.to_string()) } else { None }
}

fn is_town(name: &str) -> bool {
    words::is(name, Class::Town) || place::country_of_town(name).is_some() && !place::is_region(name)
}

/// The name before a place at its end, and that place without its country.
fn before_place(name: &str) -> Option<(&str, &str)> {
    if let Some((rest, last)) = name.rsplit_once(", ").filter(|(_, last)| place::is_region(last) && !is_town(last)) {
        let is_name = |town: &str| {
            town.split(' ').count() < 4 && town.split(' ').all(|word| word.starts_with(char::is_uppercase))
        };
        return Some(rest.rsplit_once(", ").filter(|(_, town)| is_name(town)).unwrap_or((rest, last)));
    }
    let (rest, town) =
        name.match_indices(' ').map(|(at, _)| (&name[..at], &name[at + 1..])).find(|(_, town)| is_town(town))?;
    let last = rest.rsplit(' ').next()?;
    // `Messe Frankfurt` and `Geschichte der Stadt Mainz` end in their towns.
    let is_apart = (rest.split(' ').count() > 3 || rest.contains(' ') && words::is(last, Class::Meeting))
        && last.starts_with(char::is_uppercase)
        && last != "Stadt";
    rest.strip_suffix(" in")
        .or(rest.strip_suffix(','))
        .or(is_apart.then_some(rest))
        .map(|rest| (rest.trim_end_matches(','), town))
}

pub fn read(title: &str) -> Event {
    let title = OPENINGS.iter().find_map(|opening| title.strip_prefix(opening)).unwrap_or(title);
    let shortened = without_days(title);
    let mut event = Event::of_title(&shortened);
    // The day is what the conference is about: `Tagung zum 3. Oktober 1990`.
    if event.date.is_none() && shortened != title {
        return Event { name: title.to_owned(), ..Event::default() };
    }
    if event.date.is_some()
        && event.place.is_none()
        && let Some((name, place)) = before_place(&event.name)
    {
        (event.place, event.name) = (Some(place.to_owned()), name.to_owned());
    }
    if let Some((name, town)) = event.name.rsplit_once(", ")
        && event.place.as_deref().is_some_and(|place| place::is_region(place) && !is_town(place))
        && town.split(' ').all(|word| word.starts_with(char::is_uppercase))
    {
        (event.place, event.name) = (Some(town.to_owned()), name.to_owned());
    }
    event
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_towns_and_countries_leave_the_name() {
        for (title, parts) in [
            ("53. Historikertag, 5.-8. Oktober 2021 in München", "Historikertag|53.|2021|München"),
            ("109. Bibliothekartag in Bremen 2021", "Bibliothekartag|109.|2021|Bremen"),
            ("Deutscher Kongress für Philosophie Berlin 2017", "Deutscher Kongress für Philosophie||2017|Berlin"),
            ("Congress of Logic, Vienna, Austria, 2004", "Congress of Logic||2004|Vienna"),
            (
                "Proceedings of the 12th Conference on Learning, Tahoe City, USA, July 9-12, 1995",
                "Conference on Learning|12.|1995|Tahoe City",
            ),
            ("XXIII. Deutscher Orientalistentag Würzburg 1985", "Deutscher Orientalistentag|23.|1985|Würzburg"),
            ("Archivtag vom 30. Dez. 2020 bis 2. Januar 2021 in Trier", "Archivtag||2020-2021|Trier"),
            ("Messe Leipzig 2017", "Messe Leipzig||2017|"),
            ("Tagung zum 3. Oktober 1990", "Tagung zum 3. Oktober 1990|||"),
            ("Tagung Der 9. November 1989 und die Folgen", "Tagung Der 9. November 1989 und die Folgen|||"),
            ("Tagung zum Mai 1968", "Tagung zum Mai 1968|||"),
        ] {
            let Event { name, number, date, place } = read(title);
            assert_eq!([Some(name), number, date, place].map(Option::unwrap_or_default).join("|"), parts);
        }
    }
}
