//! The rule `military-mismatch`: a force does not fit its state or time.

use super::level_finding::report_level;
use crate::name::{Certainty, forces};
use crate::record::{RecordType, Tag, date};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-mismatch",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Streitkraft passt nicht zu Staat oder Zeit", "A force does not fit its state or time"),
    explanation: Text::fixed(
        "Eine Streitkraft steht unter dem Staat, dem sie gehörte, mit dessen Namen zu ihrer Zeit: die Wehrmacht unter Deutsches Reich, die Bundeswehr unter Deutschland. Ihre Einheiten bestanden in dieser Zeit.",
        "A force is entered under the state it belonged to, by that state's name at its time: the Wehrmacht under Deutsches Reich, the Bundeswehr under Deutschland. Its units existed in that time.",
    ),
    source: "EH-K-25",
    wrong: "008 kio\n110 Deutschland$bWehrmacht",
    right: "008 kio\n110 Deutsches Reich$bWehrmacht",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| body.is_unit() || body.is_force()) else { return };
    let Some(level) = body.name.levels().nth(1) else { return };
    let (state, force) = (body.name.top(), &level.name);
    if let Some(owner) = forces::other_owner(state, force) {
        let message = text!("{force} steht unter {owner}", "{force} is entered under {owner}");
        report_level(cx, found, body, 0, message);
    } else if let Some((first, last)) = forces::years(state, force) {
        for (index, field) in cx.record.enumerated(Tag::TIME) {
            // A unit may be older than its force, or outlast it.
            let is_outside =
                |(from, to): (i32, i32)| from > last || (to < first || to - 1 > last && !cx.is_old) && field.has('b');
            if date::years(field).is_some_and(is_outside) {
                let message = text!("In dieser Zeit bestand {force} nicht", "{force} did not exist at that time");
                found.at(Place::Field(index), message).resting_on(Certainty::Doubtful);
            }
        }
    }
}
