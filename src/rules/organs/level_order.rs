//! Levels that stand in the wrong order, or twice.

use super::roles::{is_organ_or_force, is_parent};
use crate::name::{Body, Class, Hierarchy, Level, Numbered, Setting, forces, place, words};
use crate::record::Record;

/// The heading with the same names, each once and the highest first. `None` if it has them so.
pub fn unjumbled(body: &Body, record: &Record) -> Option<Hierarchy> {
    let mut levels: Vec<Level> = body.name.levels().cloned().collect();
    if is_reversed(body, record) {
        levels.reverse();
    }
    levels = each_once(with_force_as_level(levels));
    // A member state stands by itself.
    if let [state, member, _, ..] = levels.as_slice()
        && state.country().zip(member.country()).is_some_and(|(state, member)| member.is_part_of(state))
    {
        levels.remove(0);
    }
    if let Some(upper) = levels.windows(2).position(|pair| belongs_below(&pair[0], &pair[1])) {
        levels.swap(upper, upper + 1);
    }
    Some(Hierarchy { own: levels.pop()?, parents: levels })
        .filter(|name| *name != body.name && !name.parents.is_empty())
}

/// `Landtag$bRheinland-Pfalz`, `Vorstand$bKunstverein Bonn`, `Fachbereich 3$bUniversität Trier`.
fn is_reversed(body: &Body, record: &Record) -> bool {
    let (top, own) = (body.name.top(), &body.name.own);
    let (above, below) = (words::traits(&top.name), body.traits());
    let is_organ = is_organ_or_force(&top.name) || above.has_any(&[Class::Unit, Class::Formation]);
    let is_faculty = words::begins_with(&top.name, Class::Subdivision) && !above.has(Class::Body);
    let is_jurisdiction =
        place::is_known(&own.name) && (record.is_entity("kio") || words::is(&top.name, Class::Government));
    let is_told_by_words = body.name.parents.len() == 1
        && top.qualifiers.is_empty()
        && (words::is_listed(&top.name, Class::Organ) && below.has(Class::Private)
            || is_faculty && below.has(Class::University));
    !is_parent(&top.name, body) && (is_told_by_words || is_organ && (is_parent(&own.name, body) || is_jurisdiction))
}

/// A force before its state, or a unit before its force.
fn belongs_below(upper: &Level, lower: &Level) -> bool {
    let is_unit = || {
        words::traits(&upper.name).has_any(&[Class::Unit, Class::Formation])
            && Numbered::find(&upper.name, Setting::Unit).is_some()
    };
    place::is_sovereign(&lower.name) && words::is_listed(&upper.name, Class::Force)
        || words::is_listed(&lower.name, Class::Force)
            && !words::is(&lower.name, Class::Formation)
            && !lower.has_number_apart()
            && is_unit()
}

/// `USA$gArmy$bInfantry Division, 1.`, and the same with the force as the unit's qualifier.
fn with_force_as_level(mut levels: Vec<Level>) -> Vec<Level> {
    let state = levels[0].clone();
    let is_force = |name: &String| forces::is_listed(&state, name);
    let has_force = levels.iter().any(|level| is_force(&level.name));
    let qualified = levels.iter_mut().find(|level| level.qualifiers.last().is_some_and(is_force));
    if !has_force && let Some(force) = qualified.and_then(|level| level.qualifiers.pop()) {
        levels.insert(1, Level::named(force));
    }
    levels
}

fn each_once(levels: Vec<Level>) -> Vec<Level> {
    let mut kept: Vec<Level> = Vec::new();
    for mut level in levels {
        let is_above =
            |name: &str| kept.iter().any(|above| above.name == name || place::heading_for(name) == Some(&above.name));
        if words::is_organ(&level.name) {
            level.qualifiers.retain(|qualifier| !is_above(qualifier));
        }
        // `U.S. Army` under `USA$bArmy`.
        let is_same_force =
            kept.split_first().zip(level.name.rsplit_once(' ')).is_some_and(|((state, below), (whose, force))| {
                below.last().is_some_and(|above| above.name == force)
                    && forces::is_force(force)
                    && (place::heading_for(&whose.replace(". ", ".")) == Some(&state.name)
                        || place::mention(whose, &state.name).is_some_and(|found| found.len() == whose.len()))
            });
        let says_more = !level.qualifiers.is_empty() || !level.numbers.is_empty();
        if says_more || !is_above(&level.name) && !is_same_force {
            kept.push(level);
        }
    }
    kept
}
