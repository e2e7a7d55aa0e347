//! The rule `military-branch-missing`: a unit stands directly under its state.

use super::level_finding::report_level;
use crate::name::{Class, place, words};
use crate::rules::{Context, Findings, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-branch-missing",
    level: Severity::Warning,
    title: Text::fixed("Einheit steht direkt unter dem Staat", "A unit stands directly under its state"),
    explanation: Text::fixed(
        "Eine Einheit wird unter ihrer Teilstreitkraft erfasst, diese unter dem Staat. Nur wo ein Staat keine Teilstreitkräfte hatte, wie das Römische Reich, folgt die Einheit unmittelbar.",
        "A unit is entered under its branch of the forces, and that under the state. Only where a state had no branches, like the Roman Empire, does the unit follow directly.",
    ),
    source: "EH-K-25, RDA 11.2.2.22.1",
    wrong: "008 kio\n110 USA$bEngineer Combat Battalion, 51.",
    right: "008 kio\n110 USA$bArmy$bEngineer Combat Battalion, 51.",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    if !body.is_unit || body.branch.is_some() {
        return;
    }
    let lacks_branch = match body.name.parents.as_slice() {
        [state] => place::has_branches(&state.name),
        [state, first, ..] => {
            place::has_branches(&state.name) && words::traits(&first.name).has_any(&[Class::Unit, Class::Martial])
        }
        [] => false,
    };
    if lacks_branch {
        let message = text!(
            "Zwischen Staat und Einheit fehlt die Teilstreitkraft, in ihrer eigenen Sprache",
            "The branch of the forces, in its own language, is missing between state and unit"
        );
        report_level(cx, found, body, 1, message);
    }
}
