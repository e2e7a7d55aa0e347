//! The rule `original-mark`: the remark Original is out of place.

use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "original-mark",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags::ALL,
    title: Text::fixed("Die Bemerkung Original steht falsch", "The remark Original is out of place"),
    explanation: Text::fixed(
        "Die Bemerkung „Original“ kennzeichnet den bevorzugten Namen in Originalschrift, einen je Schrift und Sprache. Er steht in 7XX.",
        "The remark \"Original\" marks the preferred name in its original script, one for each script and language. That stands in 7XX.",
    ),
    source: "EH-A-09",
    wrong: "151 Moskau\n451 $T01$UCyrl$Lrus%%Москва$vOriginal",
    right: "151 Moskau\n751 $T01$UCyrl$Lrus%%Москва$vOriginal",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if !cx.survey().may_have_code('U') {
        return;
    }
    let marked: Vec<(usize, &Field)> = cx
        .fields()
        .filter(|(_, field)| field.has('U') && field.values('v').any(|remark| remark == "Original"))
        .collect();
    let mut seen = Vec::new();
    for (index, field) in &marked {
        if field.tag.is_variant() {
            let tag = Tag(field.tag.0 + 300);
            let name = cx.tag(tag);
            let finding = found
                .at(
                    Place::Field(*index),
                    text!("Der Name im Original steht in {name}", "The name in the original stands in {name}"),
                )
                .hint_if(cx.is_old);
            if marked.len() == 1 {
                finding
                    .review(Purpose::Tidies, [Edit::Remove(*index), Edit::Insert(Field { tag, ..(*field).clone() })]);
            }
        } else if seen.contains(&[field.get('U'), field.get('L')]) {
            found
                .at(
                    Place::Field(*index),
                    text!(
                        "Je Schrift und Sprache ist nur ein Name das Original",
                        "In each script and language only one name is the original"
                    ),
                )
                .hint_if(cx.is_old);
        } else {
            seen.push([field.get('U'), field.get('L')]);
        }
    }
}
