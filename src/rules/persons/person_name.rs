//! The rule `person-name`: a person's name is wrongly divided.

use crate::record::{Edit, RecordType};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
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
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.fields() {
        let is_own_name = field.tag.names(RecordType::Person) && (field.tag.is_heading() || field.tag.is_variant());
        if !is_own_name || field.is_blank() {
            continue;
        }
        if field.has('P') && (field.has('a') || field.has('d')) || field.has('d') && !field.has('a') {
            let message = text!(
                "Entweder ein persönlicher Name oder „Nachname, Vorname“",
                "Either a personal name or \"surname, forename\""
            );
            found.at(Place::Field(index), message);
        } else if let Some(position) = field.position('a')
            && field.tag.is_heading()
            && !field.has('d')
            && !field.has('c')
        {
            let mut personal = field.clone();
            personal.subfields[position].code = 'P';
            let line = cx.line(&personal);
            let message = text!(
                "Dem Nachnamen fehlt der Vorname; ein einzelner Name: {line}",
                "The surname lacks a forename; a single name is {line}"
            );
            found.at(Place::Subfield(index, position), message).review([Edit::Replace(index, personal)]);
        }
    }
}
