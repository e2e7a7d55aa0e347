//! Rules about values that have a form of their own: numbers, dates, names of persons, addresses.

use super::{Context, Findings, Place, Rule, Severity};
use crate::record::date::{self, Date};
use crate::record::{Edit, Field, RecordType, Subfield, Tag, identifier};
use crate::text::{Text, text};

pub static IDENTIFIER: Rule = Rule {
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
    check: numbers,
};

fn numbers(cx: &Context, found: &mut Findings) {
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

pub static DATE: Rule = Rule {
    id: "date",
    level: Severity::Warning,
    title: Text::fixed("Datum ist unmöglich oder falsch aufgeteilt", "A date is impossible or wrongly divided"),
    explanation: Text::fixed(
        "Ein Datum ist ein Jahr oder TT.MM.JJJJ; X steht für eine unbekannte Ziffer, v für vor Christus. Der Beginn liegt vor dem Ende. PICA3 trennt beide mit $b, nicht mit einem Strich.",
        "A date is a year or DD.MM.YYYY; X stands for an unknown digit, v for before Christ. The start lies before the end. PICA3 separates the two with $b, not with a dash.",
    ),
    source: "EH-S-17, GND-Format",
    wrong: "150 Iltis$gSchiff\n548 1896$b1878$4datb",
    right: "150 Iltis$gSchiff\n548 1878$b1896$4datb",
    check: dates,
};

/// What a value with a dash was meant to be: a day written the ISO way, or a range.
fn undashed(subfield: &Subfield) -> Option<Vec<Subfield>> {
    let value = &subfield.value;
    if date::is_iso_date(value) {
        return Some(vec![Subfield::new(subfield.code, format!("{}.{}.{}", &value[8..], &value[5..7], &value[..4]))]);
    }
    let parts = date::split_period(value);
    let is_range = value.contains(['-', '–'])
        && parts.iter().all(|(code, part)| "ab".contains(*code) && Date::parse(part).is_some());
    is_range.then(|| parts.into_iter().map(|(code, part)| Subfield::new(code, part)).collect())
}

fn dates(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.record.indexed(Tag::TIME) {
        for (position, subfield) in
            field.subfields.iter().enumerate().filter(|(_, subfield)| "abc".contains(subfield.code))
        {
            let (place, value) = (Place::Subfield(index, position), &subfield.value);
            if Date::parse(value).is_some_and(|date| !date.is_possible()) {
                found.at(place, text!("Das Datum {value} gibt es nicht", "There is no such date as {value}"));
            } else if let Some(parts) = undashed(subfield) {
                let mut mended = field.clone();
                let clashes = parts.iter().any(|part| part.code != subfield.code && field.has(part.code));
                mended.subfields.splice(position..=position, parts);
                let line = cx.line(&mended);
                found
                    .at(
                        place,
                        text!(
                            "Ein Strich gehört nicht in dieses Datum; schreiben Sie {line}",
                            "A dash does not belong in this date; write {line}"
                        ),
                    )
                    .review((!clashes).then_some(Edit::Replace(index, mended)));
            }
        }
        let Some(((first, start), (last, end))) = field.indexed('a').next().zip(field.indexed('b').next()) else {
            continue;
        };
        if Date::parse(end).zip(Date::parse(start)).is_some_and(|(end, start)| end.is_before(start)) {
            // `1914-18` is short for a year, not the wrong way round.
            let completed = start
                .get(..start.len().saturating_sub(end.len()))
                .map(|century| format!("{century}{end}"))
                .filter(|year| start.len() == 4 && end.len() == 2 && **year > *start);
            let swapped = || (start.len() == end.len()).then(|| field.replacing(first, end).replacing(last, start));
            let mended = completed.map(|year| field.replacing(last, year)).or_else(swapped);
            found
                .at(
                    Place::Subfield(index, last),
                    text!("Das Ende {end} liegt vor dem Beginn {start}", "The end {end} lies before the start {start}"),
                )
                .review(mended.map(|mended| Edit::Replace(index, mended)));
        }
    }
}

pub static PERSON_NAME: Rule = Rule {
    id: "person-name",
    level: Severity::Warning,
    title: Text::fixed("Personenname ist falsch gegliedert", "A person's name is wrongly divided"),
    explanation: Text::fixed(
        "Eine Person hat entweder einen persönlichen Namen oder Nachname und Vorname, nie beides. Ein einzelner Name ist ein persönlicher Name.",
        "A person has either a personal name or a surname and a forename, never both. A single name is a personal name.",
    ),
    source: "GND-Validierung",
    wrong: "100 Madonna",
    right: "100 $PMadonna",
    check: person_name,
};

fn person_name(cx: &Context, found: &mut Findings) {
    let typed = |field: &Field| {
        field.tag.names(RecordType::Person) && (field.tag.is_heading() || field.tag.is_variant()) && !field.is_blank()
    };
    for (index, field) in cx.fields().filter(|(_, field)| typed(field)) {
        if field.has('P') && (field.has('a') || field.has('d')) || field.has('d') && !field.has('a') {
            found.at(
                Place::Field(index),
                text!(
                    "Entweder ein persönlicher Name oder „Nachname, Vorname“",
                    "Either a personal name or \"surname, forename\""
                ),
            );
        } else if let Some(position) =
            field.position('a').filter(|_| field.tag.is_heading() && !field.has('d') && !field.has('c'))
        {
            let mut personal = field.clone();
            personal.subfields[position].code = 'P';
            let line = cx.line(&personal);
            found
                .at(
                    Place::Subfield(index, position),
                    text!(
                        "Dem Nachnamen fehlt der Vorname; ein einzelner Name: {line}",
                        "The surname lacks a forename; a single name is {line}"
                    ),
                )
                .review([Edit::Replace(index, personal)]);
        }
    }
}

pub static VALUE_FORM: Rule = Rule {
    id: "value-form",
    level: Severity::Warning,
    title: Text::fixed(
        "Adresse, Koordinate oder Notation hat die falsche Form",
        "An address, coordinate or notation has the wrong form",
    ),
    explanation: Text::fixed(
        "Eine Adresse beginnt mit http://, https:// oder ftp://. Längengrade beginnen mit E oder W, Breitengrade mit N oder S. Eine DDC-Notation hat nach der dritten Ziffer einen Punkt, ihre Daten die Form JJJJ-MM-TT.",
        "An address begins with http://, https:// or ftp://. Longitudes begin with E or W, latitudes with N or S. A DDC number has a dot after its third digit, and its dates have the form YYYY-MM-DD.",
    ),
    source: "GND-Validierung",
    wrong: "110 Augsburg$bStadtrat\n670 Homepage$uwww.augsburg.de",
    right: "110 Augsburg$bStadtrat\n670 Homepage$uhttps://www.augsburg.de",
    check: value_form,
};

fn is_ddc_number(number: &str) -> bool {
    let digits = number.bytes().take_while(u8::is_ascii_digit).count();
    number.bytes().all(|byte| byte.is_ascii_digit() || b".-#TABC".contains(&byte))
        && (number.starts_with('T') || (1..=3).contains(&digits))
}

fn value_form(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.fields() {
        for (position, subfield) in
            field.subfields.iter().enumerate().filter(|(_, subfield)| subfield.known && !subfield.value.is_empty())
        {
            let (place, value) = (Place::Subfield(index, position), &subfield.value);
            match (field.tag, subfield.code) {
                (_, 'u') if !["http://", "https://", "ftp://"].iter().any(|scheme| value.starts_with(scheme)) => {
                    let completed = value
                        .starts_with("www.")
                        .then(|| Edit::Replace(index, field.replacing(position, format!("https://{value}"))));
                    found
                        .at(
                            place,
                            text!(
                                "Eine Adresse beginnt mit http://, https:// oder ftp://",
                                "An address begins with http://, https:// or ftp://"
                            ),
                        )
                        .review(completed);
                }
                (Tag::COORDINATES, 'd' | 'e') if !value.starts_with(['E', 'W']) => {
                    found.at(place, text!("Ein Längengrad beginnt mit E oder W", "A longitude begins with E or W"));
                }
                (Tag::COORDINATES, 'f' | 'g') if !value.starts_with(['N', 'S']) => {
                    found.at(place, text!("Ein Breitengrad beginnt mit N oder S", "A latitude begins with N or S"));
                }
                (Tag::DDC | Tag::FORMER_DDC, 'c') if !is_ddc_number(value) => {
                    found.at(
                        place,
                        text!("{value} ist keine DDC-Notation wie 943.087", "{value} is no DDC number such as 943.087"),
                    );
                }
                (Tag::DDC | Tag::FORMER_DDC, 't' | 'g') if !date::is_iso_date(value) => {
                    found.at(place, text!("Schreiben Sie das Datum als JJJJ-MM-TT", "Write the date as YYYY-MM-DD"));
                }
                _ => {}
            }
        }
    }
}
