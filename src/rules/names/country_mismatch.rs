//! The rule `country-mismatch`: the country code contradicts the state in the name.

use crate::gazetteer::CountryCode;
use crate::name::{Certainty, words};
use crate::record::{RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "country-mismatch",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("043"),
    title: Text::fixed(
        "Ländercode widerspricht dem Staat im Namen",
        "The country code contradicts the state in the name",
    ),
    explanation: Text::fixed(
        "Streitkräfte und Organe eines Staates haben dessen Ländercode, allein oder neben anderen. Entweder ist der Code falsch oder der Name.",
        "The armed forces and organs of a state have its country code, alone or beside others. Either the code or the name is wrong.",
    ),
    source: "EH-K-12, EH-K-25",
    wrong: "008 kio\n043 XA-DE\n110 USA$bArmy",
    right: "008 kio\n043 XD-US\n110 USA$bArmy",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| body.under_jurisdiction() == Some(true)) else { return };
    let Some(own) = body.name.top().country().filter(|code| code.iso().is_some()) else { return };
    let is_military = body.is_unit() || body.is_force();
    let Some((index, field)) = cx.record.enumerated(Tag::COUNTRY).next() else { return };
    let is_other = |code: &str| {
        let Some(code) = CountryCode::listed(code) else { return false };
        let is_other_member = code.is_part() && own.is_part() && code != own;
        code.iso().is_some() && (code.state_today() != own.state_today() || is_other_member)
    };
    if !field.values('a').all(is_other) || field.is_blank() || !is_military && !words::is_organ(&body.name.own.name) {
        return;
    }
    let state = &body.name.top().name;
    let message = text!("{state} hat den Ländercode {own}", "{state} has the country code {own}");
    // A former state lay in several of today's, and a town may be named like a state.
    let is_plain = own.is_state() && is_military;
    found.at(Place::Field(index), message).resting_on(Certainty::likely_if(is_plain)).hint_if(cx.is_old);
}
