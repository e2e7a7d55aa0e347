//! The rule `repeated`: a field or subfield may stand only once.

use crate::record::{Field, FlawKind, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::schema::{self, FieldDef};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "repeated",
    level: Severity::Error,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags::ALL,
    title: Text::fixed("Feld oder Unterfeld darf nur einmal stehen", "A field or subfield may stand only once"),
    explanation: Text::fixed(
        "Ein Datensatz hat genau einen bevorzugten Namen, und Codefelder wie Ländercode oder Systematik sammeln alle Werte in einem Feld. Weitere Namen gehören in 4XX, eine weitere Beziehungsart in ein eigenes Feld.",
        "A record has exactly one heading, and coded fields such as country or category collect all their values in one field. Further names go to 4XX, a further kind of relation into a field of its own.",
    ),
    source: "GND-Validierung",
    wrong: "110 Mainz$bStadtrat\n110 Mainz$bRat",
    right: "110 Mainz$bStadtrat\n410 Mainz$bRat",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    for flaw in &cx.record.flaws {
        if let FlawKind::RepeatedControl(name) = &flaw.kind {
            let message = text!(
                "Feld {name} darf nur einmal stehen; löschen Sie das falsche",
                "Field {name} may stand only once; delete the wrong one"
            );
            found.at(Place::Line(flaw.span), message).tag = Tag::parse(name);
        }
    }
    let mut seen: Vec<Tag> = Vec::with_capacity(16);
    let mut repeating = cx.survey().repeating.iter().peekable();
    for (index, field) in cx.fields() {
        let may_repeat_code = repeating.next_if_eq(&&index).is_some();
        let Some(def) = schema::field(field.tag) else { continue };
        if field.tag.is_heading() && seen.iter().any(|tag| tag.is_heading()) {
            let variant = cx.tag(field.tag.as_variant());
            let message = text!(
                "Es gibt nur einen bevorzugten Namen; weitere gehören in {variant}",
                "There is only one heading; further names belong in {variant}"
            );
            found.at(Place::Field(index), message);
        } else if !def.repeatable && seen.contains(&field.tag) {
            let name = cx.tag(field.tag);
            let message = text!(
                "Feld {name} darf nur einmal stehen; fassen Sie beide zusammen",
                "Field {name} may stand only once; merge the two"
            );
            found.at(Place::Field(index), message);
        } else if !def.repeatable {
            seen.push(field.tag);
        }
        if may_repeat_code {
            check_subfields(cx, found, index, field, def);
        }
    }
}

fn check_subfields(cx: &Context, found: &mut Findings, index: usize, field: &Field, def: &FieldDef) {
    for (position, subfield) in field.subfields.iter().enumerate().skip(1) {
        let is_again = subfield.known
            && field.subfields[..position].iter().rev().take(40).any(|earlier| earlier.is(subfield.code));
        if !is_again {
            continue;
        }
        let is_copy = field.is_linked() && field.is_name_code(subfield.code);
        if let Some(def) = def.subfield(subfield.code)
            && !def.repeatable
            && !is_copy
        {
            let (name, marker) = (cx.tag(field.tag), cx.marker(field.tag, subfield.code));
            let message = text!(
                "{marker} ({}) darf in {name} nur einmal stehen",
                "{marker} ({}) may stand only once in {name}",
                def.label
            );
            found.at(Place::Subfield(index, position), message);
        }
    }
}
