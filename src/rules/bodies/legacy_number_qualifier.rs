//! The rule `legacy-number-qualifier`: a numbering stands in a qualifier.

use crate::name::{Class, Number, words};
use crate::record::{Edit, Field, RecordType, Subfield, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "legacy-number-qualifier",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("410 411"),
    title: Text::fixed("Zählung steht im Zusatz", "A numbering stands in a qualifier"),
    explanation: Text::fixed(
        "Die Migration konnte Zählungen nicht von anderen Zusätzen unterscheiden. Eine Zählung gehört als arabische Zahl in $n; eine Jahreszahl bleibt Zusatz.",
        "The migration could not tell numberings from other qualifiers. A numbering belongs in $n as an Arabic number; a year remains a qualifier.",
    ),
    source: "ÜR K5/K6, RSWK § 602,5",
    wrong: "110 Université Lumière Lyon 2\n410 Université Lumière Lyon$g2",
    right: "110 Université Lumière Lyon 2\n410 Université Lumière Lyon$n2",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if cx.kind == Some(RecordType::Work) {
        return;
    }
    for (position, qualifier) in field.enumerated('g') {
        if found.has_enough_on(index) {
            break;
        }
        let Some(mended) = with_number_moved(cx, field, position, qualifier) else { continue };
        let line = cx.line(&mended);
        let message = text!("Eine Zählung ist kein Zusatz: {line}", "A numbering is no qualifier: {line}");
        let exists = cx.has_field(&mended);
        let edit = if exists { Edit::Remove(index) } else { Edit::Replace(index, mended) };
        found.at(Place::Subfield(index, position), message).review(Purpose::Guesses, [edit]);
    }
}

/// `field` with the numbering out of its qualifier at `position` and in `$n`; `None` if it has none of its own.
fn with_number_moved(cx: &Context, field: &Field, position: usize, qualifier: &str) -> Option<Field> {
    let mut parts: Vec<&str> = qualifier.split(", ").collect();
    let (at, value) = parts.iter().enumerate().find_map(|(at, part)| Some((at, Number::alone(part)?.value)))?;
    // In `Heer. Regiment, 115` the number is the parent's.
    let is_parents =
        at > 0 && (qualifier.contains(". ") || words::traits(parts[at - 1]).has_any(&[Class::Unit, Class::Formation]));
    let is_number = |position: usize| field.subfields.get(position).is_some_and(|subfield| subfield.is('n'));
    if is_parents || is_number(position + 1) || position > 0 && is_number(position - 1) {
        return None;
    }
    parts.remove(at);
    let stop = if field.tag == Tag::CONFERENCE_VARIANT && !cx.is_old { "." } else { "" };
    let mut mended = field.clone();
    mended.subfields[position] = Subfield::new('n', format!("{value}{stop}"));
    if !parts.is_empty() {
        mended.subfields.insert(position + 1, Subfield::new('g', parts.join(", ")));
    }
    Some(mended)
}
