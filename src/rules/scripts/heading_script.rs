//! The rule `heading-script`: the heading is not in Latin script.

use crate::name::script;
use crate::record::RecordType;
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "heading-script",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("1XX"),
    title: Text::fixed("Bevorzugter Name in nichtlateinischer Schrift", "The heading is not in Latin script"),
    explanation: Text::fixed(
        "Der bevorzugte Name steht in lateinischer Schrift. Die Originalschrift gehört in 7XX oder in einen abweichenden Namen.",
        "The heading is in Latin script. The original script belongs in 7XX or in a variant.",
    ),
    source: "EH-A-09",
    wrong: "151 Москва",
    right: "151 Moskau",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if let Some(index) = cx.record.heading_position().filter(|index| script::of(&cx.record.fields[*index]).is_some()) {
        found
            .at(Place::Field(index), text!("Der bevorzugte Name steht in Umschrift", "The heading is transliterated"))
            .hint_if(cx.is_old);
    }
}
