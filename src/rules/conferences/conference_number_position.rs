//! The rule `conference-number-position`: a conference's number stands in its name.

use crate::name::{Class, Number, Numbered, Numeral, Position, Setting, words};
use crate::record::{Field, Subfield, Tag};
use crate::rules::heading::reheaded;
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "conference-number-position",
    level: Severity::Warning,
    title: Text::fixed("Zählung einer Konferenz steht im Namen", "A conference's number stands in its name"),
    explanation: Text::fixed(
        "Die Zählung einer Konferenz ist kein Teil ihres Namens, sondern steht im Unterfeld $n. Die Form der Vorlage kann abweichender Name werden.",
        "A conference's number is no part of its name; it stands in subfield $n. The source's form can become a variant.",
    ),
    source: "EH-K-09, RDA 11.2.2.11, 11.6",
    wrong: "111 4th European Summer School$d2014$cBerlin",
    right: "111 European Summer School$n4.$d2014$cBerlin",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    // Each fix looks through the whole record, which should have one heading.
    for (index, field) in cx.record.enumerated(Tag::CONFERENCE).take(10) {
        check_heading(cx, found, index, field);
    }
}

fn check_heading(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if field.has('b') || cx.is_old {
        return;
    }
    let Some((position, name)) = field.enumerated('a').next() else { return };
    let Some(numbered) = Numbered::find(name, Setting::Civil) else { return };
    if !counts_the_conference(&numbered, name, field) {
        return;
    }
    let mut mended = field.replacing(position, numbered.stem());
    if !field.has('n') {
        let first_detail = mended.subfields.iter().position(|subfield| "dcv".contains(subfield.code));
        let number = Subfield::new('n', format!("{}.", numbered.number.value));
        mended.subfields.insert(first_detail.unwrap_or(mended.subfields.len()), number);
    }
    let line = cx.line(&mended);
    let is_word = numbered.number.numeral == Numeral::Word;
    let message = text!("Die Zählung gehört in ihr Unterfeld: {line}", "The number belongs in its subfield: {line}");
    found.at(Place::Subfield(index, position), message).hint_if(is_word).review(reheaded(cx, index, mended));
}

fn counts_the_conference(numbered: &Numbered, name: &str, heading: &Field) -> bool {
    let number = numbered.number;
    let is_same = |written: &str| Number::parse(written, true).is_some_and(|own| own.value == number.value);
    numbered.position == Position::Leading
        && number.ordinal
        && heading.values('n').all(is_same)
        && (number.numeral != Numeral::Word || words::traits(name).has(Class::Meeting))
}
