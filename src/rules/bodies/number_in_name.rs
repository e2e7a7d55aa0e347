//! The rule `number-in-name`: the numbering stands otherwise than in the source.

use crate::name::{Number, Numeral, Position};
use crate::record::{RecordType, Tag};
use crate::rules::heading::{level_position, reheaded};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "number-in-name",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed(
        "Die Zählung steht anders als in der Vorlage",
        "The numbering stands otherwise than in the source",
    ),
    explanation: Text::fixed(
        "Eine Zählung, die zum Namen gehört, bleibt an ihrem Platz; nur bei militärischen Einheiten rückt sie hinter ein Komma. Eine römische Zahl bleibt römisch.",
        "A numbering that is part of the name stays in its place; only in military units does it move behind a comma. A Roman number stays Roman.",
    ),
    source: "EH-K-09, EH-K-25",
    wrong: "008 kir\n110 Presbyterian Church of Baltimore, 2.",
    right: "008 kir\n110 Second Presbyterian Church of Baltimore",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| !cx.is_old && body.name.own.numbers.is_empty()) else { return };
    let Some(own) = body.numbering() else { return };
    let heading = &cx.record.fields[body.index];
    let position = level_position(heading, body.name.parents.len());
    let place = Place::Subfield(body.index, position);
    // Under a jurisdiction, chambers and committees are counted like units.
    if own.position == Position::AfterComma && own.number.ordinal && body.name.parents.is_empty() && !body.is_unit() {
        let message =
            text!("Die Zählung bleibt, wo die Vorlage sie hat", "The numbering stays where the source has it");
        found.at(place, message);
        return;
    }
    let sources = cx
        .record
        .relations(Tag::BODY_VARIANT, "nauv")
        .filter_map(|source| source.name().filter(|part| matches!(part.code, 'a' | 'b')).last());
    let numbers: Vec<Number> = sources.filter_map(|name| Some(body.own_numbering_in(&name.value)?.number)).collect();
    if let Some(roman) = numbers.first()
        && own.number.numeral == Numeral::Arabic
        && numbers.iter().all(|number| number.numeral == Numeral::Roman && number.value == own.number.value)
    {
        let number = format!("{}{}", roman.stem, if own.number.ordinal { "." } else { "" });
        let mended = heading.replacing(position, own.with_number(&number));
        let message = text!("Die Vorlage zählt römisch: {number}", "The source has a Roman number: {number}");
        found.at(place, message).review(Purpose::Guesses, reheaded(cx, body.index, mended));
    }
}
