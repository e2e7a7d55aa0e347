//! The rule `jurisdiction-name`: a jurisdiction is not in its authorized form.

use crate::name::{Certainty, Class, Level, displayed, forces, place, words};
use crate::record::{Field, RecordType, Tag};
use crate::rules::heading::{level_position, reheaded};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::schema::targets;
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "jurisdiction-name",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed(
        "Gebietskörperschaft steht nicht in ihrer Normform",
        "A jurisdiction is not in its authorized form",
    ),
    explanation: Text::fixed(
        "Ein Organ steht unter dem normierten Sucheinstieg seiner Gebietskörperschaft. Das ist ihr deutscher Name, ohne Titel wie Stadt oder Land. Nur das Organ selbst behält seine Sprache.",
        "An organ is entered under the authorized access point of its jurisdiction. That is its German name, without a title such as Stadt or Land. Only the organ itself keeps its language.",
    ),
    source: "EH-K-12, EH-K-25",
    wrong: "008 kio\n110 Stadt Koblenz$bStadtrat",
    right: "008 kio\n110 Koblenz$bStadtrat",
    check: Check::Record(check),
};

/// `Kanton Bern` for `Bern`, where the organ is one that a town does not have.
fn region_of_capital(top: &Level, organ: &str) -> Option<String> {
    let is_regional =
        ["Kantons", "Landtag", "Landesregierung", "Regierungsrat"].iter().any(|start| organ.starts_with(start));
    if !is_regional || !top.qualifiers.is_empty() || place::country_of_town(&top.name).is_none() {
        return None;
    }
    let is_built_in = |name: &String| targets::named_by(&Field::new(Tag::RELATED_PLACE).with('a', name)).is_some();
    ["Kanton", "Land"].into_iter().map(|kind| format!("{kind} {}", top.name)).find(is_built_in)
}

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let (Some(top), Some(below)) = (body.name.parents.first(), body.name.levels().nth(1)) else { return };
    // `Stadt Wehlen` is called so, and its relation shows it.
    let is_related = |name: &str| body.superiors.iter().any(|parent| parent.name.top().name == name);
    let is_official = cx.is_entity("kio") || words::is_organ(&below.name) || forces::is_force(&below.name);
    if top.name == "DDR" && top.qualifiers.is_empty() && !cx.is_old {
        let mut name = body.name.clone();
        name.parents[0] = displayed::hierarchy("Deutschland (DDR)").own;
        let mended = cx.record.fields[body.index].renamed(&name.to_field(Tag::BODY));
        let message = text!(
            "Die Gebietskörperschaft heißt in der GND Deutschland (DDR)",
            "In the GND the jurisdiction is called Deutschland (DDR)"
        );
        return found.at(Place::Field(body.index), message).review(Purpose::Tidies, reheaded(cx, body.index, mended));
    }
    if !is_official {
        return;
    }
    let region = region_of_capital(top, &below.name);
    let Some(right) = region.as_deref().or(place::heading_for(&top.name)) else { return };
    let is_sure = region.is_some() || place::is_known(right) || is_related(right);
    if !is_sure && !words::is(&below.name, Class::Government) {
        return;
    }
    let heading = &cx.record.fields[body.index];
    let position = level_position(heading, 0);
    let message =
        text!("Die Gebietskörperschaft heißt in der GND {right}", "In the GND the jurisdiction is called {right}");
    let certainty = Certainty::likely_if(is_sure || !is_related(&top.name));
    let finding = found.at(Place::Subfield(body.index, position), message).resting_on(certainty).hint_if(cx.is_old);
    finding.review(Purpose::Tidies, reheaded(cx, body.index, heading.replacing(position, right)));
}
