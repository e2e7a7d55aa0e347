//! The rule `identifier`: a number is wrong.

use crate::record::Edit;
use crate::record::{Catalogue, Field, RecordType, Tag, identifier};
use crate::rules::Purpose;
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "identifier",
    level: Severity::Error,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags::ALL,
    title: Text::fixed("Nummer ist falsch", "A number is wrong"),
    explanation: Text::fixed(
        "IDN und GND-Nummer enden auf eine Prüfziffer, an der sich Zahlendreher zeigen. In PICA3 steht zwischen den Ausrufezeichen die IDN, nicht die GND-Nummer. URI und GND-Nummer eines Datensatzes nennen dieselbe Nummer.",
        "IDN and GND number end in a check digit that shows up transposed digits. In PICA3 the IDN stands between the exclamation marks, not the GND number. A record's URI and its GND number name the same number.",
    ),
    source: "GND-Format",
    wrong: "110 Deutsches Reich$bDeutsches Heer\n550 !041323044!Heer$4obin",
    right: "110 Deutsches Reich$bDeutsches Heer\n550 !041320344!Heer$4obin",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.fields() {
        let has_own_number = matches!(field.tag, Tag::IDN | Tag::GND_NUMBER | Tag::FORMER_NUMBER | Tag::URI);
        if field.link.is_none() && !has_own_number {
            continue;
        }
        check_small_x(cx, found, index, field);

        if let Some(link) = &field.link {
            for number in [&link.idn, &link.ppn].into_iter().flatten() {
                check_idn(found, Place::Link(index), number);
            }
            if let Some(gnd) = &link.gnd
                && link.gnd != link.idn
            {
                check_digit(found, Place::Link(index), gnd);
            }
        }
        match field.tag {
            Tag::IDN => {
                for (position, idn) in field.enumerated('0') {
                    check_idn(found, Place::Subfield(index, position), idn);
                }
            }
            Tag::GND_NUMBER | Tag::FORMER_NUMBER => {
                for (position, number) in field.enumerated('0') {
                    check_digit(found, Place::Subfield(index, position), number);
                }
            }
            Tag::URI if cx.record.field(Tag::GND_NUMBER).is_none() => {
                if let Some(number) = field.get('a').and_then(identifier::number_in_uri) {
                    check_digit(found, Place::Field(index), number);
                }
            }
            _ => {}
        }
    }
    check_uri(cx, found);
    check_catalogue(cx, found);
}

/// Other systems do not find a number whose check digit is a small `x`.
fn check_small_x(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let is_small =
        |number: &str| number.as_bytes().last() == Some(&b'x') && identifier::is_valid(identifier::bare(number));
    let is_in_link = field.link.as_ref().is_some_and(|link| link.numbers().into_iter().flatten().any(is_small));
    let is_in_own = field.link.is_none() && field.subfields.iter().any(|part| is_small(&part.value));
    if !is_in_link && !is_in_own {
        return;
    }
    let mut mended = field.clone();
    let in_link = mended.link.iter_mut().flat_map(|link| [&mut link.idn, &mut link.gnd, &mut link.ppn]).flatten();
    for number in in_link.chain(mended.subfields.iter_mut().map(|part| &mut part.value)) {
        if is_small(number) {
            number.pop();
            number.push('X');
        }
    }
    let message = text!("Die Prüfziffer ist ein großes X", "The check digit is a capital X");
    found
        .at(Place::Field(index), message)
        .level(Severity::Warning)
        .hint_if(cx.is_old)
        .safe(Purpose::Tidies, [Edit::Replace(index, mended)]);
}

/// PICA3 writes IDNs and PPNs alike, and only the type says whose the bare ones are.
fn check_catalogue(cx: &Context, found: &mut Findings) {
    if let Some(index) = cx.record.fields.iter().position(Field::links_by_ppn)
        && cx.record.catalogue == Catalogue::Dnb
        && cx.record.has_idn()
    {
        let message = text!(
            "Diese Verknüpfung stammt aus dem K10plus, die übrigen Nummern gelten als IDN; ein Datensatz des K10plus hat eine Satzart wie Tbv1",
            "This link is from K10plus, but the other numbers count as IDNs; a record of K10plus has a type such as Tbv1"
        );
        found.at(Place::Link(index), message).level(Severity::Warning);
    }
}

fn check_idn(found: &mut Findings, place: Place, number: &str) {
    if number.contains('-') {
        let message = text!(
            "{number} ist eine GND-Nummer; hierher gehört die IDN",
            "{number} is a GND number; the IDN belongs here"
        );
        found.at(place, message);
    } else {
        check_digit(found, place, number);
    }
}

fn check_digit(found: &mut Findings, place: Place, number: &str) {
    if !identifier::is_valid(number) && !identifier::is_placeholder(number) {
        let message = text!(
            "Die Prüfziffer von {number} stimmt nicht; vergleichen Sie die Nummer mit der GND",
            "The check digit of {number} is wrong; compare the number with the GND"
        );
        found.at(place, message);
    }
}

fn check_uri(cx: &Context, found: &mut Findings) {
    let Some(number) = cx.record.value(Tag::GND_NUMBER, '0').filter(|number| !number.is_empty()) else { return };
    for (index, field) in cx.record.enumerated(Tag::URI) {
        let Some(uri) = field.get('a') else { continue };
        let is_same = identifier::number_in_uri(uri).is_some_and(|own| own.eq_ignore_ascii_case(number));
        if !is_same && !field.is_blank() {
            let tag = cx.tag(Tag::GND_NUMBER);
            let prefix = identifier::URI_PREFIX;
            let message = text!(
                "Die URI passt nicht zur Nummer in {tag}: {prefix}{number}",
                "The URI does not match the number in {tag}: {prefix}{number}"
            );
            found.at(Place::Field(index), message);
        }
    }
}
