//! The country that a name shows without any town: by an adjective, a state's name, a legal form or its language.

use super::area;
use super::derived::{Derived, Reason};
use super::kind::{Follower, Wording};
use crate::gazetteer::{self, CountryCode, Kind, Place};
use crate::name::{Class, Language, legal_form, words};

const BY_WORD: Reason = Reason::new("Das zeigt „{}“ im Namen", "\"{}\" in the name shows it");
/// `United States of America`.
const MOST_WORDS_IN_AREA: usize = 4;

/// For one level of a body's or a conference's name.
pub fn of_name(name: &str) -> Option<Derived<CountryCode<'static>>> {
    let wording = Wording::of(name);
    let mut signs = Vec::new();
    signs.extend(international(&wording));
    signs.extend(closing_area(&wording));
    signs.extend((0..wording.words.len()).filter_map(|position| adjective_at(&wording, position)));
    signs.extend(leading_area(&wording));
    if legal_form::in_name(name).is_some_and(|form| form.country == Some(CountryCode::GERMANY)) {
        let reason = Reason::new("Die Rechtsform ist eine deutsche", "The legal form is a German one");
        signs.push(Derived::certain(CountryCode::GERMANY, reason));
    }
    // `Badisches Landesmuseum` is a body of today, whatever it is named after.
    for sign in signs.iter_mut().filter(|sign| sign.value.is_former()) {
        *sign = Derived::likely(sign.value.state_today(), sign.reason.clone());
    }
    let sure: Vec<&Derived<CountryCode>> = signs.iter().filter(|sign| sign.follows()).collect();
    let Some(narrowest) = sure.iter().find(|sign| sign.value.is_part()).or(sure.first()) else {
        return signs.into_iter().next();
    };
    // `American Friends of Israel`.
    let is_disputed = sure.iter().any(|other| !area::agree(other.value, narrowest.value));
    Some(Derived::certain_if(!is_disputed, narrowest.value, narrowest.reason.clone()))
}

/// Most bodies with a German name are in Germany, but not so many that it could be ticked.
pub fn of_language(language: Language) -> Option<Derived<CountryCode<'static>>> {
    let code = match language {
        Language::German => "XA-DE",
        Language::Italian => "XA-IT",
        Language::French => "XA-FR",
        Language::Dutch => "XA-NL",
        _ => return None,
    };
    let reason = Reason::new("Die Sprache des Namens spricht dafür", "The language of the name speaks for it");
    Some(Derived::likely(CountryCode::new(code), reason))
}

/// An international association, but not an international museum or school.
fn international(wording: &Wording) -> Option<Derived<CountryCode<'static>>> {
    let first = wording.words.iter().take(2).find(|word| words::is(word, Class::International))?;
    let head = wording.head()?;
    let is_association = head.kind.category.is_none() && head.kind.follower == Follower::Anything;
    Some(Derived::certain_if(is_association, CountryCode::new("XP"), BY_WORD.about(first)))
}

fn country_of(area: &Place) -> Option<CountryCode<'static>> {
    // A body of today may be named after a continent or an ancient state, and lie anywhere.
    area.country.filter(|code| code.iso().is_some() && area.kind != Kind::Union)
}

/// `Landesverband Brandenburg`, `Computer Society of Canada`, `Historische Kommission Westfalens`.
fn closing_area(wording: &Wording) -> Option<Derived<CountryCode<'static>>> {
    let mut end = wording.words.len();
    while end > 1 && legal_form::is_part_of_one(&wording.words[end - 1]) {
        end -= 1;
    }
    for start in end.saturating_sub(MOST_WORDS_IN_AREA).max(1)..end {
        let text = wording.words[start..end].join(" ");
        let area = area::named(&text).or_else(|| area::named(text.strip_suffix('s')?));
        let country = match area {
            Some(area) if !is_vague(&text, area) => country_of(area),
            _ if area::behind_title(&text).is_some() => area::country(&text),
            _ => continue,
        };
        let before = wording.words[start - 1].as_str();
        // `Hilfe für Indien` and `Partnerschaft mit Polen` are at home elsewhere, and `Georg Holland` is a man.
        let is_other = matches!(
            before,
            "für" | "for" | "pour" | "mit" | "with" | "to" | "und" | "and" | "-" | "on" | "nach" | "aus"
        ) || words::is(before, Class::Forename);
        let is_abroad = country.is_some_and(|code| !gazetteer::has_german(code)) && speaks_german(wording);
        // `Stadtarchiv Baden` is a town's, and not the former state's.
        let may_be_town = country.is_some_and(CountryCode::is_former) && !gazetteer::towns_called(&text).is_empty();
        if is_other || is_abroad || may_be_town {
            return None;
        }
        return Some(Derived::certain(country?, BY_WORD.about(text)));
    }
    None
}

/// `CA`, `ACT`, `Ind.` and `Victoria` may mean anything within a name.
fn is_vague(text: &str, area: &Place) -> bool {
    text.len() < 3
        || text.ends_with('.')
        || area.kind == Kind::Region && !text.contains(char::is_lowercase)
        || area.is_ambiguous
}

fn speaks_german(wording: &Wording) -> bool {
    Language::of(&wording.words.join(" "), [], None).is_some_and(|reading| reading.value == Language::German)
}

/// `Alberta Society of Petroleum Geologists`.
fn leading_area(wording: &Wording) -> Option<Derived<CountryCode<'static>>> {
    let head = wording.head()?;
    for length in (1..=head.first.min(MOST_WORDS_IN_AREA)).rev() {
        let text = wording.words[..length].join(" ");
        if let Some(area) = area::named(&text)
            && !is_vague(&text, area)
        {
            let is_sure = !speaks_german(wording) && !words::is(&text, Class::Forename);
            return Some(Derived::certain_if(is_sure, country_of(area)?, BY_WORD.about(text)));
        }
    }
    None
}

/// `Deutsche`, `Bayerisches`, `South African`.
fn adjective_at(wording: &Wording, position: usize) -> Option<Derived<CountryCode<'static>>> {
    let mut written = wording.words[position].clone();
    let mut places = gazetteer::with_adjective(&written);
    if let Some(before) = position.checked_sub(1).map(|before| &wording.words[before]) {
        let both = gazetteer::with_adjective(&format!("{before} {written}"));
        if !both.is_empty() {
            (written, places) = (format!("{before} {written}"), both);
        } else if words::is(before, Class::Wider) {
            return None;
        }
    }
    places.retain(|place| !place.kind.is_settlement() && country_of(place).is_some());
    let area = places.into_iter().min_by_key(|place| place.country.is_some_and(CountryCode::is_former))?;
    // In `Institut für Deutsche Sprache` and `Society for French Studies` it tells the subject.
    let is_subject = wording.words[..position].iter().any(|word| matches!(&**word, "für" | "for" | "zur" | "on"));
    let country = area.country?;
    let is_abroad = !gazetteer::has_german(country) && speaks_german(wording);
    // `Schweizer Electronic AG` is named after its founder.
    let may_be_surname =
        written.ends_with("er") && wording.words.last().is_some_and(|last| legal_form::is_part_of_one(last));
    Some(Derived::certain_if(!is_subject && !is_abroad && !may_be_surname, country, BY_WORD.about(written)))
}
