//! The rule `military-branch-language`: a German word for another state's branch.

use super::branch_choice;
use super::level_finding::report_level;
use crate::name::forces::{self, Arm};
use crate::name::{Body, Certainty, Class, Language, Level, place, words};
use crate::record::RecordType;
use crate::rules::{Check, Context, Fault, Findings, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-branch-language",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Deutsches Wort für eine fremde Teilstreitkraft", "A German word for another state's branch"),
    explanation: Text::fixed(
        "Streitkräfte und ihre Einheiten heißen so, wie sie sich selbst nennen. Heer, Armee, Luftwaffe und Marine sind keine Normbegriffe für andere Staaten; als abweichender Name sind sie nützlich.",
        "Armed forces and their units are named as they name themselves. Heer, Armee, Luftwaffe and Marine are no standard terms for other states; as variants they are useful.",
    ),
    source: "EH-K-25, RDA 11.2.2.22",
    wrong: "008 kio\n110 Italien$bMarine",
    right: "008 kio\n110 Italien$bMarina militare",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let state = body.name.top();
    if body.name.parents.is_empty() {
        return;
    }
    let is_foreign = place::speaks_no_german(&state.name);
    let is_translated = |level: &Level| {
        (is_foreign && forces::is_german(&level.name) || forces::is_translated(state, &level.name))
            && !level.has_number_apart()
            && !forces::is_listed(state, &level.name)
    };
    if let Some((depth, level)) = body.name.levels().enumerate().skip(1).find(|(_, level)| is_translated(level)) {
        let mut branches = branch_choice::candidates(cx, body, Arm::of_word(&level.name));
        // `Armee` may mean the whole, but `Luftwaffe` does not.
        branches.is_clear &= branches.is_same_arm || level.name.ends_with("Armee");
        branches.is_clear &= !body.is_unit() || Arm::of_unit(&body.name.own.name) != Arm::Other;
        let (word, state, listed) = (&level.name, &state.name, branch_choice::listed(&branches));
        let message = text!(
            "Statt „{word}“ steht der Name, den die Streitkraft in {state} führt{listed}",
            "Instead of \"{word}\" give the name that the force has in {state}{listed}"
        );
        let with = |branch: &str| {
            let mut name = body.name.clone();
            if let Some(level) = name.levels_mut().nth(depth) {
                level.name = branch.to_owned();
            }
            name
        };
        branch_choice::offer(cx, body, &branches, with, report_level(cx, found, body, depth, message));
    } else if is_foreign && body.is_unit() && is_german_unit(body) {
        let message = text!(
            "Auch eine Einheit heißt so, wie sie sich in ihrer Sprache nennt",
            "A unit too is named as it names itself in its language"
        );
        report_level(cx, found, body, body.name.parents.len(), message).resting_on(Certainty::Doubtful);
    }
}

/// By a compound such as `Panzerdivision`, which Dutch has too.
fn is_german_unit(body: &Body) -> bool {
    let is_compound = |word: &str| {
        let traits = words::traits(word);
        traits.has(Class::Martial)
            && traits.has_any(&[Class::Unit, Class::Formation])
            && traits.speaks(Language::German)
    };
    place::language(&body.name.top().name) != Some(Language::Dutch)
        && body.name.own.name.split([' ', '\'']).any(is_compound)
}
