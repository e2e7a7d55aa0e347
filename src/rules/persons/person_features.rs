//! The rule `person-features`: too few features of a person.

use super::heading_of_person;
use crate::record::{Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "person-features",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Person, RecordType::Name],
    tags: Tags("100"),
    title: Text::fixed("Zu wenige Merkmale einer Person", "Too few features of a person"),
    explanation: Text::fixed(
        "Auf Level 1 und 2 hat eine Person drei Merkmale, die sie von anderen unterscheiden, jedes in einem eigenen Feld: Daten, Beruf, Orte, Zugehörigkeit, Titel.",
        "At levels 1 and 2 a person has three features that tell them from others, each in a field of its own: dates, profession, places, affiliation, titles.",
    ),
    source: "STA",
    wrong: "005 Tp1\n100 Muster, Eva\n548 1950$4datl",
    right: "005 Tp1\n100 Muster, Eva\n548 1950$4datl\n550 Ärztin$4berc\n551 Bonn$4ortg",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let is_editorial = cx.record.stated_type() == Some(RecordType::Person)
        && matches!(cx.record.level(), Some('1' | '2'))
        && cx.record.entity_codes().all(|code| code == "piz");
    if !is_editorial || cx.is_old {
        return;
    }
    let Some((index, _)) = heading_of_person(cx) else { return };
    let is_feature = |field: &&Field| {
        matches!(field.tag.current().0, 43 | 375 | 377 | 500 | 510 | 511 | 548 | 550 | 551 | 672 | 678)
            && !field.is_blank()
    };
    let count = cx.record.fields.iter().filter(is_feature).count();
    // Without any, a required field is missing.
    if (1..LEAST).contains(&count) {
        found.at(
            Place::Field(index),
            text!(
                "Dieses Level verlangt {LEAST} Merkmale; hier: {count}",
                "This level asks for {LEAST} features; here: {count}"
            ),
        );
    }
}

const LEAST: usize = 3;
