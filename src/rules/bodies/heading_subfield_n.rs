//! The rule `heading-subfield-n`: a numbering in its own subfield of the heading.

use crate::name::{Class, Number, words};
use crate::record::{Edit, RecordType, Tag};
use crate::rules::heading::reheaded;
use crate::rules::numbering::joined;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "heading-subfield-n",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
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
    check: Check::Record(check),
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
    let (mut is_clear, mut is_term) = (true, false);
    for (depth, level) in name.levels_mut().enumerate() {
        for number in level.numbers.drain(..) {
            let stated = body.numbering_in(&level.name, depth).map(|found| found.number.value);
            // A parliament's number is that of its term, and no part of its name.
            is_term |= (words::head_is(&level.name, Class::Government) || words::is(&level.name, Class::Meeting))
                && !words::is(&level.name, Class::Countable);
            level.name = match (Number::parse(&number, true), stated) {
                (Some(number), None) => joined(cx, body, &level.name, number),
                (None, None) => format!("{} {number}", level.name),
                (number, Some(_)) => {
                    is_clear &= number.map(|number| number.value) == stated;
                    continue;
                }
            };
        }
    }
    let (place, marker) = (Place::Subfield(body.index, position), cx.marker(Tag::BODY, 'n'));
    if is_term {
        let message = text!(
            "Wahlperioden werden nach einer eigenen Regel gezählt",
            "Legislative periods are numbered by a rule of their own"
        );
        found.at(place, message).level(Severity::Hint);
        return;
    } else if !is_clear {
        found.at(place, text!("{marker} steht nur in abweichenden Namen", "{marker} stands only in variants"));
        return;
    }
    let mended = heading.renamed(&name.to_field(Tag::BODY));
    let line = cx.line(&mended);
    let message = text!(
        "{marker} steht nur in abweichenden Namen; schreiben Sie {line}",
        "{marker} stands only in variants; write {line}"
    );
    let was_doubled = mended.name().eq(heading.name().filter(|part| part.code != 'n'));
    found.at(place, message).review(
        Purpose::Tidies,
        if was_doubled { vec![Edit::Replace(body.index, mended)] } else { reheaded(cx, body.index, mended) },
    );
}
