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
    for (index, field) in cx.fields() {
        let Some(def) = schema::field(field.tag) else { continue };
        if def.system || field.is_blank() {
            continue;
        }
        let first = *first_with.entry(hash_of(field)).or_insert(field);
        if !std::ptr::eq(first, field) && first == field && first.span != field.span {
            let message = text!("Dieses Feld steht schon weiter oben", "This field stands further up already");
            found.at(Place::Field(index), message).safe([Edit::Remove(index)]);
        } else if heading.is_some_and(|heading| repeats_heading(field, heading)) {
            let message = text!("Der abweichende Name gleicht dem bevorzugten", "This variant equals the heading");
            found.at(Place::Field(index), message).safe([Edit::Remove(index)]);
        } else if def.unmarked().is_some_and(|def| def.marker == Marker::List)
            && CodeList::of(field.tag, 'a').is_some()
            && let Some(position) = repeated_code(field)
        {
            let code = &field.subfields[position].value;
            let message = text!("Der Code {code} steht zweimal", "The code {code} stands twice");
            let edit = Edit::Replace(index, field.without(position));
            found.at(Place::Subfield(index, position), message).safe([edit]);
        }
    }
}

fn hash_of(field: &Field) -> u64 {
    let mut hasher = FxHasher::default();
    let numbers = field.link.as_ref().map(|link| (&link.idn, &link.gnd));
    (field.tag, numbers, &field.life_dates).hash(&mut hasher);
    for subfield in &field.subfields {
        (subfield.code, &subfield.value).hash(&mut hasher);
    }
    hasher.finish()
}

fn repeats_heading(field: &Field, heading: &Field) -> bool {
    if !field.tag.is_variant() {
        return false;
    }
    let is_bare = field.subfields.len() == heading.name().count() + usize::from(field.relation_code() == Some("nauv"));
    is_bare
        && field.same_name(heading)
        && field.life_dates.is_none()
        && (!field.tag.names(RecordType::Work) || field.creator == heading.creator)
}

/// Where a code first stands for the second time.
fn repeated_code(field: &Field) -> Option<usize> {
    for (position, code) in field.subfields.iter().enumerate() {
        if field.subfields[..position].contains(code) && !code.value.is_empty() {
            return Some(position);
        }
    }
    None
}
