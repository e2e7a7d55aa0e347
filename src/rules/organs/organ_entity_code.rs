//! The rule `organ-entity-code`: the wrong entity code for an organ.

use crate::name::{Body, Class, Level, words};
use crate::record::{Edit, Tag};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "organ-entity-code",
    level: Severity::Warning,
    title: Text::fixed("Falscher Entitätencode für ein Organ", "The wrong entity code for an organ"),
    explanation: Text::fixed(
        "Organe und Streitkräfte einer Gebietskörperschaft haben den Code kio. Die Organe aller anderen Körperschaften, auch der Parteien und Kirchen, haben kiz.",
        "Organs and armed forces of a jurisdiction have the code kio. The organs of all other bodies, parties and churches included, have kiz.",
    ),
    source: "EH-K-12, EH-K-25",
    wrong: "008 kiz\n110 Speyer$bStadtrat\n551 Speyer$4adue",
    right: "008 kio\n110 Speyer$bStadtrat\n551 Speyer$4adue",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let Some((index, field)) = cx.record.enumerated(Tag::ENTITY).next() else { return };
    let parent = &body.name.top().name;
    let (wrong, right, message) = match (body.under_jurisdiction, cx.record.is_entity("kio")) {
        (Some(true), false) if is_organ(body) => (
            "kiz",
            "kio",
            text!(
                "Ein Organ der Gebietskörperschaft {parent} hat den Code kio",
                "An organ of the jurisdiction {parent} has the code kio"
            ),
        ),
        (Some(false), true) => (
            "kio",
            "kiz",
            text!(
                "kio gilt nur für Gebietskörperschaften; ein Organ von {parent} hat kiz",
                "kio is only for jurisdictions; an organ of {parent} has kiz"
            ),
        ),
        _ => return,
    };
    let codes = || field.enumerated('a').filter(|(_, code)| code.starts_with('k'));
    let Some((position, _)) = codes().find(|(_, code)| *code == wrong).or_else(|| codes().next()) else { return };
    let mended =
        if wrong == "kio" && codes().count() > 1 { field.without(position) } else { field.replacing(position, right) };
    let is_old_military = cx.is_old && (body.is_unit || body.is_force());
    found.at(Place::Subfield(index, position), message).hint_if(is_old_military).review([Edit::Replace(index, mended)]);
}

fn is_organ(body: &Body) -> bool {
    let governs = |level: &Level| words::traits(&level.name).has_any(&[Class::Government, Class::Organ]);
    body.is_unit || body.is_force() || governs(&body.name.own)
}
