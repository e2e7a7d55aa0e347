//! Whether the highest level of a heading is a jurisdiction. The signs are weighed in points, and the record's own
//! relations and codes weigh more than any word.

use super::{Certainty, Class, Hierarchy, Reading, forces, place, words};
use crate::gazetteer::{self, Kind};
use crate::record::{Field, Record, Tag};

const SMALLEST_SURE_TOWN: u32 = 2_000;

/// The points that the bare name gives: above zero for a jurisdiction.
fn by_name(name: &str) -> i32 {
    if gazetteer::is_state(name) {
        return 5;
    }
    if words::is(name, Class::Town) || words::begins_with(name, Class::Regional) {
        return 2;
    }
    if let Some(area) = gazetteer::named(name).iter().find(|place| !place.kind.is_settlement()) {
        return if area.kind == Kind::Union { -4 } else { 2 };
    }
    let traits = words::traits(name);
    if !traits.has(Class::Body)
        && let Some(town) = gazetteer::towns_called(name).first()
    {
        // A village may share its name with a firm.
        return if town.is_ambiguous || town.size() < SMALLEST_SURE_TOWN { 1 } else { 2 };
    }
    if !name.contains([' ', '-']) {
        // `Maikammer` and `Heemskerk` only end like a body.
        -i32::from(traits.has(Class::Body)) - i32::from(traits.has(Class::Private)) - 2 * i32::from(is_acronym(name))
    } else if traits.has(Class::Private) {
        -4
    } else {
        -2 * i32::from(traits.has(Class::Body) || is_spelled_like_a_body(name))
    }
}

fn is_acronym(word: &str) -> bool {
    word.len() > 2 && word.bytes().all(|letter| letter.is_ascii_uppercase()) && place::heading_for(word).is_none()
}

/// `Bündnis 90`, `RWTH Aachen`, `Deutsches Rotes Kreuz`: a place has no figure, acronym or nation in its name.
fn is_spelled_like_a_body(name: &str) -> bool {
    // `Dallas, Tex.` and `Washington, DC` have their state behind a comma.
    let name = gazetteer::without_addition(name);
    let first = name.split(' ').next().unwrap_or_default();
    let is_of_nation = first.ends_with(['e', 'r', 's']) && place::state_of_adjective(first).is_some();
    name.contains(|sign: char| sign.is_ascii_digit())
        || name.contains(char::is_lowercase) && name.split(' ').any(is_acronym)
        || is_of_nation && !words::traits(name).has(Class::Polity)
}

/// Whether the parent in `relation`, whose highest level is `top`, is a jurisdiction or an organ of one.
pub fn is_named_by(relation: &Field, top: &str) -> bool {
    let by_tag = if relation.tag == Tag::RELATED_PLACE { 3 } else { -2 };
    by_name(top) + by_tag > 0
}

fn by_relations(top: &str, record: &Record) -> i32 {
    let names_top = |field: &&Field| field.get('a') == Some(top) && !field.has('b');
    let as_place = |field: &Field| if field.relation_code() == Some("adue") { 3 } else { 2 };
    let place = record.all(Tag::RELATED_PLACE).filter(names_top).map(as_place).max();
    place.unwrap_or(if record.all(Tag::RELATED_BODY).any(|field| names_top(&field)) { -2 } else { 0 })
}

fn by_codes(record: &Record) -> i32 {
    let points = |code: &str| match code {
        "kio" => 1,
        "kiz" => -1,
        "kir" | "kiv" | "kif" => -2,
        _ => 0,
    };
    record.entity_codes().map(points).sum::<i32>().clamp(-2, 1)
}

fn by_organ(name: &Hierarchy, is_known_as_place: bool) -> i32 {
    let below = name.levels().nth(1).map_or("", |level| &level.name);
    let governs = words::head_is(below, Class::Government) || words::begins_with(below, Class::Government);
    // Universities have a `Senat` too.
    if governs && !words::is(below, Class::Organ) {
        3
    } else if forces::is_force(below) {
        1
    } else if !is_known_as_place && words::begins_with(below, Class::PrivatePart) {
        -2
    } else {
        0
    }
}

/// `None` for a name of one level, and where the signs cancel out.
pub fn of_top(name: &Hierarchy, record: &Record) -> Option<Reading<bool>> {
    let level = name.parents.first()?;
    // `Chicago (Musikgruppe)` is no town.
    let is_kind = |qualifier: &String| {
        words::traits_of_whole(qualifier).has_any(&[Class::Ensemble, Class::Firm])
            || matches!(&**qualifier, "Zeitschrift" | "Körperschaft" | "Verein")
    };
    if level.qualifiers.iter().any(is_kind) {
        return Some(Certainty::Likely.of(false));
    }
    let top = &level.name;
    let of_name = by_name(top);
    let points = of_name + by_relations(top, record) + by_codes(record) + by_organ(name, of_name > 0);
    Some(Certainty::of_lead(points.unsigned_abs())?.of(points > 0))
}
