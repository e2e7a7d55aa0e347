//! The rule `country-subdivision`: the country code lacks its Land or canton.

use crate::derive;
use crate::gazetteer::{self, CountryCode};
use crate::record::{Edit, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "country-subdivision",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("043"),
    title: Text::fixed("Dem Ländercode fehlt das Land oder der Kanton", "The country code lacks its Land or canton"),
    explanation: Text::fixed(
        "Orte und einzelne Veranstaltungen in Deutschland, Österreich und der Schweiz haben den Code ihres Landes oder Kantons.",
        "Places and single events in Germany, Austria and Switzerland have the code of their Land or canton.",
    ),
    source: "STA",
    wrong: "008 gik\n043 XA-DE\n151 Bamberg",
    right: "008 gik\n043 XA-DE-BY\n151 Bamberg",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if cx.is_old {
        return;
    }
    let is_part = cx.record.value(Tag::PLACE, 'a').is_some_and(|name| {
        cx.is_entity("gik")
            && !cx.is_entity("gil")
            && gazetteer::country_of_state(name).is_none_or(|code| code.is_part() || code.is_former())
    });
    if !is_part && !cx.is_entity("vie") {
        return;
    }
    let Some((index, field)) = cx.record.enumerated(Tag::COUNTRY).next() else { return };
    for (position, code) in field.enumerated('a').filter(|(_, code)| CountryCode::new(code).has_parts()) {
        let is_within = |part: &str| CountryCode::new(part).is_part_of(CountryCode::new(code));
        if field.values('a').any(is_within) {
            continue;
        }
        let mut parts = derive::country::of_record(&cx.facts()).map(|countries| countries.value).unwrap_or_default();
        parts.retain(|part| is_within(part.as_str()));
        let message =
            text!("Zu {code} gehört hier das Land oder der Kanton", "Here {code} takes the Land or canton too");
        let finding = found.at(Place::Subfield(index, position), message);
        if let [part] = parts.as_slice() {
            finding.review(Purpose::Guesses, [Edit::set_value(index, position, part.as_str())]);
        }
    }
}
