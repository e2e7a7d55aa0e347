//! The rule `conference-series`: a series has a number, date or place.

use crate::record::{Edit, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "conference-series",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Conference],
    tags: Tags("008"),
    title: Text::fixed("Veranstaltungsfolge mit Zählung, Datum oder Ort", "A series has a number, date or place"),
    explanation: Text::fixed(
        "Zählung, Datum und Ort hat nur die einzelne Veranstaltung, und ihr Code ist vie. Der Code vif steht für die ganze Folge.",
        "Only a single event has a number, a date and a place, and its code is vie. The code vif stands for the whole series.",
    ),
    source: "STA",
    wrong: "008 vif\n111 Archivtag$n73.$d2002",
    right: "008 vie\n111 Archivtag$n73.$d2002",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let is_single = cx.record.field(Tag::CONFERENCE).is_some_and(|heading| "ndc".chars().any(|code| heading.has(code)));
    if !is_single {
        return;
    }
    if cx.is_entity("vif")
        && let Some((index, heading)) = cx.record.enumerated(Tag::CONFERENCE).next()
        && let Some((position, _)) = heading.enumerated('d').find(|(_, years)| years.ends_with('-'))
    {
        let time = cx.tag(Tag::TIME);
        let message =
            text!("Der Beginn einer Folge steht nur in {time}", "The start of a series stands only in {time}");
        found.at(Place::Subfield(index, position), message);
        return;
    }
    for (index, field) in cx.record.enumerated(Tag::ENTITY) {
        if let Some((position, _)) = field.enumerated('a').find(|(_, code)| *code == "vif") {
            let message = text!(
                "Mit Zählung, Datum oder Ort ist es eine einzelne Veranstaltung: vie",
                "With a number, date or place it is a single event: vie"
            );
            found
                .at(Place::Subfield(index, position), message)
                .review(Purpose::Tidies, [Edit::set_value(index, position, "vie")]);
        }
    }
}
