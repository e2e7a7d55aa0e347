//! The rule `military-civil`: a school or band is entered under the forces.

use crate::record::RecordType;
use crate::rules::heading::level_position;
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "military-civil",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed(
        "Eine Schule oder Kapelle steht unter den Streitkräften",
        "A school or band is entered under the forces",
    ),
    explanation: Text::fixed(
        "Schulen, Akademien, Museen und Kapellen der Streitkräfte folgen den allgemeinen Regeln. Mit einem eigenen Namen stehen sie selbständig, und die Streitkräfte in der Beziehung.",
        "The schools, academies, museums and bands of the forces follow the general rules. With a name of their own they are entered under it, and the forces stand in a relation.",
    ),
    source: "EH-K-25",
    wrong: "008 kio\n110 Österreich$bBundesheer$bTheresianische Militärakademie",
    right: "008 kiz\n110 Theresianische Militärakademie",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| !cx.is_old && body.branch.is_some() && !body.is_force()) else {
        return;
    };
    let name = &body.name.own.name;
    let is_of_kind = |word: &str| {
        ["schule", "akademie", "universität", "museum", "orchester", "kapelle", "academy", "college", "school", "band"]
            .iter()
            .any(|kind| word.to_lowercase().ends_with(kind))
    };
    // `Musikkorps 2` and `Schule für Nachrichtenwesen` do not say whose they are.
    if name.split(' ').skip(1).any(is_of_kind) && body.numbering().is_none() {
        let message = text!(
            "{name} folgt den allgemeinen Regeln und steht wohl unter eigenem Namen",
            "{name} follows the general rules, and is probably entered under its own name"
        );
        let position = level_position(&cx.record.fields[body.index], body.name.parents.len());
        found.at(Place::Subfield(body.index, position), message);
    }
}
