//! The rule `person-name`: a person's name is wrongly divided.

use crate::name::person::{self, PersonName};
use crate::name::{Class, words};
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
    for (index, field) in cx.fields() {
        let is_own_name = field.tag.names(RecordType::Person)
            && (field.tag.is_heading() || field.tag.is_variant() || field.tag.is_relation() && field.link.is_none());
        if !is_own_name || field.is_blank() || field.tag.is_heading() && cx.record.is_entity("pif") {
            continue;
        }
        if field.has('P') && (field.has('a') || field.has('d'))
            || !field.has('a') && !field.has('P') && (field.has('d') || field.tag.is_heading())
        {
            let message = text!(
                "Entweder ein persönlicher Name oder „Nachname, Vorname“",
                "Either a personal name or \"surname, forename\""
            );
            found.at(Place::Field(index), message);
        } else if let Some(position) = field.position('a')
            && !field.subfields[position].value.is_empty()
            && !field.has('d')
            && !field.has('c')
        {
            let (message, mended) = match divided(cx, field, position) {
                Some(mended) => {
                    let line = cx.line(&mended);
                    (
                        text!("Der Name ist anders gegliedert: {line}", "The name is divided otherwise: {line}"),
                        Some(mended),
                    )
                }
                None => {
                    let marker = cx.marker(field.tag, 'P');
                    let message = text!(
                        "Schreiben Sie „Nachname, Vorname“, oder einen persönlichen Namen in {marker}",
                        "Write \"surname, forename\", or a personal name in {marker}"
                    );
                    (message, None)
                }
            };
            found
                .at(Place::Subfield(index, position), message)
                .hint_if(cx.is_old && !field.tag.is_heading())
                .review(mended.map(|mended| Edit::Replace(index, mended)));
        }
    }
}

/// The name at `position` in its subfields, where it shows them.
fn divided(cx: &Context, field: &Field, position: usize) -> Option<Field> {
    let typed = &field.subfields[position].value;
    let parts = match PersonName::read(typed, person::language_of(cx.record)).likely() {
        _ if field.has('n') => Field::new(field.tag).with('P', typed),
        // A degree would be lost.
        Some(name) if !words::begins_with(typed, Class::Degree) => name.to_field(field.tag),
        _ => return None,
    };
    let mut mended = field.clone();
    mended.subfields.splice(position..=position, parts.subfields);
    Some(mended).filter(|mended| mended.values('l').count() < 2)
}
