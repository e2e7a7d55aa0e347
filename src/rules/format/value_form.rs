//! The rule `value-form`: an address, coordinate or notation has the wrong form.

use crate::record::{Edit, FlawKind, RecordType, Tag, date};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "value-form",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags::ALL,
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
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    for flaw in &cx.record.flaws {
        if let FlawKind::WrongLength(name, length, right) = &flaw.kind {
            let message = text!(
                "{name} hat {length} Stellen statt {right}; die Stelle bestimmt die Bedeutung",
                "{name} has {length} places instead of {right}; the place decides the meaning"
            );
            found.at(Place::Line(flaw.span), message);
        } else if let FlawKind::UriOfOtherRelation(other) = flaw.kind {
            let message = text!(
                "Die URI gehört zum Code {other}. Berichtigen Sie den Code, oder löschen Sie die URI und ihren Text.",
                "The URI is that of the code {other}. Correct the code, or delete the URI and its phrase."
            );
            found.at(cx.field_on(flaw.span).map_or(Place::Line(flaw.span), Place::Field), message);
        }
    }
    for (index, field) in cx.fields() {
        let is_formal = matches!(field.tag, Tag::COORDINATES | Tag::DDC | Tag::FORMER_DDC);
        if !is_formal && !field.has('u') {
            continue;
        }
        for (position, subfield) in field.subfields.iter().enumerate() {
            let value = &subfield.value;
            let has_form = is_formal || subfield.code == 'u';
            if !has_form || !subfield.known || value.is_empty() {
                continue;
            }
            let place = Place::Subfield(index, position);
            match (field.tag, subfield.code) {
                (_, 'u') if !["http://", "https://", "ftp://"].iter().any(|scheme| value.starts_with(scheme)) => {
                    let message = text!(
                        "Eine Adresse beginnt mit http://, https:// oder ftp://",
                        "An address begins with http://, https:// or ftp://"
                    );
                    let finding = found.at(place, message);
                    if value.starts_with("www.") {
                        finding.review(Purpose::Tidies, [Edit::set_value(index, position, format!("https://{value}"))]);
                    }
                }
                (Tag::COORDINATES, 'd' | 'e') if !value.starts_with(['E', 'W']) => {
                    let message = text!("Ein Längengrad beginnt mit E oder W", "A longitude begins with E or W");
                    found.at(place, message);
                }
                (Tag::COORDINATES, 'f' | 'g') if !value.starts_with(['N', 'S']) => {
                    let message = text!("Ein Breitengrad beginnt mit N oder S", "A latitude begins with N or S");
                    found.at(place, message);
                }
                (Tag::DDC | Tag::FORMER_DDC, 'c') if !is_ddc_number(value) => {
                    let message =
                        text!("{value} ist keine DDC-Notation wie 943.087", "{value} is no DDC number such as 943.087");
                    found.at(place, message);
                }
                (Tag::DDC | Tag::FORMER_DDC, 't' | 'g') if !date::is_iso_date(value) => {
                    let message = text!("Schreiben Sie das Datum als JJJJ-MM-TT", "Write the date as YYYY-MM-DD");
                    found.at(place, message);
                }
                _ => {}
            }
        }
    }
}

fn is_ddc_number(number: &str) -> bool {
    let digits = number.bytes().take_while(u8::is_ascii_digit).count();
    number.bytes().all(|byte| byte.is_ascii_digit() || b".-#TABC".contains(&byte))
        && (number.starts_with('T') || (1..=3).contains(&digits))
}
