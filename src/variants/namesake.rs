//! A namesake's or founder's surname without the forenames.

use super::{Offers, Pattern, Subject};
use crate::derive;
use crate::gazetteer;
use crate::name::{Body, legal_form};
use crate::name::{Class, Language, Number, words};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "namesake",
    reason: Text::fixed("ohne die Vornamen des Namensgebers", "without the namesake's forenames"),
    source: "real records",
    example: "Heinrich-Heine-Gymnasium → Heine-Gymnasium",
    offer,
};

pub(super) fn is_surname(word: &str) -> bool {
    let traits = words::traits_of_whole(word);
    let is_other = traits.has_any(&[
        Class::Body,
        Class::Civil,
        Class::Club,
        Class::Countable,
        Class::Grouping,
        Class::Link,
        Class::Town,
        Class::Naming,
        Class::Meeting,
        Class::Speech,
        Class::Generic,
        Class::Title,
        Class::Byname,
        Class::Trade,
    ]) || gazetteer::is_state(word);
    // `Karls` is a ruler's forename still, and `Gymnasiums` no name.
    let is_inflected = word
        .strip_suffix('s')
        .is_some_and(|stem| words::traits_of_whole(stem).has_any(&[Class::Forename, Class::Body]));
    word.starts_with(char::is_uppercase)
        && word.chars().skip(1).all(char::is_lowercase)
        && word.chars().count() > 2
        && !is_other
        && !is_inflected
        && derive::kind_word(word).is_none()
        && Number::parse(word, true).is_none()
}

/// `name` without the first run of forenames that a surname follows.
pub(super) fn without_forenames(name: &str) -> Option<String> {
    let parts: Vec<&str> = name.split_inclusive([' ', '-']).collect();
    let word = |at: usize| parts.get(at).map_or("", |part| part.trim_end_matches([' ', '-']));
    let is_forename = |at: &usize| word(*at).starts_with(char::is_uppercase) && words::is(word(*at), Class::Forename);
    let first = (0..parts.len()).find(is_forename)?;
    let joins_two = |at: usize| word(at) == "und" && parts[at].ends_with('-') && is_forename(&(at + 1));
    let behind_forenames = (first..parts.len()).find(|at| !is_forename(at) && !joins_two(*at))?;
    let surname = (behind_forenames..parts.len()).find(|at| !words::is(word(*at), Class::Particle))?;
    // Saints and rulers go by their forenames, and the word behind is their place or their title.
    let is_title = |at: usize| words::traits(word(at)).has_any(&[Class::Title, Class::Saint, Class::Abbreviation]);
    let is_of_saint = word(behind_forenames - 1) == "Maria" || words::traits(name).has(Class::Saint);
    // In `Nikolaus von Kues` the word behind is a place; hyphens show a family's name.
    let may_be_place = surname > behind_forenames && !parts[surname].ends_with('-');
    // `Heinrich der Löwe`.
    let is_epithet = words::is(word(behind_forenames), Class::Article) && word(behind_forenames) != "de";
    // `Martin-Luther-King-Schule`, `Karl-Marx-Städter`.
    let goes_on = parts[surname].ends_with('-')
        && (words::is(word(surname + 1), Class::Byname)
            || parts.get(surname + 1).is_some_and(|next| next.ends_with('-')) && is_surname(word(surname + 1)));
    let is_compound = first > 0 && (parts[first - 1].ends_with('-') || word(first - 1) == "und");
    // Without hyphens, only a firm is sure to be named after the person, and to be known by the surname.
    let kind = words::traits_of_whole(word(surname + 1));
    let is_firm = match first {
        0 => {
            kind.has(Class::Trade)
                || kind.has(Class::Body) && kind.speaks(Language::German)
                || matches!(word(surname + 1), "&" | "und" | "KG")
        }
        _ => words::is(word(first - 1), Class::Trade),
    };
    let is_named_after =
        parts[behind_forenames - 1].ends_with('-') || parts[surname].ends_with('-') && first == 0 || is_firm;
    if !is_named_after
        || !is_surname(word(surname))
        || is_of_saint
        || may_be_place
        || goes_on
        || is_epithet
        || is_compound
        || (0..first).any(is_title)
    {
        return None;
    }
    // A surname alone is no body's name.
    let rest = [&parts[..first], &parts[surname..]].concat().concat();
    rest.contains([' ', '-']).then_some(rest)
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, own)) =
        subject.civil_name().filter(|(body, own)| body.name.parents.is_empty() || own.contains('-'))
    else {
        return;
    };
    if let Some(rest) = without_forenames(own).or_else(|| firm_by_surname(body, own)) {
        offers.respelled(body, &rest);
    }
}

/// `A. Francke Verlag` and `Julius Schmidt (Remscheid)` are known by the surname, as far as a word or a qualifier then
/// still tells them from a person.
fn firm_by_surname(body: &Body, own: &str) -> Option<String> {
    // `A.`, `Wilh.` and `Dr.`
    let is_initial = |word: &str| {
        word.len() <= 6
            && word.matches('.').count() == 1
            && word.ends_with('.')
            && word.starts_with(char::is_uppercase)
            && !words::traits_of_whole(word).has_any(&[Class::Abbreviation, Class::Saint])
            && Number::alone(word).is_none()
    };
    let parts: Vec<&str> = own.split(' ').collect();
    let forenames = parts.iter().take_while(|word| is_initial(word) || words::is(word, Class::Forename)).count();
    let (surname, rest) = parts[forenames..].split_first()?;
    let is_firm = match rest.first() {
        Some(next) => words::traits(next).has(Class::Trade) || legal_form::is_part_of_one(next),
        None => {
            !body.name.own.qualifiers.is_empty()
                && !body.name.own.qualifiers.iter().any(|own| words::is(own, Class::Ensemble))
        }
    };
    let has_partner = rest.iter().any(|word| is_initial(word) && !legal_form::is_part_of_one(word) && *word != "Cie.");
    (forenames > 0
        && !has_partner
        && is_firm
        && is_surname(surname)
        && body.numbering().is_none()
        && body.name.parents.is_empty())
    .then(|| parts[forenames..].join(" "))
}
