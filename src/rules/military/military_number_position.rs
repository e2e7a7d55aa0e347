//! The rule `military-number-position`: a unit's number stands in front.

use super::level_finding::report_level;
use crate::name::{Certainty, Position};
use crate::record::RecordType;
use crate::rules::heading::{level_position, reheaded};
use crate::rules::{Check, Context, Fault, Findings, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-number-position",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Zählung einer Einheit steht vorn", "A unit's number stands in front"),
    explanation: Text::fixed(
        "Beginnt der Name einer Einheit mit ihrer Zählung, rückt diese im bevorzugten Namen hinter ein Komma ans Ende. Eine Ordinalzahl bekommt einen Punkt, eine römische Zahl bleibt römisch. Die Form der Vorlage wird abweichender Name.",
        "If a unit's name begins with its number, the heading moves the number to the end, behind a comma. An ordinal gets a full stop and a Roman numeral stays Roman. The source's form becomes a variant.",
    ),
    source: "EH-K-25, RDA 11.2.2.22.1",
    wrong: "008 kio\n110 USA$bArmy$b27th Infantry Division",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    if body.name.parents.is_empty() {
        return;
    }
    let heading = &cx.record.fields[body.index];
    let mut leading: Vec<(usize, String, Certainty)> = Vec::new();
    for (depth, _, number) in body.numbered_units() {
        if number.position == Position::Leading {
            leading.push((depth, number.behind_comma(), number.certainty));
        }
    }
    if leading.is_empty() {
        return;
    }
    let mut mended = heading.clone();
    for (depth, name, _) in &leading {
        mended = mended.replacing(level_position(heading, *depth), name);
    }
    for (depth, name, certainty) in leading {
        let message = text!(
            "Die Zählung der Einheit gehört hinter den Namen: {name}",
            "The unit's number goes behind its name: {name}"
        );
        report_level(cx, found, body, depth, message)
            .resting_on(certainty)
            .review(Purpose::Tidies, reheaded(cx, body.index, mended.clone()));
    }
}
