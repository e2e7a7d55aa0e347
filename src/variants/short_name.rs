//! A name that holds a shorter one: beside its initials, behind a word for its kind, or a university with its town.

use super::seat::{is_whole_name, seats};
use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Body, Class, Hierarchy, Level, place, words};
use crate::record::{Field, Tag};
use crate::text::{Text, kept_rows, key_of};

pub static PATTERN: Pattern = Pattern {
    id: "short-name",
    reason: Text::fixed("der kürzere Name, der im Namen steckt", "the shorter name within the name"),
    source: "real records",
    example: "Ruhr-Universität Bochum → Universität Bochum",
    offer,
};

fn is_initials(word: &str) -> bool {
    let capitals = word.chars().filter(|letter| letter.is_uppercase()).count();
    capitals > 1 && word.len() <= 8 && capitals * 2 > word.chars().filter(|letter| letter.is_alphabetic()).count()
}

/// Whether the letters of `initials` come in this order in `name`, beginning with its first.
fn abbreviates(initials: &str, name: &str) -> bool {
    let lower = |text: &str| text.to_lowercase().chars().filter(|letter| letter.is_alphabetic()).collect::<Vec<char>>();
    let (initials, name) = (lower(initials), lower(name));
    let mut letters = name.iter();
    initials.first() == name.first() && initials.iter().all(|initial| letters.any(|letter| letter == initial))
}

/// The initials before or behind a full name, and that name.
pub fn initials_and_name(name: &str) -> Option<(&str, &str)> {
    let behind = || {
        let (full, initials) = name.strip_suffix(')')?.rsplit_once(" (")?;
        (!initials.contains(' ')
            && initials.len() <= 8
            && (is_initials(initials) || initials.starts_with(char::is_lowercase)))
        .then_some((initials, full))
    };
    let before = || {
        let (initials, full) =
            name.split_once(' ').filter(|(initials, _)| is_initials(initials.trim_end_matches(',')))?;
        // In `GEG Gebäudedienste GmbH` the initials are the name.
        if !initials.ends_with(',') && full.split([' ', '-']).count() < 3 {
            return None;
        }
        Some((initials.trim_end_matches(','), full.trim_start_matches(['-', '–', ' '])))
    };
    behind().or_else(before).filter(|(initials, full)| {
        abbreviates(initials, full)
            && full.contains(' ')
            && (is_whole_name(full) || words::traits(full).has(Class::Meeting))
    })
}

pub(super) fn without_initials(name: &str) -> Option<&str> {
    initials_and_name(name).map(|(_, full)| full)
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, own)) = subject.civil_name() else { return };
    if let Some((initials, full)) = initials_and_name(own) {
        offers.respelled(body, full);
        offers.field(Rank::Optional, Field::new(Tag::BODY_VARIANT).with('a', initials).with('4', "abku"));
    }
    let (first, rest) = own.split_once(' ').unwrap_or_default();
    let has_noun = |name: &str| {
        name.contains(' ') && name.starts_with(char::is_uppercase) && !words::begins_with(name, Class::Link)
    };
    if body.name.parents.is_empty() {
        // `Städtische Galerie Sohle 1`, `Krankenanstalt Mutterhaus der Borromäerinnen`.
        let is_dispensable =
            words::is(first, Class::Official) || words::is(first, Class::Body) && first.ends_with("anstalt");
        let names_itself = has_noun(rest) && (is_whole_name(rest) || rest.contains(" der "));
        if is_dispensable
            && names_itself
            && words::traits(rest).has_any(&[Class::Body, Class::Civil, Class::Speech])
            && has_proper_name(rest)
        {
            offers.respelled(body, rest);
        }
        offer_university(own, offers);
        offer_only_university(subject, body, own, offers);
    } else if first == "Abteilung"
        && body.jurisdiction.is_none_or(|reading| !reading.value)
        && has_noun(rest)
        && body.numbering().is_none()
        && !words::traits(rest).has(Class::Town)
    {
        offers.respelled(body, rest);
    }
}

/// More than a kind and a place: without its adjective, `Staatliches Museum Schwerin` could be the town's.
fn has_proper_name(name: &str) -> bool {
    name.split([' ', '-']).filter(|word| word.starts_with(char::is_uppercase)).count() > 2 || name.contains(" der ")
}

/// A town has one body that is called just `Universität`, and only a table knows which.
pub(super) fn town_of_university(own: &str) -> Option<String> {
    let (before, after) = own.split_once("Universität").filter(|(before, _)| before.ends_with([' ', '-']))?;
    let (before, town) = (format!(" {}", key_of([before])), words::without_loose_ends(after));
    let is_it = |[name, seat]: &[&str; 2]| {
        let is_seat = town
            .strip_prefix(seat)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('-') || place::is_known(&town));
        (town.is_empty() || is_seat) && before.ends_with(&format!(" {}", key_of([*name])))
    };
    let mut fitting = kept_rows!("data/universities.tsv", 2).filter(is_it);
    let [_, seat] = fitting.next()?;
    if town.is_empty() && fitting.next().is_some() {
        return None;
    }
    Some(if town.is_empty() { seat.to_owned() } else { town })
}

fn offer_university(own: &str, offers: &mut Offers) {
    let Some(town) = town_of_university(own) else { return };
    offers.name(Rank::Optional, &Hierarchy::single(Level::named(format!("Universität {town}"))));
    let qualifiers = vec![town];
    offers.name(Rank::Optional, &Hierarchy::single(Level { qualifiers, ..Level::named("Universität") }));
}

/// A small town has only one: `Cornell University` in Ithaca.
fn offer_only_university(subject: &Subject, body: &Body, own: &str, offers: &mut Offers) {
    let Some((name, word)) = own.rsplit_once([' ', '-']).filter(|(_, word)| words::is(word, Class::University)) else {
        return;
    };
    let is_small = |seat: &Level| !place::is_known(seat.name.split(',').next().unwrap_or_default());
    if let Some(seat) = seats(subject, body).into_iter().next().filter(is_small)
        && !words::traits(name).has_any(&[Class::Link, Class::Body, Class::Club])
        && !name.ends_with('e')
    {
        offers.name(
            Rank::Optional,
            &Hierarchy::single(Level { qualifiers: vec![seat.as_qualifier()], ..Level::named(word) }),
        );
    }
}
