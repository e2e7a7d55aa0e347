//! A department whose name explains itself, without its parents.

use super::{Offers, Pattern, Rank, Subject};
use crate::gazetteer::CountryCode;
use crate::name::{Class, Hierarchy, Language, Level, place, words};
use crate::record::nonsort;
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "own-name",
    reason: Text::fixed("der Name allein, weil er für sich spricht", "the name alone, as it speaks for itself"),
    source: "real records",
    example: "Katholische Kirche$bErzdiözese Prag → Erzdiözese Prag",
    offer,
};

/// Whether no other body is likely to have a department of this name. A branch, `Gruppe Koblenz`, is never so.
pub(super) fn is_self_explaining(name: &str) -> bool {
    let name = nonsort::sorting(name);
    let head =
        name.split(' ').take_while(|word| word.starts_with(char::is_uppercase) || *word == "und" || *word == "and");
    let head = words::traits(&head.collect::<Vec<&str>>().join(" "));
    let is_institution = head.has(Class::Civil)
        || head.has(Class::Grouping) && head.speaks(Language::English) && !head.speaks(Language::German);
    let is_dependent =
        head.has_any(&[Class::Club, Class::Government, Class::Organ]) || words::begins_with(name, Class::Subdivision);
    let nouns = name.split([' ', '-']).filter(|word| word.starts_with(char::is_uppercase)).count();
    let is_named_after = name.split('-').next().is_some_and(|first| words::is(first, Class::Forename));
    let is_plain = words::begins_with(name, Class::Countable) && !has_scope(name);
    is_institution && !is_dependent && !is_plain && (nouns > 3 || nouns > 1 && (is_named_after || has_scope(name)))
}

fn has_scope(name: &str) -> bool {
    words::traits(name).has(Class::Town) || name.ends_with("für Europa") || name.ends_with("for Europe")
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, own)) = subject.civil_name() else { return };
    let [top, between @ ..] = body.name.parents.as_slice() else { return };
    let is_diocese = words::begins_with(own, Class::Diocese)
        && own.contains(' ')
        && ["irche", "Church"].iter().any(|word| top.name.contains(word));
    // Every state has authorities of the same names.
    let is_one_of_many =
        body.jurisdiction.is_some_and(|reading| reading.value) && !has_scope(own) && !own.contains('-');
    if is_diocese || is_self_explaining(own) && !is_one_of_many {
        offers.name(Rank::Optional, &Hierarchy::single(body.name.own.clone()));
    }
    // Authorities print their state behind their name.
    let is_authority = words::traits(own).has_any(&[Class::StateRun, Class::Government]) && body.numbering().is_none();
    let is_plain = between.is_empty()
        && top.qualifiers.is_empty()
        && !words::begins_with(&top.name, Class::Regional)
        && body.name.own.qualifiers.is_empty();
    let is_member_state = top.country().is_none_or(CountryCode::is_part);
    if is_authority
        && is_plain
        && is_member_state
        && body.under_jurisdiction() == Some(true)
        && place::mention(own, &top.name).is_none()
    {
        offers.name(Rank::Optional, &Hierarchy::single(Level::named(format!("{own} {}", top.name))));
    }
}
