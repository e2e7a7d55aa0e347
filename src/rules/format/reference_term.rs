//! The rule `reference-term`: a term in 260 lacks its kind.

use crate::record::{Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "reference-term",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("260"),
    title: Text::fixed("Einem Schlagwort in 260 fehlt seine Art", "A term in 260 lacks its kind"),
    explanation: Text::fixed(
        "Was in 260 nicht verknüpft ist, sagt in $v, was es ist: f für eine Form, z für eine Zeit, x für ein anderes Schlagwort.",
        "What is not linked in 260 says in $v what it is: f for a form, z for a time, x for another term.",
    ),
    source: "GND-Validierung",
    wrong: "150 Hauskauf\n260 Geschichte",
    right: "150 Hauskauf\n260 Geschichte$vx",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if field.link.is_none() && !field.is_blank() && !field.values('v').any(|kind| matches!(kind, "f" | "x" | "z")) {
        let marker = cx.marker(field.tag, 'v');
        found.at(
            Place::Field(index),
            text!(
                "Verknüpfen Sie es, oder nennen Sie in {marker} f, x oder z",
                "Link it, or give f, x or z in {marker}"
            ),
        );
    }
}
