//! The rule `date-exact`: an exact date is not DD.MM.YYYY.

use crate::record::date::{self, Date};
use crate::record::{Edit, Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "date-exact",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("548"),
    title: Text::fixed("Genaues Datum hat nicht die Form TT.MM.JJJJ", "An exact date is not DD.MM.YYYY"),
    explanation: Text::fixed(
        "Zu datx und datz gehören Tag, Monat und Jahr, Tag und Monat zweistellig. XX steht für Unbekanntes.",
        "datx and datz take day, month and year, the day and the month with two digits. XX stands for what is unknown.",
    ),
    source: "STA",
    wrong: "100 Muster, Eva\n548 1863$4datl\n548 3.7.1863$4datx",
    right: "100 Muster, Eva\n548 1863$4datl\n548 03.07.1863$4datx",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let is_exact = matches!(field.relation_code(), Some("datx" | "datz"));
    for (position, subfield) in
        field.subfields.iter().enumerate().filter(|(_, part)| "abc".contains(part.code) && !part.value.is_empty())
    {
        let place = Place::Subfield(index, position);
        match date::padded(&subfield.value) {
            Some(right) if right != subfield.value => {
                let message =
                    text!("Tag und Monat sind zweistellig: {right}", "Day and month have two digits: {right}");
                found
                    .at(place, message)
                    .hint_if(cx.is_old)
                    .safe(Purpose::Tidies, [Edit::set_value(index, position, right)]);
            }
            // What is no date at all is another rule's.
            None if is_exact && Date::parse(&subfield.value).is_some() => {
                let message = text!(
                    "Ein genaues Datum hat Tag und Monat, notfalls XX.XX.",
                    "An exact date has a day and a month, if need be XX.XX."
                );
                found.at(place, message).hint_if(cx.is_old);
            }
            _ => {}
        }
    }
}
