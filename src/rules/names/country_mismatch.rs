//! The rule `country-mismatch`: the country code contradicts the record.

use crate::name::{Body, words};
use crate::record::{RecordType, Tag};
use crate::rules::comparing::compare;
use crate::rules::{Check, Context, Fault, Findings, Rule, Severity, Tags};
use crate::text::Text;

pub static RULE: Rule = Rule {
    id: "country-mismatch",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body, RecordType::Conference, RecordType::Place, RecordType::Person],
    tags: Tags("043"),
    title: Text::fixed("Der Ländercode widerspricht dem Datensatz", "The country code contradicts the record"),
    explanation: Text::fixed(
        "Streitkräfte und Organe haben den Code ihres Staates, andere Körperschaften den ihres Sitzes, Konferenzen den ihres Orts, allein oder neben anderen. Entweder ist der Code falsch oder der Name.",
        "Armed forces and organs have the code of their state, other bodies that of their seat, and conferences that of their place, alone or beside others. Either the code or the name is wrong.",
    ),
    source: "EH-K-12, EH-K-25",
    wrong: "008 kio\n043 XA-DE\n110 USA$bArmy",
    right: "008 kio\n043 XD-US\n110 USA$bArmy",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    // Of an old record only a state's own organs are beyond doubt.
    let is_organ = |body: &Body| body.is_unit() || body.is_force() || words::is_organ(&body.name.own.name);
    if cx.is_old && !cx.body.as_ref().is_some_and(|body| body.under_jurisdiction() == Some(true) && is_organ(body)) {
        return;
    }
    if let Some((index, field)) = cx.record.enumerated(Tag::COUNTRY).next() {
        compare(cx, found, index, field);
    }
}
