//! The rule `split-code`: an unknown code for a split.

use crate::record::{Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "split-code",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("689"),
    title: Text::fixed("Unbekannter Code einer Aufspaltung", "An unknown code for a split"),
    explanation: Text::fixed(
        "Vor der Verknüpfung in 689 steht, wenn überhaupt, g, p oder s.",
        "If anything stands before the link in 689, it is g, p or s.",
    ),
    source: "GND-Validierung",
    wrong: "110 Verein\n689 x!041320344!",
    right: "110 Verein\n689 s!041320344!",
    check: Check::Field(check),
};

fn check(_: &Context, found: &mut Findings, index: usize, field: &Field) {
    if field.link.is_none() {
        return;
    }
    if let Some((position, code)) = field.enumerated('a').find(|(_, code)| !matches!(*code, "" | "g" | "p" | "s")) {
        found.at(
            Place::Subfield(index, position),
            text!("Hier steht g, p oder s, nicht {code}", "This holds g, p or s, not {code}"),
        );
    }
}
