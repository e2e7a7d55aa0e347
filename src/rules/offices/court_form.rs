//! The rule `court-form`: a court is not entered under its jurisdiction.

use crate::gazetteer::{self, CountryCode};
use crate::name::{Class, Hierarchy, Level, place, words};
use crate::record::{RecordType, Tag};
use crate::rules::heading::reheaded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "court-form",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed(
        "Gericht steht nicht unter seiner Gebietskörperschaft",
        "A court is not entered under its jurisdiction",
    ),
    explanation: Text::fixed(
        "Ein Bundesgericht steht unter Deutschland. Amts-, Land- und Oberlandesgerichte stehen unter ihrem Land, mit ihrem Sitz als Zusatz.",
        "A federal court is entered under Deutschland. An Amtsgericht, Landgericht or Oberlandesgericht is entered under its Land, with its seat as the qualifier.",
    ),
    source: "RDA 11.2.2.21",
    wrong: "008 kio\n110 Amtsgericht Passau\n551 Bayern$4adue",
    right: "008 kio\n110 Bayern$bAmtsgericht$gPassau\n551 Bayern$4adue",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let (own, top) = (&body.name.own, body.name.top());
    let (word, rest) = own.name.split_once(' ').unwrap_or((&own.name, ""));
    if body.name.parents.len() > 1 || !body.traits().has_any(&[Class::NationalCourt, Class::StateCourt]) {
        return;
    }
    let is_national = words::is(&own.name, Class::NationalCourt);
    if !is_national && !words::is(word, Class::StateCourt) {
        return;
    }
    let is_under_town = body.name.parents.len() == 1 && top.country().is_none() && words::is(&top.name, Class::Town);
    if !body.name.parents.is_empty() && !is_under_town {
        return;
    }
    let finding = found.at(
        Place::Field(body.index),
        text!("Ein Gericht steht unter seinem Land oder Staat", "A court is entered under its Land or state"),
    );
    let seat = [rest]
        .into_iter()
        .chain(own.qualifiers.iter().map(String::as_str))
        .chain(is_under_town.then_some(&*top.name))
        .find(|seat| !seat.is_empty());
    let related =
        body.superiors.iter().map(|parent| parent.name.top()).find(|level| level.country().is_some()).cloned();
    // Courts of former states had the same names.
    let of_today = || {
        let land = if is_national {
            // Austria and Switzerland have courts of the same names.
            cx.record
                .values(Tag::COUNTRY, 'a')
                .all(|code| CountryCode::new(code).state() == CountryCode::GERMANY)
                .then_some("Deutschland")?
        } else {
            gazetteer::state_with(place::country_of_town(seat?).filter(|code| code.is_part_of(CountryCode::GERMANY))?)?
                .name
        };
        cx.record.all(Tag::TIME).all(|time| !time.has('b')).then(|| Level::named(land))
    };
    let is_plain = own.qualifiers.len() + usize::from(!rest.is_empty()) < 2
        && seat.is_none_or(|seat| seat.starts_with(char::is_uppercase));
    if is_plain && let Some(state) = related.or_else(of_today) {
        let qualifiers = match seat {
            Some(seat) if !is_national => vec![seat.to_owned()],
            _ => Vec::new(),
        };
        let name = Hierarchy::single(state).above(Level { qualifiers, ..Level::named(word) });
        finding.review(
            Purpose::Tidies,
            reheaded(cx, body.index, cx.record.fields[body.index].renamed(&name.to_field(Tag::BODY))),
        );
    }
}
