//! The rule `heading-subfield-n`: a numbering in its own subfield of the heading.

use crate::name::Number;
use crate::record::Tag;
use crate::rules::heading::reheaded;
use crate::rules::numbering::joined;
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "heading-subfield-n",
    level: Severity::Warning,
    title: Text::fixed(
        "Zählung im eigenen Unterfeld des bevorzugten Namens",
        "A numbering in its own subfield of the heading",
    ),
    explanation: Text::fixed(
        "Im bevorzugten Namen einer Körperschaft ist die Zählung Teil des Namens. Das Unterfeld $n gibt es nur in abweichenden Namen. Ob ein Punkt folgt, zeigt die Vorlage.",
        "In the heading of a body the numbering is part of the name. Subfield $n exists only in variants. The source shows whether a full stop follows.",
    ),
    source: "EH-K-25, ÜR K5/K6, RDA 11.13.2.1",
    wrong: "008 kio\n110 USA$bArmy$bInfantry Division$n27",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.\n410 USA$bArmy$bInfantry Division$n27",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let heading = &cx.record.fields[body.index];
    let Some(position) = heading.position('n') else { return };
    // A conference under the wrong tag is right to have it.
    if heading.has('d') || cx.record.entity_codes().any(|code| code.starts_with('v')) {
        return;
    }
    let mut name = body.name.clone();
    for level in name.levels_mut() {
        for number in level.numbers.drain(..) {
            level.name = match Number::parse(&number, true) {
                Some(number) => joined(cx, body, &level.name, number),
                None => format!("{} {number}", level.name),
            };
        }
    }
    let mended = heading.renamed(&name.to_field(Tag::BODY));
    let marker = cx.marker(Tag::BODY, 'n');
    let line = cx.line(&mended);
    let message = text!(
        "{marker} steht nur in abweichenden Namen; schreiben Sie {line}",
        "{marker} stands only in variants; write {line}"
    );
    found.at(Place::Subfield(body.index, position), message).review(reheaded(cx, body.index, mended));
}
