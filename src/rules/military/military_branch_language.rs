//! The rule `military-branch-language`: a German word for another state's branch.

use super::level_finding::report_level;
use crate::name::place;
use crate::rules::{Context, Findings, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-branch-language",
    level: Severity::Warning,
    title: Text::fixed("Deutsches Wort für eine fremde Teilstreitkraft", "A German word for another state's branch"),
    explanation: Text::fixed(
        "Streitkräfte heißen so, wie sie sich selbst nennen. Heer, Luftwaffe und Marine sind keine Normbegriffe für andere Staaten; als abweichender Name sind sie nützlich.",
        "Armed forces are named as they name themselves. Heer, Luftwaffe and Marine are no standard terms for other states; as variants they are useful.",
    ),
    source: "EH-K-25, RDA 11.2.2.22",
    wrong: "008 kio\n110 Italien$bMarine",
    right: "008 kio\n110 Italien$bMarina militare",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let state = &body.name.top().name;
    let mut below_state = body.name.levels().enumerate().skip(1);
    let german = below_state.find(|(_, level)| matches!(&*level.name, "Heer" | "Luftwaffe" | "Marine"));
    if let Some((depth, level)) = german
        && place::speaks_no_german(state)
    {
        let word = &level.name;
        let message = text!(
            "Statt „{word}“ steht der Name, den die Streitkraft in {state} führt",
            "Instead of \"{word}\" give the name that the force has in {state}"
        );
        report_level(cx, found, body, depth, message);
    }
}
