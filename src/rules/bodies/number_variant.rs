//! The rule `number-variant`: a numbered body lacks its normalized form.

use crate::record::{Edit, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};
use crate::variants;

pub static RULE: Rule = Rule {
    id: "number-variant",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Gezählte Körperschaft ohne normierte Form", "A numbered body lacks its normalized form"),
    explanation: Text::fixed(
        "Auch eine zivile Körperschaft mit Zählung bekommt einen abweichenden Namen, in dem die Zählung als arabische Zahl in $n steht. Ob eine Zahl zählt, entscheiden Sie.",
        "A civil body with a numbering also gets a variant in which that stands in $n as an Arabic number. Whether a number counts anything is for you to decide.",
    ),
    source: "ÜR K5/K6",
    wrong: "110 Universität Trier$bFachbereich 3",
    right: "110 Universität Trier$bFachbereich 3\n410 Universität Trier$bFachbereich$n3",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| !body.is_unit() && !cx.is_old) else { return };
    if cx.record.all(Tag::BODY_VARIANT).any(|variant| variant.has('n')) {
        return;
    }
    if let Some(variant) = variants::normalized_form(body) {
        let line = cx.line(&variant);
        let message = text!("Die normierte Form fehlt: {line}", "The normalized form is missing: {line}");
        found.at(Place::Field(body.index), message).review(Purpose::Adds, [Edit::Insert(variant)]);
    }
}
