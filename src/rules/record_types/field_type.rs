//! The rule `field-type`: a field does not fit the record type.

use crate::record::{RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::schema;
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "field-type",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags::ALL,
    title: Text::fixed("Feld passt nicht zur Satzart", "A field does not fit the record type"),
    explanation: Text::fixed(
        "Bevorzugter und abweichender Name haben die Endziffern ihrer Satzart: 110 und 410 für Körperschaften, 111 und 411 für Konferenzen, 150 und 450 für Sachbegriffe. Beim bevorzugten Namen ist die Abweichung ein Fehler.",
        "Heading and variants have the last digits of their record type: 110 and 410 for bodies, 111 and 411 for conferences, 150 and 450 for subjects. For the heading a mismatch is an error.",
    ),
    source: "GND-Validierung",
    wrong: "005 Ts1\n150 Iltis$gSchiff\n410 SMS Iltis",
    right: "005 Ts1\n150 Iltis$gSchiff\n450 SMS Iltis",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(kind) = cx.kind else { return };
    let code = kind.code();
    for (index, field) in cx.fields() {
        let fits = schema::field(field.tag).is_none_or(|def| def.allowed_in.contains(kind));
        if fits && !matches!(field.tag, Tag::USE_INSTEAD | Tag::SPLIT | Tag::SUBSET) {
            continue;
        }
        let name = cx.tag(field.tag);
        // A vehicle's migrated chain has a rule of its own, and a linked work may be named anywhere.
        let is_chain = field.has('x') && field.tag.is_variant() && cx.is_entity("sif");
        if !fits && !is_chain && (!field.tag.is_heading() || cx.record.stated_type().is_some()) {
            let message = if field.tag.is_name() {
                let right = cx.tag(field.tag.naming_like(kind.heading_tag()));
                text!(
                    "Feld {name} passt nicht zur Satzart {code}; dort heißt es {right}",
                    "Field {name} does not fit record type {code}; there it is {right}"
                )
            } else {
                text!("Feld {name} passt nicht zur Satzart {code}", "Field {name} does not fit record type {code}")
            };
            let level = if field.tag.is_heading() { Severity::Error } else { Severity::Warning };
            found.at(Place::Field(index), message).level(level);
        } else if field.tag == Tag::USE_INSTEAD && cx.record.stated_type().is_some() && !cx.record.is_reference() {
            let message =
                text!("Feld {name} steht nur in Hinweissätzen", "Field {name} stands only in reference records");
            found.at(Place::Field(index), message);
        } else if field.tag == Tag::SPLIT && cx.record.field(Tag::REDIRECT).is_some() {
            let message =
                text!("Umlenkung und Aufspaltung schließen einander aus", "A redirect and a split exclude each other");
            found.at(Place::Field(index), message);
        } else if field.tag == Tag::SUBSET && kind == RecordType::Name && cx.in_subject_subset {
            let message =
                text!("Die Satzart Tn gehört nicht in den Teilbestand s", "Record type Tn does not belong in subset s");
            found.at(Place::Field(index), message);
        }
    }
}
