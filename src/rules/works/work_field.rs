//! The rule `work-field`: a work's field in another record.

use crate::record::{RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "work-field",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("380 382 384"),
    title: Text::fixed("Feld eines Werks in einem anderen Datensatz", "A work's field in another record"),
    explanation: Text::fixed(
        "Die Form (380) haben nur Werke, Besetzung (382) und Tonart (384) nur Werke der Musik.",
        "Only works have a form (380), and only musical works a medium (382) and a key (384).",
    ),
    source: "GND-Format",
    wrong: "008 wit\n130 Sonate\n384 C-Dur",
    right: "008 wim\n130 Sonate\n384 C-Dur",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(kind) = cx.kind else { return };
    let may_be_music =
        kind == RecordType::Work && cx.record.entity_codes().all(|code| matches!(code, "wim" | "wif" | "wie" | "win"));
    for (index, field) in cx.fields() {
        if !matches!(field.tag, Tag::FORM | Tag::MEDIUM | Tag::KEY) {
            continue;
        }
        let name = cx.tag(field.tag);
        let message = match field.tag {
            Tag::FORM if kind != RecordType::Work => {
                text!("{name} gibt es nur bei Werken", "{name} exists only in works")
            }
            Tag::MEDIUM | Tag::KEY if !may_be_music => {
                text!("{name} gibt es nur bei Werken der Musik (wim)", "{name} exists only in musical works (wim)")
            }
            _ => continue,
        };
        found.at(Place::Field(index), message).hint_if(cx.is_old);
    }
}
