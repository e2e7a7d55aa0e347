//! The rule `religious-entity-code`: a diocese lacks the codes kiv and kir.

use crate::record::{RecordType, Tag};
use crate::rules::coded::recoded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "religious-entity-code",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Diözese ohne die Codes kiv und kir", "A diocese lacks the codes kiv and kir"),
    explanation: Text::fixed(
        "Eine Diözese der Katholischen Kirche ist eine religiöse Verwaltungseinheit (kiv) und immer auch eine religiöse Körperschaft (kir).",
        "A diocese of the Catholic Church is a religious administrative unit (kiv), and always a religious body (kir) too.",
    ),
    source: "GND-Entitätencodes",
    wrong: "008 kiz\n110 Katholische Kirche$bDiözese Mainz",
    right: "008 kiv;kir\n110 Katholische Kirche$bDiözese Mainz",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let is_right = cx.is_entity("kiv") && cx.is_entity("kir");
    if cx.body.as_ref().is_some_and(|body| body.is_diocese())
        && !is_right
        && let Some((index, edit)) = recoded(cx.record, Tag::ENTITY, &["kiv", "kir"])
    {
        found
            .at(Place::Field(index), text!("Eine Diözese hat kiv und kir", "A diocese has kiv and kir"))
            .review(Purpose::Adds, [edit]);
    }
}
