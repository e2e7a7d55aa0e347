//! The rule `number-mismatch`: a variant has another number.

use crate::name::{Body, Number};
use crate::record::{Field, RecordType};
use crate::rules::numbering::{is_same_stem, present_variants};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "number-mismatch",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("410"),
    title: Text::fixed("Abweichender Name hat eine andere Zählung", "A variant has another number"),
    explanation: Text::fixed(
        "Derselbe Name mit einer anderen Zählung bezeichnet eine andere Körperschaft. Eine der Zahlen ist vertippt. Ein früherer Name bekommt den Code nafr oder eine Bemerkung.",
        "The same name with another number means another body. One of the numbers is mistyped. An earlier name gets the code nafr or a remark.",
    ),
    source: "EH-K-09, ÜR K5/K6",
    wrong: "110 Université Paris 8\n410 Université Paris$n9",
    right: "110 Université Paris 8\n410 Université Paris$n8",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| body.name.own.numbers.is_empty()) else { return };
    let own = body.numbering();
    if own.is_none() && (!body.is_unit() || !body.name.own.qualifiers.is_empty()) {
        return;
    }
    let stem = own.map_or_else(|| body.name.own.name.clone(), |own| own.stem());
    for (index, field, name) in present_variants(cx) {
        let Some((other_stem, other)) = stem_and_number(body, field, name) else { continue };
        if !is_same_stem(&stem, &other_stem) {
            continue;
        }
        let Some(value) = own.map(|own| own.number.value) else {
            let message = text!(
                "Dem Namen fehlt die Zählung {other}, die ein abweichender Name hat",
                "The name lacks the number {other}, which a variant has"
            );
            found.at(Place::Field(body.index), message).hint_if(cx.is_old);
            return;
        };
        if value != other {
            let message = text!(
                "Hier steht die Zählung {other}, im bevorzugten Namen {value}",
                "This has the number {other}, and the heading {value}"
            );
            found.at(Place::Field(index), message).hint_if(cx.is_old);
        }
    }
}

fn stem_and_number(body: &Body, variant: &Field, name: &str) -> Option<(String, u32)> {
    let last = variant.name().filter(|subfield| subfield.code != 'g').last()?;
    if last.code == 'n' {
        return Some((name.to_owned(), Number::parse(&last.value, true)?.value));
    }
    body.own_numbering_in(name).map(|found| (found.stem(), found.number.value))
}
