//! The armed forces and branches of the states in `data/forces.tsv`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Class, Language, Level, Numbered, Setting, names_several_units, place, words};
use crate::text::{folded, rows};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arm {
    Land,
    Sea,
    Air,
    /// The forces as a whole.
    All,
    /// Takes no unit by its kind alone.
    Other,
}

impl Arm {
    /// The one that a unit's name suggests.
    pub fn of_unit(name: &str) -> Arm {
        let traits = words::traits(name);
        if name.split(' ').any(|word| word == "Marines") || name.contains("Marine ") {
            Self::Other
        } else if traits.has(Class::Naval) && !name.contains("Luftflotte") {
            Self::Sea
        } else if traits.has(Class::Aerial) && !traits.has(Class::Ground) {
            Self::Air
        } else {
            Self::Land
        }
    }

    /// The one that a German or an English word for a force means.
    pub fn of_word(name: &str) -> Arm {
        let name = folded(name);
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        if has(&["infanterie", "wache", "legion", "guard", "marines", "marine corps"]) {
            Self::Other
        } else if has(&["luft", "flieger", "air"]) {
            Self::Air
        } else if has(&["marine", "see", "flotte", "navy"]) {
            Self::Sea
        } else if has(&["streitkr", "forces"]) && !has(&["land"]) {
            Self::All
        } else {
            Self::Land
        }
    }
}

#[derive(Debug)]
pub struct Force {
    pub state: &'static str,
    pub name: &'static str,
    arm: Arm,
    years: (i32, i32),
}

static FORCES: LazyLock<Vec<Force>> = LazyLock::new(|| {
    let read = |[state, arm, from, to, name]: [&'static str; 5]| {
        let arm = match arm {
            "land" => Arm::Land,
            "sea" => Arm::Sea,
            "air" => Arm::Air,
            "all" => Arm::All,
            _ => Arm::Other,
        };
        Force { state, name, arm, years: (from.parse().unwrap_or(i32::MIN), to.parse().unwrap_or(i32::MAX)) }
    };
    rows(include_str!("data/forces.tsv")).map(read).collect()
});

/// The forces of any state that have this name.
fn named(name: &str) -> &'static [&'static Force] {
    static BY_NAME: LazyLock<FxHashMap<&str, Vec<&Force>>> = LazyLock::new(|| {
        let mut by_name: FxHashMap<&str, Vec<&Force>> = FxHashMap::default();
        for force in FORCES.iter() {
            by_name.entry(force.name).or_default().push(force);
        }
        by_name
    });
    BY_NAME.get(name).map_or(&[], Vec::as_slice)
}

/// The forces of `state`. Its qualifier decides in `Deutschland (DDR)`.
fn of_state(state: &Level) -> impl Iterator<Item = &'static Force> {
    let has_forces = |name: &&String| FORCES.iter().any(|force| force.state == *name);
    let name = state.qualifiers.iter().find(has_forces).unwrap_or(&state.name).clone();
    FORCES.iter().filter(move |force| force.state == name)
}

pub fn is_listed(state: &Level, name: &str) -> bool {
    of_state(state).any(|force| force.name == name)
}

/// The state of a force, if only one has a force of that name.
pub fn state_of(name: &str) -> Option<&'static str> {
    let [only] = named(name) else { return None };
    // `Heer` and `Army` may be those of a state that is not listed.
    let is_common_word = words::is(name, Class::Force) && !folded(name).contains("wehr");
    if is_common_word { None } else { Some(only.state) }
}

/// Whether `name` is that of armed forces or a branch, by the table or by its words.
pub fn is_force(name: &str) -> bool {
    let is_worded_so = || {
        words::head_is(name, Class::Force)
            && name.split(' ').count() <= 6
            && !words::traits(name).has(Class::Civil)
            && Numbered::find(name, Setting::Unit).is_none()
            && !names_several_units(name)
    };
    !named(name).is_empty() || is_worded_so()
}

/// Whether `name` is a German word for a force: `Armee`, `Rote Armee`, but not `Armée` or `Marine nationale`.
pub fn is_german(name: &str) -> bool {
    let (adjectives, noun) = name.rsplit_once([' ', '-']).unwrap_or(("", name));
    let traits = words::traits_of_whole(noun);
    let is_noun =
        (traits.has(Class::Force) || noun == "Flotte") && traits.speaks(Language::German) && !noun.contains('é');
    // `Koninklijke Marine` and `Kongelige Marine` are told by their adjectives.
    let is_german_adjective =
        ["ische", "liche"].iter().any(|ending| adjectives.ends_with(ending)) || name.contains("-Marine");
    is_noun
        && (noun != "Marine" || adjectives.is_empty() || is_german_adjective)
        && !words::traits(name).has(Class::Civil)
        && Numbered::find(name, Setting::Unit).is_none()
}

/// Whether `name` is an English word for a force, where another language is spoken.
pub fn is_translated(state: &Level, name: &str) -> bool {
    let noun = name.rsplit(' ').next().unwrap_or_default();
    let language = place::language(&state.name);
    matches!(noun, "Army" | "Navy" | "Force" | "Forces")
        && is_force(name)
        && language.is_some_and(|language| language != Language::English)
        && of_state(state).next().is_some()
}

/// The state whose force `name` is, if that is not `state`.
pub fn other_owner(state: &Level, name: &str) -> Option<&'static str> {
    let own = of_state(state).next()?.state;
    if is_listed(state, name) {
        return None;
    }
    if let Some(only) = state_of(name) {
        return Some(only);
    }
    // Several states have had a `Kriegsmarine`, but only one of the German ones.
    let is_german = |state: &str| matches!(state, "Deutschland" | "DDR" | "Deutsches Reich");
    if !is_german(own) || words::is_listed(name, Class::Force) {
        return None;
    }
    named(name).iter().map(|force| force.state).find(|state| is_german(state))
}

/// The arm of a force, by the table or by its words.
pub fn arm(state: &Level, name: &str) -> Arm {
    let is_in_known_words = || is_german(name) || words::traits(name).speaks(Language::English);
    let listed = of_state(state).find(|force| force.name == name);
    listed.map_or_else(|| if is_in_known_words() { Arm::of_word(name) } else { Arm::All }, |force| force.arm)
}

/// Whether both are listed, and neither is part of the other.
pub fn are_other_arms(state: &Level, one: &str, other: &str) -> bool {
    let arm = |name: &str| of_state(state).find(|force| force.name == name).map(|force| force.arm);
    arm(one).zip(arm(other)).is_some_and(|(one, other)| one != other && one != Arm::All && other != Arm::All)
}

/// The first and the last year of a listed force.
pub fn years(state: &Level, name: &str) -> Option<(i32, i32)> {
    of_state(state).find(|force| force.name == name).map(|force| force.years)
}

/// The branches that something may belong to.
pub struct Branches<'a> {
    /// The likeliest first.
    pub names: Vec<&'a str>,
    /// Whether arm and years leave only the first.
    pub is_clear: bool,
    /// Whether the first is that very arm, and not the forces that it is part of.
    pub is_same_arm: bool,
}

/// `years` are the first and the last that the unit is known to have existed in.
pub fn branches(state: &Level, arm: Arm, years: Option<(i32, i32)>) -> Branches<'static> {
    let is_of_its_time = |force: &Force| years.is_none_or(|(from, to)| force.years.0 <= to && from <= force.years.1);
    let distance = |force: &Force| match force.arm {
        _ if !is_of_its_time(force) => 3,
        own if own == arm => 0,
        Arm::All => 1,
        _ => 2,
    };
    let mut forces: Vec<&Force> = of_state(state).collect();
    forces.sort_by_key(|force| distance(force));
    // The forces as a whole are a rival only at another time.
    let is_rival = |first: &Force, other: &Force| {
        distance(other) == distance(first)
            || distance(other) == 1 && (other.years.0 > first.years.1 || first.years.0 > other.years.1)
    };
    let is_clear = forces
        .split_first()
        .is_some_and(|(first, others)| distance(first) < 2 && !others.iter().any(|other| is_rival(first, other)));
    let is_same_arm = forces.first().is_some_and(|first| first.arm == arm && arm != Arm::Other);
    Branches { names: forces.iter().map(|force| force.name).collect(), is_clear, is_same_arm }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kind_of_unit_and_its_years_choose_the_branch() {
        for (state, unit, years, first, is_clear) in [
            ("Deutschland", "Panzerbataillon, 154", None, "Heer", true),
            ("Deutschland", "Jagdbombergeschwader, 33", None, "Luftwaffe", true),
            ("Deutschland", "Heeresfliegerstaffel, 5", None, "Heer", true),
            ("Deutschland", "Schnellbootgeschwader, 7.", None, "Marine", true),
            ("Deutsches Reich", "Infanterie-Division, 72.", None, "Deutsches Heer", false),
            ("Deutsches Reich", "Infanterie-Division, 72.", Some((1939, 1945)), "Wehrmacht", true),
        ] {
            let found = branches(&Level::named(state), Arm::of_unit(unit), years);
            assert_eq!((found.names[0], found.is_clear), (first, is_clear), "{unit}");
        }
    }
}
