//! The rule `military-levels`: levels between branch and unit.

use super::level_finding::report_level;
use crate::name::{displayed, names_several_units};
use crate::record::RecordType;
use crate::rules::{Check, Context, Fault, Findings, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-levels",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Zwischenstufen im Namen einer Einheit", "Levels between branch and unit"),
    explanation: Text::fixed(
        "Eine Einheit steht in der Regel direkt unter der Teilstreitkraft. Zwischenstufen gehören nur dann in den bevorzugten Namen, wenn sie gleichnamige Einheiten unterscheiden; sonst sind sie ein abweichender Name.",
        "As a rule a unit stands directly under its branch. Levels between belong in the heading only to tell namesakes apart; otherwise they make a variant.",
    ),
    source: "EH-K-25, RDA 11.2.2.22.1",
    wrong: "008 kio\n110 USA$bArmy$bCorps, XXIV$bInfantry Division, 27.",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    if body.is_unit()
        && names_several_units(&body.name.own.name)
        && displayed::read(&cx.record.fields[body.index], cx.record).is_none()
    {
        let message = text!(
            "Jede Einheit ist eine eigene Stufe, die höhere zuerst und jede mit ihrer Zählung hinten",
            "Each unit is a level of its own, the higher one first and each with its number behind it"
        );
        report_level(cx, found, body, body.name.parents.len(), message);
    }
    let Some(branch) = body.branch else { return };
    if body.is_unit() && body.name.parents.len() > branch + 1 {
        let message = text!(
            "Zwischenstufen nur, wenn sie gleichnamige Einheiten unterscheiden",
            "Levels between only if they tell namesakes apart"
        );
        report_level(cx, found, body, branch + 1, message);
    }
}
