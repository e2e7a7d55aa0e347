//! Rules about the organs of bodies and jurisdictions (EH-K-12).

use super::military::{level_position, reheaded};
use super::{Context, Findings, Place, Rule, Severity};
use crate::name::{Body, Class, Hierarchy, Level, place, words};
use crate::record::{Edit, Tag, date, nonsort};
use crate::text::{Text, text};

pub static ENTITY_CODE: Rule = Rule {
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
    check: entity_code,
};

fn is_organ(body: &Body) -> bool {
    let governs = |level: &Level| words::traits(&level.name).has_any(&[Class::Government, Class::Organ]);
    body.is_unit || body.is_force() || governs(&body.name.own)
}

fn entity_code(cx: &Context, found: &mut Findings) {
    let Some((body, (index, field))) = cx.body.as_ref().zip(cx.record.indexed(Tag::ENTITY).next()) else { return };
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
    let codes = || field.indexed('a').filter(|(_, code)| code.starts_with('k'));
    let Some((position, _)) = codes().find(|(_, code)| *code == wrong).or_else(|| codes().next()) else { return };
    let mended =
        if wrong == "kio" && codes().count() > 1 { field.without(position) } else { field.replacing(position, right) };
    found
        .at(Place::Subfield(index, position), message)
        .hint_if(cx.record.is_old() && (body.is_unit || body.is_force()))
        .review([Edit::Replace(index, mended)]);
}

pub static SUBORDINATE: Rule = Rule {
    id: "organ-subordinate",
    level: Severity::Warning,
    title: Text::fixed("Organ steht unter seinem eigenen Namen", "An organ is entered under its own name"),
    explanation: Text::fixed(
        "Spitzenorgane, Streitkräfte und ihre Einheiten werden als Abteilung der übergeordneten Körperschaft erfasst. Die Form mit dem Organ zuerst ist ein abweichender Name.",
        "Governing organs, armed forces and their units are entered as a department of the body above them. The form with the organ first is a variant.",
    ),
    source: "EH-K-12, EH-K-25, RDA 11.2.2.14, 11.2.2.18, 11.2.2.19, 11.2.2.22",
    wrong: "008 kio\n110 Stadtrat$gMainz",
    right: "008 kio\n110 Mainz$bStadtrat\n410 Stadtrat$gMainz",
    check: subordinate,
};

/// The parent that the qualifier, a relation or the name itself gives, and the organ's name without it.
fn subordinated(body: &Body) -> Option<Hierarchy> {
    let own = nonsort::sorting(&body.name.own.name);
    // Years at the end of the qualifier are the organ's own.
    let qualifier = body.name.own.qualifiers.first().map(|qualifier| {
        let dated = qualifier.rsplit_once(", ").filter(|(_, end)| date::is_years(end));
        dated.map_or((qualifier.as_str(), None), |(parent, years)| (parent, Some(years.to_owned())))
    });
    let qualified = qualifier.as_ref().map(|(parent, _)| Hierarchy::of_text(parent));
    let related = body.superiors.iter().map(|parent| &parent.name).max_by_key(|name| name.parents.len());
    let is_deeper = |related: &&Hierarchy| {
        qualified.as_ref().is_none_or(|qualified| {
            related.top().name == qualified.top().name && related.parents.len() >= qualified.parents.len()
        })
    };
    let Some(parent) = related.filter(is_deeper).cloned().or(qualified.clone()) else {
        let (organ, rest) = own
            .split_once(' ')
            .filter(|(organ, _)| words::is(organ, Class::Government) && !organ.to_lowercase().contains("minist"))?;
        return Some(Hierarchy::single(Level::named(place::named_in(rest)?)).above(Level::named(organ)));
    };
    let names_parent_last = place::mention(own, &parent.own.name).is_some_and(|found| found.start > 0);
    let name = place::without(own, &parent.own.name).filter(|_| names_parent_last).unwrap_or_else(|| own.to_owned());
    Some(parent.above(Level {
        name,
        numbers: body.name.own.numbers.clone(),
        qualifiers: qualifier.and_then(|(_, years)| years).into_iter().collect(),
    }))
}

fn subordinate(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| body.name.parents.is_empty()) else { return };
    let (own, is_military) = (&body.name.own, body.is_unit || body.is_force());
    let is_bare_organ = |name: &str| words::is(name, Class::Organ) || words::is(name, Class::Government);
    let beside_parent = |parent: &crate::name::Parent| {
        place::without(&own.name, &parent.name.own.name).is_some_and(|rest| is_bare_organ(&rest))
    };
    let governs = cx.record.is_entity("kio") && words::traits(&own.name).has(Class::Government);
    let says_what_it_is = |qualifier: &String| {
        words::is(qualifier, Class::Generic) || cx.record.has(Tag::RELATED_SUBJECT, 'a', qualifier)
    };
    let has_parent = !own.qualifiers.is_empty() || !body.superiors.is_empty();
    let is_organ =
        is_military || governs || has_parent && is_bare_organ(&own.name) || body.superiors.iter().any(beside_parent);
    if !is_organ || own.qualifiers.iter().any(says_what_it_is) {
        return;
    }
    let mended = subordinated(body).map(|name| cx.record.fields[body.index].renamed(&name.to_field(Tag::BODY)));
    let message = match mended.as_ref().map(|mended| cx.line(mended)) {
        Some(line) => {
            text!("Ein Organ steht unter seiner Überordnung: {line}", "An organ is entered under its parent: {line}")
        }
        None => text!(
            "Ein Organ steht als Abteilung unter seiner Überordnung",
            "An organ is entered as a department of its parent"
        ),
    };
    let edits = mended.map(|mended| reheaded(cx, body.index, mended));
    found
        .at(Place::Field(body.index), message)
        .hint_if(is_military && cx.record.is_old())
        .review(edits.into_iter().flatten());
}

pub static PARENT: Rule = Rule {
    id: "organ-parent",
    level: Severity::Hint,
    title: Text::fixed("Beziehung zur Überordnung fehlt", "The relation to the parent is missing"),
    explanation: Text::fixed(
        "Was im Namen als Abteilung steht, wird auch mit seiner Überordnung in Beziehung gesetzt, Code adue: in 551 mit einer Gebietskörperschaft, in 510 mit jeder anderen Körperschaft.",
        "What the name enters as a department is also related to its parent, with the code adue: in 551 to a jurisdiction, in 510 to any other body.",
    ),
    source: "EH-K-12, EH-K-25",
    wrong: "008 kio\n110 Zwickau$bStadtrat",
    right: "008 kio\n110 Zwickau$bStadtrat\n551 Zwickau$4adue",
    check: parent,
};

fn parent(cx: &Context, found: &mut Findings) {
    let Some(body) = &cx.body else { return };
    let is_related =
        cx.record.fields.iter().any(|field| field.tag.is_relation() && field.relation_code() == Some("adue"));
    if let Some(parent) = body.parent(cx.record).filter(|_| !is_related) {
        let relation = cx.linked(parent.relation());
        let line = cx.line(&relation);
        let place =
            Place::Subfield(body.index, level_position(&cx.record.fields[body.index], body.name.parents.len() - 1));
        found
            .at(place, text!("Die Überordnung fehlt: {line}", "The parent is missing: {line}"))
            .review([Edit::Insert(relation)]);
    }
}
