//! The rule `organ-subordinate`: an organ is entered under its own name.

use crate::name::{Body, Class, Hierarchy, Level, place, words};
use crate::record::{Tag, date, nonsort};
use crate::rules::heading::reheaded;
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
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
    check,
};

fn check(cx: &Context, found: &mut Findings) {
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
