//! The rule `number-apart`: a numbering stands apart from its name.

use crate::name::{Body, Certainty, Class, Hierarchy, Level, Number, displayed, words};
use crate::record::{Edit, RecordType, Tag};
use crate::rules::numbering::joined;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "number-apart",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Zählung steht neben dem Namen", "A numbering stands apart from its name"),
    explanation: Text::fixed(
        "Im bevorzugten Namen einer Körperschaft ist die Zählung Teil des Namens. Sie steht weder in Klammern noch im Zusatz noch als eigene Abteilung. Bei militärischen Einheiten folgt sie auf ein Komma.",
        "In the heading of a body the numbering is part of the name. It stands neither in brackets nor in the qualifier nor as a department of its own. In military units it follows a comma.",
    ),
    source: "EH-K-25, ÜR K5/K6",
    wrong: "008 kio\n110 Deutschland$bHeer$bPanzerbrigade (15)",
    right: "008 kio\n110 Deutschland$bHeer$bPanzerbrigade, 15",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let Some(name) = with_numbers_joined(cx, body) else { return };
    let mended = cx.record.fields[body.index].renamed(&name.to_field(Tag::BODY));
    let line = cx.line(&mended);
    let message = text!("Die Zählung gehört zum Namen: {line}", "The numbering is part of the name: {line}");
    let finding = found.at(Place::Field(body.index), message).resting_on(body.unit.unwrap_or(Certainty::Likely));
    finding.hint_if(cx.is_old).review(Purpose::Tidies, [Edit::Replace(body.index, mended)]);
}

/// `None` if no number stands apart from a name that it could count.
fn with_numbers_joined(cx: &Context, body: &Body) -> Option<Hierarchy> {
    let is_counted = |name: &str, depth: usize| {
        let may_be = body.is_unit() && depth > body.branch.unwrap_or(0) || words::traits(name).has(Class::Countable);
        may_be && body.numbering_in(name, depth).is_none()
    };
    let mut levels: Vec<Level> = Vec::new();
    let mut has_changed = false;
    for (depth, level) in body.name.levels().enumerate() {
        let mut new = level.clone();
        if let Some(number) = Number::alone(&level.name)
            && let Some(above) = levels.last_mut().filter(|above| is_counted(&above.name, depth - 1))
        {
            above.name = joined(cx, body, &above.name, number);
            above.qualifiers.append(&mut new.qualifiers);
            has_changed = true;
            continue;
        }
        let in_qualifier = level.qualifiers.iter().enumerate().find_map(|(at, text)| Some((at, Number::alone(text)?)));
        if let Some((name, number)) =
            displayed::number_in_brackets(&level.name).filter(|(name, _)| is_counted(name, depth))
        {
            new.name = joined(cx, body, name.trim_end_matches(','), number);
        } else if let Some((at, number)) = in_qualifier
            && is_counted(&level.name, depth)
        {
            new.name = joined(cx, body, &level.name, number);
            new.qualifiers.remove(at);
        }
        has_changed |= new != *level;
        levels.push(new);
    }
    if !has_changed {
        return None;
    }
    Some(Hierarchy { own: levels.pop()?, parents: levels })
}
