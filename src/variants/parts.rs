//! A part of the name by which a body or a conference is also looked for.

use super::namesake::is_surname;
use super::seat::is_whole_name;
use super::short_name::town_of_university;
use super::{Offers, Pattern, Rank, Subject};
use crate::gazetteer;
use crate::name::{Body, Class, Hierarchy, Language, Level, place, words};
use crate::record::Tag;
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "part-of-name",
    reason: Text::fixed(
        "der Teil des Namens, unter dem man auch sucht",
        "the part of the name that people look for too",
    ),
    source: "real records",
    example: "Frankfurter Buchmesse$d1996 → Buchmesse$d1996",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let heading = subject.heading;
    // With its date and place a conference is still told apart.
    if heading.tag == Tag::CONFERENCE
        && heading.has('d')
        && heading.has('c')
        && !heading.has('b')
        && let Some(short) = heading.get('a').and_then(|name| without_scope(name, heading.get('c')))
        && words::traits(short).has(Class::Meeting)
        && !short.starts_with("Tage ")
    {
        offers.field(Rank::Optional, heading.name_as(Tag::CONFERENCE_VARIANT).setting('a', short));
    }
    let Some((body, own)) = subject.civil_name() else { return };
    if !body.name.parents.is_empty() {
        return offer_department(body, own, offers);
    }
    if let Some(short) = without_scope(own, None)
        .filter(|short| short.split(' ').count() > 3 && is_whole_name(short) && is_english(short))
    {
        offers.respelled(body, short);
    }
    if let Some(length) = words::article_length(own).filter(|_| own.starts_with("The ")) {
        offers.respelled(body, own[length..].trim_start());
    }
    // `GEDOK Köln - Gemeinschaft der Künstlerinnen` has a short name and a long one.
    if let Some((first, second)) =
        own.split_once(" - ").filter(|(_, second)| !second.contains(" - ") && words::begins_with(second, Class::Body))
        && first.contains(' ')
    {
        offers.respelled(body, first);
        if second.split(' ').count() > 3 {
            offers.respelled(body, second);
        }
    }
    if let Some((trade, owner)) = own
        .split_once(' ')
        .filter(|(trade, _)| words::is(trade, Class::Trade) && !matches!(*trade, "Haus" | "Werk" | "Stiftung"))
        && is_surname(owner)
        && gazetteer::towns_called(owner).is_empty()
    {
        offers.respelled(body, &format!("{owner}, {trade}"));
    }
}

fn is_english(name: &str) -> bool {
    words::traits(name).speaks(Language::English) && [" of ", " for ", " on "].iter().any(|link| name.contains(link))
}

/// `name` without the word in front that says how far it reaches, or where it is held.
fn without_scope<'a>(name: &'a str, venue: Option<&str>) -> Option<&'a str> {
    let (first, rest) = name.split_once(' ')?;
    let is_wide = words::is(first, Class::International)
        || first.starts_with("Europ")
        || first.starts_with("Deutsch") && venue.is_some();
    let rest = match venue.and_then(|venue| place::mention(name, venue)) {
        Some(found) if found.start == 0 => name[found.end..].trim_start(),
        _ if is_wide => rest,
        _ => return None,
    };
    rest.starts_with(char::is_uppercase).then_some(rest)
}

fn offer_department(body: &Body, own: &str, offers: &mut Offers) {
    // An office prints its town behind its name: `Amtsgericht Passau`.
    if let [town] = &body.name.own.qualifiers[..]
        && !own.contains(' ')
        && body.under_jurisdiction() == Some(true)
        && !gazetteer::is_state(town)
        && gazetteer::seat(town).is_some()
    {
        offers.name(Rank::Optional, &Hierarchy::single(Level::named(format!("{own} {town}"))));
    }
    if let Some((part, subject)) = own.split_once(" für ").filter(|(part, subject)| {
        words::is(part, Class::Subdivision) && !part.ends_with("amt") && !subject.contains(' ')
    }) {
        offers.respelled(body, &format!("{part} {subject}"));
    }
    if let [top] = &body.name.parents[..]
        && let Some(town) = town_of_university(&top.name)
    {
        offers.name(
            Rank::Optional,
            &Hierarchy::single(Level::named(format!("Universität {town}"))).above(body.name.own.clone()),
        );
    }
}
