//! [`Event`]: a conference's name, number, date and place, wherever they were typed.

use std::cell::LazyCell;

use super::bracket::Bracket;
use crate::name::{
    Certainty, Class, Language, Number, Numbered, Numeral, Position, Setting, conference_numbers, place, words,
};
use crate::record::{Field, Subfield, date};

const LONGEST_EVENT: i32 = 2;
const MOST_YEARS_AHEAD: i32 = 12;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Event {
    pub name: String,
    /// An ordinal with its full stop.
    pub number: Option<String>,
    pub date: Option<String>,
    pub place: Option<String>,
}

fn is_number(text: &str) -> bool {
    text.split(['-', ';', '/']).all(|part| Number::alone(part.trim()).is_some())
}

fn is_date(text: &str) -> bool {
    let may_be = text.starts_with(|first: char| !first.is_alphabetic());
    may_be && (date::is_years(&text.replace(' ', "")) || date::as_years(text).is_some())
}

/// A long span or a distant year is what a conference is about: `Energie 2050`.
fn may_be_its_date(text: &str) -> bool {
    let years: Vec<i32> = date::years_in(text).collect();
    years.first().zip(years.last()).is_some_and(|(first, last)| last - first <= LONGEST_EVENT && !is_far_ahead(*last))
}

/// Events are announced some years ahead.
pub fn is_far_ahead(year: i32) -> bool {
    year > 2000 && year > i32::from(date::today().year()) + MOST_YEARS_AHEAD
}

impl Event {
    /// Reads `73. : 2002 : Trier` or `73, 2002, Trier`. Without a number or a date it is no more than a qualifier.
    pub fn of_details(text: &str) -> Option<Event> {
        let separator = if text.contains(':') { ':' } else { ',' };
        let mut event = Event::default();
        let mut others: Vec<&str> = Vec::new();
        for part in text.split(separator).map(str::trim) {
            if event.date.is_none() && is_date(part) {
                event.date = Some(part.replace(' ', ""));
            } else if event.number.is_none() && is_number(part) {
                event.number = Some(
                    Number::alone(part).map_or_else(|| conference_numbers(part), |number| format!("{}.", number.value)),
                );
            } else {
                others.push(part);
            }
        }
        if separator == ':' && others.len() > 1 || others.iter().any(|part| !part.starts_with(char::is_uppercase)) {
            return None;
        }
        event.place = (!others.is_empty()).then(|| others.join(", "));
        let is_dated = event.date.as_deref().is_some_and(|date| event.place.is_some() || may_be_its_date(date));
        (event.number.is_some() || is_dated).then_some(event)
    }

    pub fn of_brackets(text: &str) -> Option<Event> {
        let bracket = Bracket::of(text)?;
        // A word for its kind is a qualifier, and stays in its brackets.
        Some(match bracket.content.split_once(" : ").filter(|(kind, _)| words::is(kind, Class::Generic)) {
            Some((kind, details)) => {
                Event { name: format!("{} ({kind})", bracket.name), ..Event::of_details(details)? }
            }
            None => Event { name: bracket.name.to_owned(), ..Event::of_details(bracket.content)? },
        })
    }

    /// The name of `field`, if it ends in its details in brackets.
    pub(super) fn in_brackets(field: &Field) -> Option<Field> {
        let (position, last) = field.subfields.iter().enumerate().rfind(|(_, part)| part.is('a') || part.is('b'))?;
        Event::of_brackets(&last.value)?.put_into(field, position)
    }

    /// `Jahrestagung 2022 der Gesellschaft` without its year, which `held` has too.
    pub fn without_inner_year(name: &str, held: &str) -> Option<String> {
        let year = date::years_in(held).next()?;
        let (meeting, rest) = name.split_once(&format!(" {year} "))?;
        let is_date = words::is(meeting.rsplit(' ').next()?, Class::Meeting) && words::begins_with(rest, Class::Link);
        is_date.then(|| format!("{meeting} {rest}"))
    }

    /// Takes a title apart: `52. Historikertag 2018 in Münster`, `Historikertag, 52., 2018, Münster`.
    pub fn of_title(title: &str) -> Event {
        let behind_comma = || {
            title.match_indices(", ").find_map(|(at, _)| {
                let details = &title[at + 2..];
                let first = details.split(',').next().unwrap_or_default();
                if !is_number(first) && !is_date(first) {
                    return None;
                }
                Some(Event { name: title[..at].to_owned(), ..Event::of_details(details)? })
            })
        };
        let plain = || Event { name: title.to_owned(), ..Event::default() };
        let mut event = Event::of_brackets(title).or_else(behind_comma).unwrap_or_else(plain);
        if event.date.is_none() && !event.name.ends_with(')') {
            event.take_year_and_place();
        }
        if let Some((name, place)) = event.name.rsplit_once(", ")
            && event.date.is_some()
            && event.place.is_none()
            && place::is_known(place)
        {
            (event.place, event.name) = (Some(place.to_owned()), name.to_owned());
        }
        if event.number.is_none()
            && let Some(found) = Event::ordinal_in(&event.name)
            && found.certainty >= Certainty::Likely
        {
            (event.number, event.name) = (Some(format!("{}.", found.number.value)), found.stem());
        }
        event
    }

    /// The ordinal at either end of a conference's name.
    pub fn ordinal_in(name: &str) -> Option<Numbered<'_>> {
        // Most names have no number, and need not be looked up.
        let traits = LazyCell::new(|| words::traits(name));
        let is_meeting = || traits.has(Class::Meeting);
        // Before a word for a meeting, an ordinal shows its language itself.
        let of_first = || if is_meeting() { Number::parse(name.split(' ').next()?, true)?.language() } else { None };
        let language = || of_first().or_else(|| Language::of(name, [], None)?.likely());
        let mut found = match Numbered::read(name, Setting::Civil, &language) {
            Some(found) if found.number.ordinal => found,
            _ => match Numbered::leading_roman(name) {
                Some(roman) if is_meeting() => roman,
                _ => return None,
            },
        };
        if Event::counts_its_holder(name) {
            return None;
        }
        let is_figure = found.number.numeral == Numeral::Arabic;
        found.certainty = match found.position {
            Position::Inner => return None,
            // A word may be part of the name: `Zweites Vatikanisches Konzil`.
            _ if found.number.numeral == Numeral::Word && is_meeting() => Certainty::likely_if(
                found.position == Position::Leading && !traits.has(Class::Council) && !found.stem().contains(':'),
            ),
            _ if found.number.numeral == Numeral::Word => return None,
            Position::Trailing if !is_figure => return None,
            _ if is_figure || is_meeting() || found.certainty >= Certainty::Likely => Certainty::Likely,
            _ => return None,
        };
        Some(found)
    }

    /// Whether the number in front belongs to the club that holds the event: `1. FC Köln. Hauptversammlung`.
    fn counts_its_holder(name: &str) -> bool {
        let Some((club, _)) = name.strip_prefix("1. ").and_then(|rest| rest.split_once(' ')) else { return false };
        words::is(club, Class::Club)
    }

    /// A year at the end, with the place behind it.
    fn take_year_and_place(&mut self) {
        let words: Vec<&str> = self.name.split(' ').collect();
        let Some(at) = words.iter().rposition(|word| is_date(word.trim_end_matches(','))).filter(|at| *at > 0) else {
            return;
        };
        let behind = words::without_loose_ends(&words[at + 1..].join(" "));
        let is_announced = words[at].ends_with(',') || words.get(at + 1) == Some(&"in");
        // `Revolution von 1848` and `1982 - 2006` are subjects.
        if words[at - 1] == "-" && at > 1 && is_date(words[at - 2])
            || !behind.is_empty() && !is_announced && !place::is_known(&behind)
            || words::is(words[at - 1], Class::Month)
                && words[..at - 1].iter().rev().take(2).any(|word| words::is(word, Class::Link))
            || words::traits_of_whole(words[at - 1]).has_any(&[Class::Link, Class::Dating])
        {
            return;
        }
        let name = words[..at].join(" ");
        // `Wien 1900` has nothing to show that it is a date.
        let is_acronym = at == 1 && name.chars().filter(|letter| letter.is_uppercase()).count() > 1;
        let is_event = is_acronym
            || !behind.is_empty()
            || words[at - 1].ends_with(',')
            || words::traits(&name).has(Class::Meeting);
        if !is_event || !may_be_its_date(words[at]) {
            return;
        }
        self.date = Some(words[at].trim_end_matches(',').to_owned());
        self.place = Some(behind).filter(|place| !place.is_empty());
        self.name = name.trim_end_matches([',', ' ', '-']).to_owned();
    }

    /// `field` with this in the place of its subfield at `position`. `None` if the field says otherwise elsewhere.
    pub fn put_into(&self, field: &Field, position: usize) -> Option<Field> {
        let mut mended =
            if self.name.is_empty() { field.without(position) } else { field.replacing(position, &self.name) };
        for (code, value) in [('n', &self.number), ('d', &self.date), ('c', &self.place)] {
            let Some(value) = value else { continue };
            if let Some(stated) = mended.get(code) {
                let is_same = if code == 'n' { conference_numbers(stated) == *value } else { stated.contains(value) };
                if !is_same {
                    return None;
                }
                continue;
            }
            let later = match code {
                'n' => "dc",
                'd' => "c",
                _ => "",
            };
            let place = mended.subfields.iter().position(|part| {
                later.contains(part.code) || !mended.is_name_code(part.code) && !"TUL".contains(part.code)
            });
            mended.subfields.insert(place.unwrap_or(mended.subfields.len()), Subfield::new(code, value));
        }
        Some(mended)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_is_taken_apart() {
        for (title, parts) in [
            ("52. Historikertag 2018 in Münster", "Historikertag|52.|2018|Münster"),
            ("Historikertag, 52., 2018, Münster (Westf)", "Historikertag|52.|2018|Münster (Westf)"),
            ("Archivtag (73. : 2002 : Trier)", "Archivtag|73.|2002|Trier"),
            ("4th Logic Days, Oslo, 2019", "Logic Days|4.|2019|Oslo"),
            ("XII Congreso de Historia 2002", "Congreso de Historia|12.|2002|"),
            ("Dritter Archivtag", "Archivtag|3.||"),
            ("Kongress Energie 2090", "Kongress Energie 2090|||"),
            ("Wien 1900", "Wien 1900|||"),
            ("Tagung Kunst um 2000", "Tagung Kunst um 2000|||"),
            ("Tagung zur Revolution von 1848", "Tagung zur Revolution von 1848|||"),
            ("Symposium on Logic, Language and Computation", "Symposium on Logic, Language and Computation|||"),
        ] {
            let Event { name, number, date, place } = Event::of_title(title);
            assert_eq!([Some(name), number, date, place].map(Option::unwrap_or_default).join("|"), parts);
        }
    }
}
