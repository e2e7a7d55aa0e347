//! The rule `empty`: a field or subfield without content.

use crate::record::{Edit, RecordType};
use crate::rules::survey::lacks_first_part;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "empty",
    level: Severity::Warning,
    fault: Fault::Empty,
    types: &RecordType::ALL,
    tags: Tags::ALL,
    title: Text::fixed("Feld oder Unterfeld ohne Inhalt", "A field or subfield without content"),
    explanation: Text::fixed(
        "Leere Felder und Unterfelder bleiben oft von Schablonen übrig. Füllen Sie sie aus oder löschen Sie sie.",
        "Empty fields and subfields are often left over from templates. Fill them in or delete them.",
    ),
    source: "GND-Validierung",
    wrong: "110 Mainz$bStadtrat$g",
    right: "110 Mainz$bStadtrat",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.unusual_fields() {
        let needs_name = field.tag.is_variant() || field.tag.is_relation();
        let name = cx.tag(field.tag);
        if field.is_blank() {
            let message = text!(
                "Feld {name} ist leer; füllen Sie es aus oder löschen Sie es",
                "Field {name} is empty; fill it in or delete it"
            );
            found.at(Place::Field(index), message).remove(index, field);
            continue;
        }
        if lacks_first_part(field) {
            let message =
                text!("In Feld {name} fehlt der Anfang des Namens", "Field {name} lacks the beginning of its name");
            found.at(Place::Field(index), message).level(if field.tag.is_heading() {
                Severity::Error
            } else {
                Severity::Warning
            });
        }
        let lacks_name = needs_name && !field.is_linked() && field.name().all(|part| part.value.is_empty());
        if lacks_name && field.subfields.iter().all(|subfield| subfield.known) {
            let message = text!("In Feld {name} fehlt der Name oder das Datum", "Field {name} lacks its name or date");
            let finding = found.at(Place::Field(index), message);
            if field.subfields.iter().all(|subfield| subfield.value.is_empty() || subfield.code == '4') {
                finding.remove(index, field);
            }
            continue;
        }
        for (position, subfield) in field.subfields.iter().enumerate() {
            // A relation's empty code is reported as missing.
            let is_relation_code = subfield.code == '4' && field.tag.is_relation();
            if is_relation_code || !subfield.is_blank() {
                continue;
            }
            let marker = cx.marker(field.tag, subfield.code);
            let message = text!(
                "Leeres Unterfeld {marker} in {name}; füllen Sie es aus oder löschen Sie es",
                "Empty subfield {marker} in {name}; fill it in or delete it"
            );
            let finding = found.at(Place::Subfield(index, position), message);
            // A code that the field does not have may be text, as in `US$h`.
            let clings = position > 0 && field.subfields[position - 1].span.end == subfield.span.start;
            if !subfield.known && subfield.code.is_alphanumeric() && clings {
                finding.review(Purpose::Removes, [Edit::remove_subfield(index, position)]);
            } else {
                finding.safe(Purpose::Removes, [Edit::remove_subfield(index, position)]);
            }
        }
    }
}
