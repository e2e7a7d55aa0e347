//! The rule `life-span`: a life is longer than possible.

use super::heading_of_person;
use crate::record::{RecordType, Tag, date};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "life-span",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Person, RecordType::Name],
    tags: Tags("548"),
    title: Text::fixed("Leben ist länger als möglich", "A life is longer than possible"),
    explanation: Text::fixed(
        "Kein Mensch ist älter als 122 Jahre geworden. Wahrscheinlich ist eine Jahreszahl vertippt.",
        "Nobody has lived longer than 122 years. One of the years is probably mistyped.",
    ),
    source: "pica4J",
    wrong: "100 Muster, Eva\n548 1801$b1980$4datl",
    right: "100 Muster, Eva\n548 1901$b1980$4datl",
    check: Check::Record(check),
};

const LONGEST_LIFE: i32 = 122;

fn check(cx: &Context, found: &mut Findings) {
    // Families, gods and figures of fiction last longer.
    if heading_of_person(cx).is_none() || cx.record.entity_codes().any(|code| code == "pif" || code.starts_with("px")) {
        return;
    }
    for (index, field) in cx.record.enumerated(Tag::TIME) {
        let is_life = matches!(field.relation_code(), Some("datl" | "datx"));
        if let Some(age) = date::years(field).map(|(from, to)| to - from).filter(|age| is_life && *age > LONGEST_LIFE) {
            found.at(Place::Field(index), text!("Das wären {age} Lebensjahre", "That would be a life of {age} years"));
        }
    }
}
