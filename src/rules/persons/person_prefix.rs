//! The rule `person-prefix`: a prefix stands in the forename.

use super::heading_of_person;
use crate::name::person;
use crate::record::{Edit, RecordType, Subfield};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "person-prefix",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Person, RecordType::Name],
    tags: Tags("100"),
    title: Text::fixed("Präfix steht im Vornamen", "A prefix stands in the forename"),
    explanation: Text::fixed(
        "Ein nachgestelltes Präfix wie von oder van der ist kein Teil des Vornamens. Es steht in einem eigenen Unterfeld und sortiert nicht.",
        "A prefix behind the forename, such as von or van der, is no part of it. It has a subfield of its own and does not sort.",
    ),
    source: "STA",
    wrong: "100 Hatzfeld, Peter von",
    right: "100 Hatzfeld, Peter$cvon",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = heading_of_person(cx).filter(|(_, heading)| !heading.has('c')) else { return };
    let Some((position, forename)) = heading.enumerated('d').next() else { return };
    if let Some((rest, prefix)) = person::trailing_prefix(forename) {
        let mut mended = heading.replacing(position, rest);
        mended.subfields.insert(position + 1, Subfield::new('c', prefix));
        let line = cx.line(&mended);
        let message = text!("Das Präfix steht für sich: {line}", "The prefix stands by itself: {line}");
        found.at(Place::Subfield(index, position), message).review(Purpose::Adds, [Edit::Replace(index, mended)]);
    }
}
