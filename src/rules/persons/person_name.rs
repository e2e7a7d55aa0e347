//! The rule `person-name`: a person's name is wrongly divided.

use crate::record::{Edit, Field, RecordType};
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
