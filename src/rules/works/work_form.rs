//! The rule `work-form`: the form in the qualifier is missing from 380.

use crate::name::{Class, words};
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "work-form",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Work],
    tags: Tags("130"),
    title: Text::fixed("Die Form im Zusatz fehlt in 380", "The form in the qualifier is missing from 380"),
    explanation: Text::fixed(
        "Unterscheidet die Form einen Titel, steht sie auch in 380.",
        "If its form tells a title apart, that stands in 380 too.",
    ),
    source: "GND-Format",
    wrong: "130 Fama$gZeitschrift",
    right: "130 Fama$gZeitschrift\n380 Zeitschrift",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = cx.record.enumerated(Tag::WORK).next() else { return };
    if cx.record.field(Tag::FORM).is_some() {
        return;
    }
    if let Some(form) = heading
        .values('g')
        .flat_map(|qualifier| qualifier.split([',', ':']))
        .map(str::trim)
        .find(|part| words::is(part, Class::Form))
    {
        let field = Field::new(Tag::FORM).with('a', form);
        let line = cx.line(&field);
        found
            .at(Place::Field(index), text!("Die Form fehlt: {line}", "The form is missing: {line}"))
            .review(Purpose::Adds, [Edit::Insert(field)]);
    }
}
