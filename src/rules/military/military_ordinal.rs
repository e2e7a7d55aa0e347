//! The rule `military-ordinal`: a unit's number is misspelled.

use super::level_finding::report_level;
use crate::name::{Numeral, Position};
use crate::record::Edit;
use crate::rules::heading::level_position;
use crate::rules::{Context, Findings, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-ordinal",
    level: Severity::Warning,
    title: Text::fixed("Zählung einer Einheit ist falsch geschrieben", "A unit's number is misspelled"),
    explanation: Text::fixed(
        "Hinter dem Namen wird eine Ordinalzahl in jeder Sprache mit Punkt geschrieben, nicht mit th, e oder º. Davor stehen Komma und ein Leerzeichen. Eine Kardinalzahl am Ende ist mit und ohne Komma richtig.",
        "Behind the name an ordinal of any language is written with a full stop, not with th, e or º. A comma and one blank stand before it. A cardinal at the end is right with and without the comma.",
    ),
    source: "EH-K-09, EH-K-25, RDA 11.2.2.22.1",
    wrong: "008 kio\n110 USA$bArmy$bInfantry Division, 27th",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let heading = &cx.record.fields[body.index];
    for (depth, _, numbered) in body.numbered_units() {
        let number = numbered.number;
        let has_ending = number.ordinal && number.numeral != Numeral::Word && number.ending != ".";
        let stands_behind = matches!(numbered.position, Position::AfterComma | Position::Trailing);
        let has_untidy_comma = !numbered.has_tidy_comma() && !numbered.has_label();
        if stands_behind && has_ending || has_untidy_comma {
            let name = numbered.behind_comma();
            let message = text!(
                "Komma, Leerzeichen, Ordinalzahl mit Punkt: {name}",
                "Comma, blank, an ordinal with a full stop: {name}"
            );
            let mended = heading.replacing(level_position(heading, depth), name);
            report_level(cx, found, body, depth, message).safe([Edit::Replace(body.index, mended)]);
        }
    }
}
