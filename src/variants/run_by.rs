//! A town's or a state's institution under it.

use super::seat::is_whole_name;
use super::seat::seats;
use super::{Offers, Pattern, Rank, Subject};
use crate::gazetteer;
use crate::name::{Class, Hierarchy, Level, place, words};
use crate::record::date;
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "run-by",
    reason: Text::fixed("als Einrichtung der Stadt oder des Landes", "as an institution of its town or state"),
    source: "real records",
    example: "Stadtbibliothek$gAlfeld → Alfeld$bStadtbibliothek",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, own)) = subject.civil_name().filter(|(body, _)| body.name.parents.is_empty()) else { return };
    let (first, rest) = own.split_once(' ').unwrap_or((own, ""));
    let is_municipal = words::is(first, Class::Municipal);
    if !is_municipal && !words::is(first, Class::StateRun) || words::traits(rest).has(Class::Club) {
        return;
    }
    let mut places = seats(subject, body);
    if places.is_empty() && is_municipal && !words::is(first, Class::Official) {
        // Behind `Stadtarchiv` stands its town, known to the lists or not.
        let is_name = |text: &&str| {
            text.starts_with(char::is_uppercase)
                && !date::is_years(text)
                && !text.contains([',', ';', ':', '.'])
                && !words::traits(text).has_any(&[Class::Generic, Class::Body, Class::Quarter])
        };
        let behind = Some(rest).filter(|rest| match rest.split(' ').collect::<Vec<_>>()[..] {
            [_] | ["Bad", _] => true,
            [_, region] => {
                region.starts_with('(') && region.ends_with(')') && !region.contains(|c: char| c.is_ascii_digit())
            }
            _ => false,
        });
        let named = if rest.is_empty() { body.name.own.qualifiers.first().map(String::as_str) } else { behind };
        places.extend(named.filter(is_name).map(Level::named));
    }
    // A state's office only sits in a town, and a district of a town runs nothing.
    let runs_it = |place: &Level| {
        if is_municipal {
            place.country().is_none_or(|code| !code.is_state())
        } else {
            gazetteer::is_state(&place.name) && !words::is(&place.name, Class::Town)
        }
    };
    for place in places.into_iter().take(1).filter(runs_it) {
        let name = match place::mention(own, &place.name) {
            Some(_) => place::without(own, &place.name).filter(|rest| is_whole_name(rest)),
            None => Some(own.to_owned()),
        };
        if let Some(name) = name {
            offers.both_ways(Rank::Optional, &Hierarchy::single(place).above(Level::named(name)));
        }
    }
}
