//! Rules about armed forces and their units (EH-K-25). In old records they are hints.

use super::{Context, Finding, Findings, Place, Rule, Severity};
use crate::name::{Body, Numeral, Position, place};
use crate::record::{Edit, Field};
use crate::text::{Text, text};

/// The index of the subfield that holds the level at `depth`.
pub fn level_position(heading: &Field, depth: usize) -> usize {
    heading
        .subfields
        .iter()
        .enumerate()
        .filter(|(_, subfield)| subfield.is('a') || subfield.is('b'))
        .nth(depth)
        .map_or(0, |(position, _)| position)
}

/// Puts `new` in the place of the heading, and keeps the old form as a variant.
pub fn reheaded(cx: &Context, index: usize, new: Field) -> Vec<Edit> {
    let old = &cx.record.fields[index];
    let variant = old.name_as(old.tag.as_variant());
    let now_redundant = cx
        .record
        .indexed(variant.tag)
        .filter(|(_, other)| other.same_name(&new) && other.name().count() == other.subfields.len());
    let removals: Vec<Edit> = now_redundant.map(|(index, _)| Edit::Remove(index)).collect();
    [Edit::Replace(index, new)]
        .into_iter()
        .chain(removals)
        .chain((!cx.has_name(&variant)).then_some(Edit::Insert(variant)))
        .collect()
}

fn report<'f>(cx: &Context, found: &'f mut Findings, body: &Body, depth: usize, message: Text) -> &'f mut Finding {
    let place = Place::Subfield(body.index, level_position(&cx.record.fields[body.index], depth));
    found.at(place, message).hint_if(cx.record.is_old())
}

pub static NUMBER_POSITION: Rule = Rule {
    id: "military-number-position",
    level: Severity::Warning,
    title: Text::fixed("Zählung einer Einheit steht vorn", "A unit's number stands in front"),
    explanation: Text::fixed(
        "Beginnt der Name einer Einheit mit ihrer Zählung, rückt diese im bevorzugten Namen hinter ein Komma ans Ende. Eine Ordinalzahl bekommt einen Punkt, eine römische Zahl bleibt römisch. Die Form der Vorlage wird abweichender Name.",
        "If a unit's name begins with its number, the heading moves the number to the end, behind a comma. An ordinal gets a full stop and a Roman numeral stays Roman. The source's form becomes a variant.",
    ),
    source: "EH-K-25, RDA 11.2.2.22.1",
    wrong: "008 kio\n110 USA$bArmy$b27th Infantry Division",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.",
    check: number_position,
};

fn number_position(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| !body.name.parents.is_empty()) else { return };
    let heading = &cx.record.fields[body.index];
    let leading: Vec<(usize, String)> = body
        .numbered_units()
        .filter(|(.., number)| number.position == Position::Leading)
        .map(|(depth, _, number)| (depth, number.behind_comma()))
        .collect();
    let mended = leading
        .iter()
        .fold(heading.clone(), |field, (depth, name)| field.replacing(level_position(heading, *depth), name));
    for (depth, name) in leading {
        let message = text!(
            "Die Zählung der Einheit gehört hinter den Namen: {name}",
            "The unit's number goes behind its name: {name}"
        );
        report(cx, found, body, depth, message).review(reheaded(cx, body.index, mended.clone()));
    }
}

pub static ORDINAL: Rule = Rule {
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
    check: ordinal,
};

fn ordinal(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let heading = &cx.record.fields[body.index];
    for (depth, _, numbered) in body.numbered_units() {
        let number = numbered.number;
        let has_ending = number.ordinal && number.numeral != Numeral::Word && number.ending != ".";
        if matches!(numbered.position, Position::AfterComma | Position::Trailing) && has_ending
            || !numbered.has_tidy_comma() && !numbered.has_label()
        {
            let name = numbered.behind_comma();
            let message = text!(
                "Komma, Leerzeichen, Ordinalzahl mit Punkt: {name}",
                "Comma, blank, an ordinal with a full stop: {name}"
            );
            report(cx, found, body, depth, message)
                .safe([Edit::Replace(body.index, heading.replacing(level_position(heading, depth), name))]);
        }
    }
}

pub static BRANCH_MISSING: Rule = Rule {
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
    check: branch_missing,
};

fn branch_missing(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| body.is_unit && body.branch.is_none()) else { return };
    let lacks_branch = match body.name.parents.as_slice() {
        [state] => place::has_branches(&state.name),
        [state, first, ..] => {
            place::has_branches(&state.name)
                && crate::name::words::traits(&first.name)
                    .has_any(&[crate::name::Class::Unit, crate::name::Class::Martial])
        }
        [] => false,
    };
    if lacks_branch {
        let message = text!(
            "Zwischen Staat und Einheit fehlt die Teilstreitkraft, in ihrer eigenen Sprache",
            "The branch of the forces, in its own language, is missing between state and unit"
        );
        report(cx, found, body, 1, message);
    }
}

pub static BRANCH_LANGUAGE: Rule = Rule {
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
    check: branch_language,
};

fn branch_language(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let state = &body.name.top().name;
    let german = body
        .name
        .levels()
        .enumerate()
        .skip(1)
        .find(|(_, level)| matches!(&*level.name, "Heer" | "Luftwaffe" | "Marine"));
    if let Some((depth, level)) = german.filter(|_| place::speaks_no_german(state)) {
        let word = &level.name;
        report(
            cx,
            found,
            body,
            depth,
            text!(
                "Statt „{word}“ steht der Name, den die Streitkraft in {state} führt",
                "Instead of \"{word}\" give the name that the force has in {state}"
            ),
        );
    }
}

pub static LEVELS: Rule = Rule {
    id: "military-levels",
    level: Severity::Hint,
    title: Text::fixed("Zwischenstufen im Namen einer Einheit", "Levels between branch and unit"),
    explanation: Text::fixed(
        "Eine Einheit steht in der Regel direkt unter der Teilstreitkraft. Zwischenstufen gehören nur dann in den bevorzugten Namen, wenn sie gleichnamige Einheiten unterscheiden; sonst sind sie ein abweichender Name.",
        "As a rule a unit stands directly under its branch. Levels between belong in the heading only to tell namesakes apart; otherwise they make a variant.",
    ),
    source: "EH-K-25, RDA 11.2.2.22.1",
    wrong: "008 kio\n110 USA$bArmy$bCorps, XXIV$bInfantry Division, 27.",
    right: "008 kio\n110 USA$bArmy$bInfantry Division, 27.",
    check: levels,
};

fn levels(cx: &Context, found: &mut Findings) {
    let Some((body, branch)) = cx.body.as_ref().filter(|body| body.is_unit).and_then(|body| Some((body, body.branch?)))
    else {
        return;
    };
    if body.name.parents.len() > branch + 1 {
        report(
            cx,
            found,
            body,
            branch + 1,
            text!(
                "Zwischenstufen nur, wenn sie gleichnamige Einheiten unterscheiden",
                "Levels between only if they tell namesakes apart"
            ),
        );
    }
}
