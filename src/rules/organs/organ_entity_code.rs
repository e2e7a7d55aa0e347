//! The rule `organ-entity-code`: the wrong entity code for an organ.

use crate::name::{Body, Certainty, Class, Reading};
use crate::record::{Edit, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "organ-entity-code",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("008"),
    title: Text::fixed("Falscher Entitätencode für ein Organ", "The wrong entity code for an organ"),
    explanation: Text::fixed(
        "Organe und Streitkräfte einer Gebietskörperschaft haben den Code kio. Die Organe aller anderen Körperschaften, auch der Parteien und Kirchen, haben kiz.",
        "Organs and armed forces of a jurisdiction have the code kio. The organs of all other bodies, parties and churches included, have kiz.",
    ),
    source: "EH-K-12, EH-K-25",
    wrong: "008 kiz\n110 Speyer$bStadtrat\n551 Speyer$4adue",
    right: "008 kio\n110 Speyer$bStadtrat\n551 Speyer$4adue",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let Some((index, field)) = cx.record.enumerated(Tag::ENTITY).next() else { return };
    let is_kio = cx.is_entity("kio");
    let parent = &body.name.top().name;
    let (certainty, message) = match body.jurisdiction {
        Some(Reading { value: true, certainty }) if !is_kio && (is_organ(body) || cx.is_new && cx.is_entity("kiz")) => {
            (
                if is_organ(body) { certainty } else { Certainty::Doubtful },
                text!(
                    "Ein Organ der Gebietskörperschaft {parent} hat den Code kio",
                    "An organ of the jurisdiction {parent} has the code kio"
                ),
            )
        }
        Some(Reading { value: false, certainty }) if is_kio => (
            certainty,
            text!(
                "kio gilt nur für Gebietskörperschaften; ein Organ von {parent} hat kiz",
                "kio is only for jurisdictions; an organ of {parent} has kiz"
            ),
        ),
        None if is_kio => (
            if let Some(certainty) = independent(body) { certainty } else { return },
            text!(
                "kio gilt nur für Organe von Gebietskörperschaften; eine selbständige Körperschaft hat kiz",
                "kio is only for organs of jurisdictions; an independent body has kiz"
            ),
        ),
        _ => return,
    };
    // A parent that is only doubtful is no reason to question the code.
    if body.jurisdiction.is_some() && body.under_jurisdiction().is_none() {
        return;
    }
    let (wrong, right) = if is_kio { ("kio", "kiz") } else { ("kiz", "kio") };
    let codes = || field.enumerated('a').filter(|(_, code)| code.starts_with('k'));
    let Some((position, _)) = codes().find(|(_, code)| *code == wrong).or_else(|| codes().next()) else { return };
    let mended = if is_kio && codes().count() > 1 { field.without(position) } else { field.replacing(position, right) };
    let is_mild = cx.is_old && (body.is_unit() || body.is_force() || body.name.parents.is_empty());
    let finding = found.at(Place::Subfield(index, position), message).resting_on(certainty).hint_if(is_mild);
    finding.review(Purpose::Tidies, [Edit::Replace(index, mended)]);
}

fn is_organ(body: &Body) -> bool {
    body.is_unit() || body.is_force() || body.traits().has_any(&[Class::Government, Class::Organ])
}

/// How sure it is that a body under its own name is no organ. Authorities are often entered so, and are.
fn independent(body: &Body) -> Option<Certainty> {
    let name = body.traits();
    let is_official = name.has_any(&[
        Class::Government,
        Class::Organ,
        Class::Force,
        Class::Regional,
        Class::StateRun,
        Class::Subdivision,
    ]);
    if !body.name.parents.is_empty()
        || is_official
        || body.is_unit()
        || body.superiors.iter().any(|parent| parent.is_jurisdiction)
    {
        return None;
    }
    name.has(Class::Body).then(|| Certainty::likely_if(name.has(Class::Private)))
}
