//! The rule `place-country`: the wrong country code for a distant or invented place.

use crate::record::{RecordType, Tag};
use crate::rules::coded::recoded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "place-country",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("043"),
    title: Text::fixed(
        "Falscher Ländercode eines extraterrestrischen oder fiktiven Orts",
        "The wrong country code for a distant or invented place",
    ),
    explanation: Text::fixed(
        "Was außerhalb der Erde liegt (gix), hat den Code XN, ein fiktiver Ort (gxz) den Code XZ.",
        "What lies beyond the earth (gix) has the code XN, and a fictitious place (gxz) the code XZ.",
    ),
    source: "STA",
    wrong: "008 gix\n043 ZZ\n151 Leoniden",
    right: "008 gix\n043 XN\n151 Leoniden",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    for (entity, country) in [("gix", "XN"), ("gxz", "XZ")] {
        if !cx.is_entity(entity) || cx.record.has(Tag::COUNTRY, 'a', country) {
            continue;
        }
        let codes: Vec<&str> =
            [country].into_iter().chain(cx.record.values(Tag::COUNTRY, 'a').filter(|code| *code != "ZZ")).collect();
        if let Some((index, edit)) = recoded(cx.record, Tag::COUNTRY, &codes) {
            found
                .at(Place::Field(index), text!("Zu {entity} gehört {country}", "{entity} goes with {country}"))
                .review(Purpose::Guesses, [edit]);
        }
    }
}
