//! The rule `organ-subordinate`: an organ is entered under its own name.

use crate::name::{Body, Class, Hierarchy, Level, Parent, place, words};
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
    let Some(body) = &cx.body else { return };
    if !body.name.parents.is_empty() {
        return;
    }
    let own = &body.name.own;
    let is_military = body.is_unit || body.is_force();
    let is_bare_organ = |name: &str| words::is(name, Class::Organ) || words::is(name, Class::Government);
    let beside_parent =
        |parent: &Parent| place::without(&own.name, &parent.name.own.name).is_some_and(|rest| is_bare_organ(&rest));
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
    let finding = found.at(Place::Field(body.index), message).hint_if(is_military && cx.is_old);
    if let Some(mended) = mended {
        finding.review(reheaded(cx, body.index, mended));
    }
}

/// The parent that the qualifier, a relation or the name itself gives, and the organ's name without it.
fn subordinated(body: &Body) -> Option<Hierarchy> {
    let own = nonsort::sorting(&body.name.own.name);
    let mut qualified = None;
    let mut qualifiers = Vec::new();
    if let Some(qualifier) = body.name.own.qualifiers.first() {
        // Years at the end of the qualifier are the organ's own.
        if let Some((parent, years)) = qualifier.rsplit_once(", ")
            && date::is_years(years)
        {
            qualified = Some(Hierarchy::of_text(parent));
            qualifiers.push(years.to_owned());
        } else {
            qualified = Some(Hierarchy::of_text(qualifier));
        }
    }
    let Some(parent) = deepest_parent(body, qualified) else { return under_place_in_name(own) };
    let names_parent_last = place::mention(own, &parent.own.name).is_some_and(|found| found.start > 0);
    let name = match place::without(own, &parent.own.name) {
        Some(rest) if names_parent_last => rest,
        _ => own.to_owned(),
    };
    Some(parent.above(Level { name, numbers: body.name.own.numbers.clone(), qualifiers }))
}

/// A relation's parent wins over the qualifier's if it has the same highest body and no fewer levels.
fn deepest_parent(body: &Body, qualified: Option<Hierarchy>) -> Option<Hierarchy> {
    let related = body.superiors.iter().map(|parent| &parent.name).max_by_key(|name| name.parents.len());
    let Some(related) = related else { return qualified };
    let Some(qualified) = qualified else { return Some(related.clone()) };
    let is_deeper = related.top().name == qualified.top().name && related.parents.len() >= qualified.parents.len();
    Some(if is_deeper { related.clone() } else { qualified })
}

/// `Landtag des Saarlandes` gives `Saarland. Landtag`.
fn under_place_in_name(name: &str) -> Option<Hierarchy> {
    let (organ, rest) = name.split_once(' ')?;
    if !words::is(organ, Class::Government) || organ.to_lowercase().contains("minist") {
        return None;
    }
    let place = Level::named(place::named_in(rest)?);
    Some(Hierarchy::single(place).above(Level::named(organ)))
}
