//! The rule `duplicate`: the same thing stands twice.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use crate::record::{Edit, Field, RecordType};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::schema::{self, CodeList, Marker};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "duplicate",
    level: Severity::Warning,
    title: Text::fixed("Dasselbe steht zweimal", "The same thing stands twice"),
    explanation: Text::fixed(
        "Ein zweites gleiches Feld oder ein abweichender Name, der dem bevorzugten gleicht, bringt keinen neuen Sucheinstieg. Verglichen wird unabhängig davon, ob Umlaute zerlegt gespeichert sind.",
        "A second equal field, or a variant that equals the heading, adds no access point. The comparison ignores whether accents are stored decomposed.",
    ),
    source: "GND-Validierung",
    wrong: "110 Köln$bRat\n410 Rat$gKöln\n410 Rat$gKöln",
    right: "110 Köln$bRat\n410 Rat$gKöln",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let mut first_with: FxHashMap<u64, &Field> =
        FxHashMap::with_capacity_and_hasher(cx.record.fields.len(), Default::default());
    let heading = cx.record.heading();
    for (index, field) in cx.fields().filter(|(_, field)| !field.is_blank()) {
        let Some(def) = schema::field(field.tag).filter(|def| !def.system) else { continue };
        let mut hasher = FxHasher::default();
        (field.tag, field.link.as_ref().map(|link| (&link.idn, &link.gnd)), &field.life_dates).hash(&mut hasher);
        field.subfields.iter().for_each(|subfield| (subfield.code, &subfield.value).hash(&mut hasher));
        let first = *first_with.entry(hasher.finish()).or_insert(field);
        let repeats = |heading: &Field| {
            let is_bare =
                field.subfields.len() == heading.name().count() + usize::from(field.relation_code() == Some("nauv"));
            field.tag.is_variant()
                && is_bare
                && field.same_name(heading)
                && field.life_dates.is_none()
                && (!field.tag.names(RecordType::Work) || field.creator == heading.creator)
        };
        if !std::ptr::eq(first, field) && first == field && first.span != field.span {
            found
                .at(
                    Place::Field(index),
                    text!("Dieses Feld steht schon weiter oben", "This field stands further up already"),
                )
                .safe([Edit::Remove(index)]);
        } else if heading.is_some_and(repeats) {
            found
                .at(
                    Place::Field(index),
                    text!("Der abweichende Name gleicht dem bevorzugten", "This variant equals the heading"),
                )
                .safe([Edit::Remove(index)]);
        } else if def.unmarked().is_some_and(|def| def.marker == Marker::List) && CodeList::of(field.tag, 'a').is_some()
        {
            let again = field
                .subfields
                .iter()
                .enumerate()
                .find(|(position, code)| field.subfields[..*position].contains(code) && !code.value.is_empty());
            if let Some((position, subfield)) = again {
                let code = &subfield.value;
                found
                    .at(
                        Place::Subfield(index, position),
                        text!("Der Code {code} steht zweimal", "The code {code} stands twice"),
                    )
                    .safe([Edit::Replace(index, field.without(position))]);
            }
        }
    }
}
