//! What stands above a body beyond its heading's own levels: the body or Land that its name mentions, and the Land
//! around a town whose organ it is. The parent that the heading has as a level is the rule `organ-parent`'s.

use super::derivation::{Derivation, lacks_relation};
use super::derived::{Derived, Reason};
use super::facts::Facts;
use super::kind::Wording;
use super::{country, nationality, seat};
use crate::gazetteer;
use crate::name::{Body, Class, displayed, words};
use crate::record::{Field, Tag};

pub static PARENT: Derivation =
    Derivation { id: "parent", tag: Tag::RELATED_BODY, derive: parent_body, is_lacking: lacks_parent };

pub static JURISDICTION: Derivation =
    Derivation { id: "parent", tag: Tag::RELATED_PLACE, derive: jurisdiction, is_lacking: lacks_parent };

/// The example in EH-K-12 gives Augsburg's council `551 Bayern$4geow`.
pub static LAND: Derivation =
    Derivation { id: "land", tag: Tag::RELATED_PLACE, derive: land, is_lacking: lacks_relation };

fn lacks_parent(facts: &Facts, _: &Field) -> bool {
    !facts.record.fields.iter().any(|field| field.tag.is_relation() && field.relation_code() == Some("adue"))
}

fn independent<'a>(facts: &Facts<'a>) -> Option<&'a Body> {
    facts.body.filter(|body| body.name.parents.is_empty() && !facts.is_military())
}

/// `Institut für Physik (Universität Bonn)`, `Botanischer Garten der Universität Bonn`.
fn parent_body(facts: &Facts) -> Vec<Derived<Field>> {
    let Some(own) = independent(facts).map(|body| &body.name.own) else { return Vec::new() };
    let is_body = |name: &str| name.contains(' ') && Wording::of(name).head().is_some();
    let in_qualifier = own.qualifiers.iter().map(String::as_str).find(|qualifier| is_body(qualifier));
    let is_university = |name: &&str| name.starts_with("Universität ") && name.split(' ').count() <= 3;
    let in_name = own.name.rsplit_once(" der ").map(|(_, name)| name).filter(is_university);
    let is_of_friends = words::traits(&own.name).has(Class::Club);
    let Some(parent) = in_qualifier.or(if is_of_friends { None } else { in_name }) else { return Vec::new() };
    let relation = displayed::hierarchy(parent).to_field(Tag::RELATED_BODY).with('4', "adue");
    let reason = Reason::new("Der Name nennt {}", "The name mentions {}").about(parent);
    // Within a name the parent may be called otherwise than in its own heading.
    vec![Derived::certain_if(in_qualifier.is_some(), relation, reason)]
}

/// `Bayerisches Landesamt für Umwelt` belongs to Bavaria.
fn jurisdiction(facts: &Facts) -> Vec<Derived<Field>> {
    let Some(body) = independent(facts) else { return Vec::new() };
    if !body.traits().has(Class::StateRun) {
        return Vec::new();
    }
    let name = &body.name.own.name;
    let land = nationality::of_name(name).filter(|country| country.value.is_part());
    let state = match land {
        Some(land) if name.contains("Landes") => gazetteer::state_with(land.value),
        None if name.starts_with("Bundesanstalt") => gazetteer::state("Deutschland"),
        _ => None,
    };
    let Some(state) = state else { return Vec::new() };
    let reason = Reason::new("Der Name ist der einer Behörde von {}", "The name is that of an authority of {}");
    vec![Derived::certain(state.to_field(Tag::RELATED_PLACE).with('4', "adue"), reason.about(state.name))]
}

fn land(facts: &Facts) -> Vec<Derived<Field>> {
    let Some(body) = facts.body.filter(|body| body.under_jurisdiction() == Some(true)) else { return Vec::new() };
    let town = body.name.top();
    let Some(country) = country::of_jurisdiction(town, facts.lookup) else { return Vec::new() };
    match gazetteer::state_with(country.value) {
        Some(land) if country.value.is_part() && seat::is_town(town) && !land.kind.is_settlement() => {
            vec![Derived::likely(land.to_field(Tag::RELATED_PLACE).with('4', "geow"), country.reason)]
        }
        _ => Vec::new(),
    }
}
