//! The rule `person-name`: a person's name is wrongly divided.

use super::is_particle;
use crate::name::{Class, Number, words};
use crate::record::{Edit, Field, RecordType, Subfield};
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
            let (message, mended) = match divided(field, position) {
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
                .review(mended.map(|mended| Edit::Replace(index, mended)));
        }
    }
}

/// The name at `position` in its subfields, where it shows them. Of several unknown words any may be the surname.
fn divided(field: &Field, position: usize) -> Option<Field> {
    let name = &field.subfields[position].value;
    let words: Vec<&str> = name.split(' ').collect();
    let forenames = words.iter().take(words.len() - 1).take_while(|word| words::is(word, Class::Forename)).count();
    let particles = words[forenames..].iter().take_while(|word| is_particle(word)).count();
    let parts: Vec<(char, String)> = match (name.split_once(','), &words[forenames + particles..]) {
        (Some((surname, forename)), _) => vec![('a', surname.trim().to_owned()), ('d', forename.trim().to_owned())],
        _ if words.len() == 1 || field.has('n') => vec![('P', name.clone())],
        // `Hildegard von Bingen` has no surname.
        (None, [surname])
            if forenames > 0 && (particles == 0 || surname.contains('-')) && Number::alone(surname).is_none() =>
        {
            let (forename, prefix) = (words[..forenames].join(" "), words[forenames..forenames + particles].join(" "));
            vec![('a', (*surname).to_owned()), ('d', forename), ('c', prefix)]
        }
        _ => return None,
    };
    let mut mended = field.clone();
    let filled = parts.into_iter().filter(|(_, value)| !value.is_empty());
    mended.subfields.splice(position..=position, filled.map(|(code, value)| Subfield::new(code, value)));
    Some(mended).filter(|mended| mended.has('d') || mended.has('P'))
}
