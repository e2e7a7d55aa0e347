//! The rule `identifier`: a number is wrong.

use crate::record::{Tag, identifier};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "identifier",
    level: Severity::Error,
    title: Text::fixed("Nummer ist falsch", "A number is wrong"),
    explanation: Text::fixed(
        "IDN und GND-Nummer enden auf eine Prüfziffer, an der sich Zahlendreher zeigen. In PICA3 steht zwischen den Ausrufezeichen die IDN, nicht die GND-Nummer. URI und GND-Nummer eines Satzes nennen dieselbe Nummer.",
        "IDN and GND number end in a check digit that shows up transposed digits. In PICA3 the IDN stands between the exclamation marks, not the GND number. A record's URI and its GND number name the same number.",
    ),
    source: "GND-Format",
    wrong: "110 Deutsches Reich$bDeutsches Heer\n550 !041323044!Heer$4obin",
    right: "110 Deutsches Reich$bDeutsches Heer\n550 !041320344!Heer$4obin",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let mut check = |place: Place, number: &str, is_idn: bool| {
        if is_idn && number.contains('-') {
            found.at(
                place,
                text!(
                    "{number} ist eine GND-Nummer; hierher gehört die IDN",
                    "{number} is a GND number; the IDN belongs here"
                ),
            );
        } else if !identifier::is_valid(number) && !identifier::is_placeholder(number) {
            found.at(
                place,
                text!(
                    "Die Prüfziffer von {number} stimmt nicht; vergleichen Sie die Nummer mit der GND",
                    "The check digit of {number} is wrong; compare the number with the GND"
                ),
            );
        }
    };
    for (index, field) in cx.fields() {
        if let Some(link) = &field.link {
            link.idn.iter().for_each(|idn| check(Place::Link(index), idn, true));
            link.gnd
                .iter()
                .filter(|gnd| link.idn.as_ref() != Some(gnd))
                .for_each(|gnd| check(Place::Link(index), gnd, false));
        }
        match field.tag {
            Tag::IDN | Tag::GND_NUMBER | Tag::FORMER_NUMBER => {
                field.indexed('0').for_each(|(position, number)| {
                    check(Place::Subfield(index, position), number, field.tag == Tag::IDN)
                });
            }
            Tag::URI if cx.record.field(Tag::GND_NUMBER).is_none() => {
                field
                    .get('a')
                    .and_then(identifier::number_in_uri)
                    .into_iter()
                    .for_each(|number| check(Place::Field(index), number, false));
            }
            _ => {}
        }
    }
    let Some(number) = cx.record.value(Tag::GND_NUMBER, '0').filter(|number| !number.is_empty()) else { return };
    for (index, field) in cx.record.indexed(Tag::URI).filter(|(_, field)| !field.is_blank()) {
        if field
            .get('a')
            .is_some_and(|uri| identifier::number_in_uri(uri).is_none_or(|own| !own.eq_ignore_ascii_case(number)))
        {
            let (tag, prefix) = (cx.tag(Tag::GND_NUMBER), identifier::URI_PREFIX);
            found.at(
                Place::Field(index),
                text!(
                    "Die URI passt nicht zur Nummer in {tag}: {prefix}{number}",
                    "The URI does not match the number in {tag}: {prefix}{number}"
                ),
            );
        }
    }
}
