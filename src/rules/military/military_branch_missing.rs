//! The rule `military-branch-missing`: a unit stands directly under its state.

use super::branch_choice;
use super::level_finding::report_level;
use crate::name::Level;
use crate::name::forces::Arm;
use crate::record::RecordType;
use crate::rules::{Check, Context, Fault, Findings, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-branch-missing",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Einheit steht direkt unter dem Staat", "A unit stands directly under its state"),
    explanation: Text::fixed(
        "Eine Einheit wird unter ihrer Teilstreitkraft erfasst, diese unter dem Staat. Nur wo ein Staat keine Teilstreitkräfte hatte, wie das Römische Reich, folgt die Einheit unmittelbar. Die Korrektur bietet die Teilstreitkräfte des Staates an, zuerst die, für die Beziehung, Art der Einheit und Zeit sprechen.",
        "A unit is entered under its branch of the forces, and that under the state. Only where a state had no branches, like the Roman Empire, does the unit follow directly. The fix offers the state's branches, first the one that relation, kind of unit and dates speak for.",
    ),
    source: "EH-K-25, RDA 11.2.2.22.1",
    wrong: "008 kio\n110 USA$bEngineer Combat Battalion, 51.",
    right: "008 kio\n110 USA$bArmy$bEngineer Combat Battalion, 51.",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    if !body.lacks_branch() {
        return;
    }
    let Some(highest) = body.name.levels().nth(1) else { return };
    let branches = branch_choice::candidates(cx, body, Arm::of_unit(&highest.name));
    let listed = branch_choice::listed(&branches);
    let message = text!(
        "Zwischen Staat und Einheit fehlt die Teilstreitkraft{listed}",
        "The branch of the forces is missing between state and unit{listed}"
    );
    let with = |branch: &str| {
        let mut name = body.name.clone();
        name.parents.insert(1, Level::named(branch));
        name
    };
    branch_choice::offer(cx, body, &branches, with, report_level(cx, found, body, 1, message));
}
