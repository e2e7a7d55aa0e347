//! The rule `entity-code`: the entity code is unknown or does not fit.

use super::suggestion::{meant_or_mistyped, report_code};
use crate::derive;
use crate::record::{Edit, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::schema::{self, CodeList};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "entity-code",
    level: Severity::Error,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("008"),
    title: Text::fixed("Entitätencode ist unbekannt oder passt nicht", "The entity code is unknown or does not fit"),
    explanation: Text::fixed(
        "Der erste Buchstabe des Entitätencodes gehört zur Satzart: k Körperschaft, v Veranstaltung, s Sachbegriff, g Geografikum, p Person, w Werk. Manche Codes stehen nie allein, etwa gil nur mit gik.",
        "The first letter of the entity code belongs to the record type: k body, v conference, s subject, g place, p person, w work. Some codes never stand alone, such as gil without gik.",
    ),
    source: "GND-Entitätencodes",
    wrong: "005 Ts1\n008 kio\n150 Iltis$gSchiff",
    right: "005 Ts1\n008 sif\n150 Iltis$gSchiff",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let list = CodeList::Entity;
    let has_fitting = || cx.entities().iter().any(|code| list.fits(code, Tag::ENTITY, cx.kind));
    for (index, field) in cx.record.enumerated(Tag::ENTITY) {
        for (position, code) in field.enumerated('a') {
            if code.is_empty() {
                continue;
            }
            let Some(entity) = schema::entity(code) else {
                let problem = text!("Den Entitätencode {code} gibt es nicht", "There is no entity code {code}");
                report_code(found, (index, position), problem, meant_or_mistyped(cx, list, Tag::ENTITY, code));
                continue;
            };
            let fits = entity.types.fits(cx.kind) || code == "szz" && has_fitting();
            if !fits {
                let its = entity.types.as_str();
                let own = cx.kind.map_or("", |kind| kind.code());
                let problem = text!(
                    "{code} gehört zur Satzart {its}, nicht zu {own}",
                    "{code} belongs to record type {its}, not to {own}"
                );
                // Where the heading is of another type, it is 005 that is wrong.
                let is_type_doubtful = cx.record.heading().is_some_and(|heading| heading.tag.named_type() != cx.kind);
                let implied =
                    if has_fitting() || is_type_doubtful { None } else { derive::field(&cx.facts(), Tag::ENTITY) };
                let instead = implied.and_then(|implied| list.get(implied.value.get('a')?));
                report_code(found, (index, position), problem, instead);
            } else if let Some(companion) = entity.companion
                && !found.has_enough_on(index)
                && !cx.is_entity(companion)
            {
                let message = text!(
                    "{code} steht immer zusammen mit {companion}",
                    "{code} always stands together with {companion}"
                );
                let completed = field.clone().with('a', companion);
                found
                    .at(Place::Subfield(index, position), message)
                    .review(Purpose::Adds, [Edit::Replace(index, completed)]);
            }
        }
    }
}
