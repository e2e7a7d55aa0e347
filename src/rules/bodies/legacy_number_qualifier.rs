//! The rule `legacy-number-qualifier`: a numbering stands in a qualifier.

use crate::name::{Class, Number, words};
use crate::record::{Edit, RecordType, Subfield, Tag};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "legacy-number-qualifier",
    level: Severity::Hint,
    title: Text::fixed("Zählung steht im Zusatz", "A numbering stands in a qualifier"),
    explanation: Text::fixed(
        "Die Migration konnte Zählungen nicht von anderen Zusätzen unterscheiden. Eine Zählung gehört als arabische Zahl in $n; eine Jahreszahl bleibt Zusatz.",
        "The migration could not tell numberings from other qualifiers. A numbering belongs in $n as an Arabic number; a year remains a qualifier.",
    ),
    source: "ÜR K5/K6, RSWK § 602,5",
    wrong: "110 Université Lumière Lyon 2\n410 Université Lumière Lyon$g2",
    right: "110 Université Lumière Lyon 2\n410 Université Lumière Lyon$n2",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let counts = |number: &Number| {
        number.value < 1000 && number.numeral != crate::name::Numeral::Word && !number.stem.contains(['L', 'C'])
            || number.stem.len() > 3 && number.numeral == crate::name::Numeral::Roman
    };
    for (index, field) in cx.fields().filter(|(_, field)| {
        matches!(field.tag, Tag::BODY_VARIANT | Tag::CONFERENCE_VARIANT) && cx.kind != Some(RecordType::Work)
    }) {
        for (position, qualifier) in field.indexed('g') {
            let mut parts: Vec<&str> = qualifier.split(", ").collect();
            // In `Heer. Regiment, 115` the number is the parent's.
            let is_parents = |at: usize| {
                at > 0
                    && (qualifier.contains(". ")
                        || words::traits(parts[at - 1]).has_any(&[Class::Unit, Class::Formation]))
            };
            let Some((at, number)) =
                parts.iter().enumerate().find_map(|(at, part)| Some((at, Number::parse(part, true).filter(counts)?)))
            else {
                continue;
            };
            if is_parents(at)
                || field
                    .subfields
                    .get(position + 1)
                    .into_iter()
                    .chain(field.subfields.get(position.wrapping_sub(1)))
                    .any(|next| next.is('n'))
            {
                continue;
            }
            parts.remove(at);
            let stop = if field.tag == Tag::CONFERENCE_VARIANT && !cx.record.is_old() { "." } else { "" };
            let rest = (!parts.is_empty()).then(|| Subfield::new('g', parts.join(", ")));
            let mut mended = field.clone();
            mended.subfields.splice(
                position..=position,
                [Subfield::new('n', format!("{}{stop}", number.value))].into_iter().chain(rest),
            );
            let line = cx.line(&mended);
            let edit = if cx.record.all(field.tag).any(|other| *other == mended) {
                Edit::Remove(index)
            } else {
                Edit::Replace(index, mended)
            };
            found
                .at(
                    Place::Subfield(index, position),
                    text!("Eine Zählung ist kein Zusatz: {line}", "A numbering is no qualifier: {line}"),
                )
                .review([edit]);
        }
    }
}
