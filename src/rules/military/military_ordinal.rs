//! The rule `military-ordinal`: a unit's number is misspelled.

use super::level_finding::report_level;
use crate::name::{Body, Certainty, Number, Numbered, Numeral, Position, Reading};
use crate::record::{Edit, RecordType};
use crate::rules::heading::level_position;
use crate::rules::numbering::{is_same_stem, spellings};
use crate::rules::{Check, Context, Fault, Findings, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-ordinal",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Zählung einer Einheit ist falsch geschrieben", "A unit's number is misspelled"),
    explanation: Text::fixed(
        "Hinter dem Namen wird eine Ordinalzahl in jeder Sprache mit Punkt geschrieben, nicht mit th, e oder º. Davor stehen Komma und ein Leerzeichen. Eine Kardinalzahl am Ende ist mit und ohne Komma richtig. Ob die Zahl eine Ordinalzahl ist, und ob römisch, zeigt die Vorlage.",
        "Behind the name an ordinal of any language is written with a full stop, not with th, e or º. A comma and one blank stand before it. A cardinal at the end is right with and without the comma. The source shows whether the number is an ordinal, and whether it is Roman.",
    ),
    source: "EH-K-09, EH-K-25, RDA 11.2.2.22.1",
    wrong: "008 kio\n110 USA$bArmy$bInfantry Division, 27th",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let heading = &cx.record.fields[body.index];
    for (depth, _, numbered) in body.numbered_units() {
        let mended =
            |name: String| [Edit::Replace(body.index, heading.replacing(level_position(heading, depth), name))];
        if is_misspelled(&numbered) {
            let name = numbered.behind_comma();
            let message = text!(
                "Komma, Leerzeichen, Ordinalzahl mit Punkt: {name}",
                "Comma, blank, an ordinal with a full stop: {name}"
            );
            report_level(cx, found, body, depth, message)
                .resting_on(numbered.certainty)
                .safe(Purpose::Tidies, mended(name));
        } else if depth == body.name.parents.len()
            && let Some(shown) = shown_otherwise(cx, body, &numbered)
        {
            let name = format!("{}, {}", numbered.stem(), shown.value.normal());
            let written = [shown.value.stem, shown.value.ending].concat();
            let message = text!(
                "Ein abweichender Name hat {written}; ist das die Form der Vorlage, heißt es {name}",
                "A variant has {written}; if that is the source's form, write {name}"
            );
            report_level(cx, found, body, depth, message)
                .resting_on(shown.certainty)
                .giving_up([numbered.number.stem, " ", numbered.number.ending].concat())
                .review(Purpose::Tidies, mended(name));
        }
    }
}

fn is_misspelled(numbered: &Numbered) -> bool {
    let number = numbered.number;
    let is_ordinal = number.ordinal && number.numeral != Numeral::Word && !numbered.has_label();
    match numbered.position {
        Position::Trailing => is_ordinal || !numbered.has_tidy_comma() && !numbered.has_label(),
        Position::AfterComma => {
            is_ordinal && number.ending != "." || !numbered.has_tidy_comma() && !numbered.has_label()
        }
        Position::Leading | Position::Inner => false,
    }
}

/// The number as the variants have it in front, if none has it as the heading does.
fn shown_otherwise<'a>(cx: &'a Context, body: &Body, own: &Numbered) -> Option<Reading<Number<'a>>> {
    if own.position == Position::Leading || !own.is_last() || own.has_label() || own.number.numeral == Numeral::Word {
        return None;
    }
    let mut spellings = spellings(cx, body, own.number.value);
    spellings.retain(|(_, other)| {
        other.number.numeral != Numeral::Word && (other.position == Position::Leading || other.has_label())
    });
    // An Arabic variant beside a Roman heading is what the guideline asks for.
    let agrees = |other: &Number| {
        other.ordinal == own.number.ordinal
            && (other.numeral == Numeral::Arabic || own.number.numeral == Numeral::Roman)
    };
    if spellings.iter().any(|(_, other)| agrees(&other.number)) {
        return None;
    }
    let (field, other) =
        spellings.iter().find(|(_, other)| !other.has_label() && is_same_stem(&other.stem(), &own.stem()))?;
    let is_from_source = field.relation_code() == Some("nauv") || !matches!(other.number.ending, "" | ".");
    let keeps_roman = own.number.numeral == Numeral::Arabic || other.number.numeral == Numeral::Roman;
    keeps_roman.then(|| Certainty::likely_if(is_from_source).of(other.number))
}
