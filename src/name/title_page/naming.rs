//! Makes a conference's name of the words that a title has for it.

use super::area;
use super::vocabulary::Role;
use crate::name::displayed::Event;
use crate::name::person;
use crate::name::{Class, Number, words};
use crate::record::date;

/// `Proceedings of the` and what follows it. The first is empty if the title has no such opening.
pub fn opening_and_rest(title: &str) -> (&str, &str) {
    let mut rest = title;
    let mut is_on_volume = false;
    while let Some((word, behind)) = rest.split_once(' ') {
        let is_within = Role::WithinVolume.has(word) && !Role::AfterVolume.has(word);
        if !Role::Volume.has(word) && !is_within {
            break;
        }
        is_on_volume |= Role::Volume.has(word);
        rest = behind;
    }
    let behind_volume = rest;
    while let Some(behind) = Role::AfterVolume.behind(rest) {
        rest = behind;
    }
    if is_on_volume && rest != behind_volume {
        (title[..title.len() - rest.len()].trim_end(), rest)
    } else {
        ("", title)
    }
}

pub fn names_meeting(text: &str) -> bool {
    text.split(' ').any(|word| as_meeting(word).is_some())
}

pub fn has_ordinal(text: &str) -> bool {
    Event::ordinal_in(&with_ordinal_first(opening_and_rest(text).1)).is_some()
}

/// Whether it has only such words as `International Conference`.
pub fn is_plain(name: &str) -> bool {
    name.split(' ').all(|word| Role::PlainEnglish.has(word) || Role::Plain.has(word))
}

/// The name with its number, and with a year and a place that stand in it without a break.
pub fn read(text: &str, known_year: Option<&str>) -> Event {
    let (opening, name) = opening_and_rest(text);
    let name = name.strip_suffix(" Proceedings").unwrap_or(name);
    let (leading_year, name) = match without_article(name).split_once(' ') {
        Some((year, rest)) if year.len() == 4 && date::is_years(year) => (Some(year), rest),
        _ => (None, name),
    };
    let mut name = with_ordinal_first(name);
    if is_inflected(opening) {
        name = in_nominative(&name);
    }
    let mut event = Event::of_title(&name);
    // Another year than that of the days belongs to the name: `Tagung Agenda 2030`.
    if known_year.zip(event.date.as_deref()).is_some_and(|(known, own)| !known.contains(own)) {
        event = match Event::ordinal_in(&name) {
            Some(found) => Event { name: found.stem(), number: event.number, ..Event::default() },
            None => Event { name, ..Event::default() },
        };
    }
    event.date = event.date.or(leading_year.map(str::to_owned));
    if let Some(bare) =
        known_year.or(event.date.as_deref()).and_then(|year| Event::without_inner_year(&event.name, year))
    {
        event.name = bare;
    }
    if event.name.split(' ').next().is_some_and(|word| !word.contains(char::is_uppercase)) {
        event.name = person::capitalized(&event.name);
    }
    event
}

fn without_article(name: &str) -> &str {
    name.strip_prefix("The ").or(name.strip_prefix("the ")).unwrap_or(name)
}

/// `The 39th Conference` and `IEEE 39th Conference` with the number in front.
fn with_ordinal_first(name: &str) -> String {
    let mut words: Vec<&str> = without_article(name).split(' ').collect();
    let is_ordinal = |word: &str| Number::parse(word, true).is_some_and(|number| number.ordinal);
    let is_society = |word: &str| !word.contains(char::is_lowercase) && !is_ordinal(word);
    let position = words.iter().take_while(|word| is_society(word)).count();
    if !words.get(position).is_some_and(|word| is_ordinal(word)) {
        return name.to_owned();
    }
    words[..=position].rotate_right(1);
    words.join(" ")
}

/// `Actes des` is French.
fn is_inflected(opening: &str) -> bool {
    opening.rsplit(' ').next().is_some_and(|last| Role::Inflecting.has(last)) && !opening.starts_with("Actes")
}

/// The word for a meeting that `word` is a German case of.
fn as_meeting(word: &str) -> Option<&str> {
    let forms = [word.strip_suffix("es"), word.strip_suffix('s'), Some(word), word.strip_suffix('n')];
    forms.into_iter().flatten().find(|form| words::traits(form).has(Class::Meeting))
}

/// `Deutscher Historikertag` for what follows `Vorträge des`: `Deutschen Historikertages`.
fn in_nominative(name: &str) -> String {
    let mut words: Vec<String> = name.split(' ').map(str::to_owned).collect();
    let head = words.iter().enumerate().find_map(|(position, word)| Some((position, as_meeting(word)?.to_owned())));
    let Some((position, noun)) = head else { return name.to_owned() };
    let is = |gender: Role| gender.words().any(|end| noun.to_lowercase().ends_with(end));
    let ending = match (is(Role::Masculine), is(Role::Neuter)) {
        (true, _) => "er",
        (_, true) => "es",
        _ => "e",
    };
    for word in words[..position].iter_mut().filter(|word| !area::is_town(word)) {
        if let Some(stem) = word.strip_suffix("en") {
            *word = format!("{stem}{ending}");
        }
    }
    words[position] = noun;
    words.join(" ")
}

/// The name before a town at its end, and that town. `is_bounded` says that a country follows, so that any name
/// behind `in` is a town.
pub fn before_town(name: &str, is_bounded: bool) -> Option<(&str, &str)> {
    for (at, _) in name.match_indices(' ') {
        let (rest, town) = (&name[..at], &name[at + 1..]);
        let (shorter, last) = rest.rsplit_once(' ').unwrap_or(("", rest));
        let is_announced = matches!(last, "in" | "à" | "zu") && !shorter.is_empty();
        if is_announced && (area::is_town(town) || is_bounded && is_proper_name(town)) {
            return Some((shorter, town));
        }
        // `Messe Frankfurt` and `Geschichte der Stadt Mainz` end in their towns.
        let is_apart = (rest.split(' ').count() > 3 || !shorter.is_empty() && words::is(last, Class::Meeting))
            && last.starts_with(char::is_uppercase)
            && !matches!(last, "Stadt" | "Universität" | "Hochschule" | "Land");
        if is_apart && words::is(town, Class::Town) {
            return Some((rest, town));
        }
    }
    None
}

/// Whether `text` may be the name of a town that is not built in: `Tahoe City`, `Palma de Mallorca`.
pub fn is_proper_name(text: &str) -> bool {
    let words: Vec<&str> = text.split(' ').collect();
    let is_capital = |word: &&str| word.starts_with(|first: char| first.is_uppercase() || first == '(');
    words.len() <= 5
        && words.first().is_some_and(is_capital)
        && words.last().is_some_and(is_capital)
        && !Role::And.is_in(text)
        && !text.contains(|sign: char| sign.is_ascii_digit())
        && !words::traits(text).has(Class::Meeting)
}
