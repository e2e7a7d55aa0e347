//! The rule `original-mark`: the remark Original is out of place.

use crate::record::{Edit, Field, Tag};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "original-mark",
    level: Severity::Warning,
    title: Text::fixed("Die Bemerkung Original steht falsch", "The remark Original is out of place"),
    explanation: Text::fixed(
        "Die Bemerkung „Original“ kennzeichnet den einen bevorzugten Namen in Originalschrift. Er steht in 7XX.",
        "The remark \"Original\" marks the one preferred name in its original script. That stands in 7XX.",
    ),
    source: "EH-A-09",
    wrong: "151 Moskau\n451 $T01$UCyrl$Lrus%%Москва$vOriginal",
    right: "151 Moskau\n751 $T01$UCyrl$Lrus%%Москва$vOriginal",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let marked: Vec<(usize, &Field)> = cx
        .fields()
        .filter(|(_, field)| field.has('U') && field.values('v').any(|remark| remark == "Original"))
        .collect();
    let mut has_one = false;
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
                finding.review([Edit::Remove(*index), Edit::Insert(Field { tag, ..(*field).clone() })]);
            }
        } else if std::mem::replace(&mut has_one, true) {
            found
                .at(Place::Field(*index), text!("Nur ein Name ist das Original", "Only one name is the original"))
                .hint_if(cx.is_old);
        }
    }
}
