//! The rule `building-subset`: a building in subset f.

use crate::record::{RecordType, Tag};
use crate::rules::coded::recoded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "building-subset",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("011"),
    title: Text::fixed("Bauwerk im Teilbestand f", "A building in subset f"),
    explanation: Text::fixed(
        "Ein Bauwerk (gib) ist nur Thema. Was dort tätig ist, ist eine Körperschaft mit eigenem Datensatz.",
        "A building (gib) is only ever a topic. What works in it is a body with a record of its own.",
    ),
    source: "GND-Redaktion",
    wrong: "008 gib\n011 f;s\n151 Porta Nigra$gTrier",
    right: "008 gib\n011 s\n151 Porta Nigra$gTrier",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if cx.kind != Some(RecordType::Place) || !cx.is_entity("gib") || !cx.record.has(Tag::SUBSET, 'a', "f") {
        return;
    }
    let codes: Vec<&str> = ["s"]
        .into_iter()
        .chain(cx.record.values(Tag::SUBSET, 'a').filter(|code| !matches!(*code, "f" | "s")))
        .collect();
    if let Some((index, edit)) = recoded(cx.record, Tag::SUBSET, &codes) {
        found
            .at(
                Place::Field(index),
                text!(
                    "Ein Bauwerk gehört nur zur Sacherschließung (s)",
                    "A building belongs only to subject cataloguing (s)"
                ),
            )
            .hint_if(cx.is_old)
            .review(Purpose::Guesses, [edit]);
    }
}
