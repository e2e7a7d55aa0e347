//! [`Body`]: what kind of corporate body a record describes, judged from its codes, its relations
//! and the word lists. Where the signs are weak, it is none of the special kinds.

use super::words::{self, Class};
use super::{Hierarchy, Language, Level, Numbered, Setting, place};
use crate::record::{Field, Record, Tag};
use crate::schema;

#[derive(Clone, Debug)]
pub struct Body {
    /// The index of the 110.
    pub index: usize,
    pub name: Hierarchy,
    /// `None` where nothing tells whether the highest level is a jurisdiction.
    pub under_jurisdiction: Option<bool>,
    /// The lowest level that names armed forces or one of their branches.
    pub branch: Option<usize>,
    pub is_unit: bool,
    /// The bodies and jurisdictions that the relations put above it.
    pub superiors: Vec<Parent>,
}

#[derive(Clone, Debug)]
pub struct Parent {
    pub name: Hierarchy,
    pub is_jurisdiction: bool,
}

impl Parent {
    /// The `adue` relation to this parent.
    pub fn relation(&self) -> Field {
        let is_place = self.is_jurisdiction && self.name.parents.is_empty();
        self.name.to_field(if is_place { Tag::RELATED_PLACE } else { Tag::RELATED_BODY }).with('4', "adue")
    }
}

fn is_force(name: &str) -> bool {
    let is_numbered = || Numbered::find(name, Setting::Unit).is_some();
    words::head_is(name, Class::Force)
        && name.split(' ').count() <= 6
        && !words::traits(name).has(Class::Civil)
        && !is_numbered()
}

impl Body {
    pub fn of(record: &Record) -> Option<Body> {
        let index = record.heading_position().filter(|index| record.fields[*index].tag == Tag::BODY)?;
        let name = Hierarchy::of(&record.fields[index])?;
        let superior = |field: &Field| {
            let name = Hierarchy::of(field)?;
            let is_jurisdiction = field.tag == Tag::RELATED_PLACE && !words::traits(&name.own.name).has(Class::Body)
                || schema::is_state_name(&name.top().name);
            Some(Parent { name, is_jurisdiction })
        };
        let relations = record.relations(Tag::RELATED_BODY, "adue").chain(record.relations(Tag::RELATED_PLACE, "adue"));
        let mut body = Body {
            index,
            name,
            under_jurisdiction: None,
            branch: None,
            is_unit: false,
            superiors: relations.filter_map(superior).collect(),
        };
        body.under_jurisdiction = body.judge_top(record);
        if body.may_be_military(record) {
            for (depth, level) in body.name.levels().enumerate() {
                if (depth > 0 || body.name.parents.is_empty()) && is_force(&level.name) {
                    body.branch = Some(depth);
                }
            }
            body.is_unit = body.branch != Some(body.name.parents.len()) && body.judge_unit(record);
        }
        Some(body)
    }

    fn judge_top(&self, record: &Record) -> Option<bool> {
        let top = &self.name.parents.first()?.name;
        let stated =
            self.superiors.iter().find(|parent| parent.name.parents.is_empty() && parent.name.own.name == *top);
        if let Some(parent) = stated {
            return Some(parent.is_jurisdiction);
        }
        if schema::is_state_name(top) {
            return Some(true);
        }
        if words::traits(top).has(Class::Body) {
            return Some(false);
        }
        let is_place = record.all(Tag::RELATED_PLACE).any(|place| place.get('a') == Some(top));
        let governs = || {
            self.name.levels().nth(1).is_some_and(|level| words::head_is(&level.name, Class::Government))
                && !top.contains(' ')
        };
        (is_place || governs()).then_some(true)
    }

    /// Armed forces belong to a state. A martial word alone makes no body military.
    fn may_be_military(&self, record: &Record) -> bool {
        if !self.name.parents.is_empty() {
            return self.under_jurisdiction.unwrap_or(record.is_entity("kio"));
        }
        let under_force = |name: &Hierarchy| {
            schema::is_state_name(&name.top().name) && name.levels().any(|level| is_force(&level.name))
        };
        record.is_entity("kio")
            || self.superiors.iter().any(|parent| under_force(&parent.name))
            || self.name.own.qualifiers.iter().any(|qualifier| under_force(&Hierarchy::of_text(qualifier)))
    }

    fn judge_unit(&self, record: &Record) -> bool {
        let own = words::traits(&self.name.own.name);
        let below_civil = || self.name.parents.iter().skip(1).any(|level| words::traits(&level.name).has(Class::Civil));
        if own.has(Class::Civil) || self.branch.is_none() && below_civil() {
            return false;
        }
        let is_numbered =
            || Numbered::find(&self.name.own.name, Setting::Unit).is_some() || !self.name.own.numbers.is_empty();
        let is_formation = own.has(Class::Formation);
        match self.branch {
            _ if own.has(Class::Unit) => true,
            Some(_) => is_formation || is_numbered() && !below_civil(),
            None => is_formation && (own.has(Class::Martial) || is_numbered() || record.has(Tag::CATEGORY, 'a', "8.4")),
        }
    }

    /// Armed forces as a whole, or a branch.
    pub fn is_force(&self) -> bool {
        self.branch == Some(self.name.parents.len())
    }

    /// How the level at `depth` of this body's name is searched for a numbering.
    pub fn setting(&self, depth: usize) -> Setting {
        let first_unit = self.branch.map_or(usize::from(!self.name.parents.is_empty()), |branch| branch + 1);
        if self.is_unit && depth >= first_unit { Setting::Unit } else { Setting::Civil }
    }

    pub fn own_setting(&self) -> Setting {
        self.setting(self.name.parents.len())
    }

    /// The levels that are units and have a numbering, with their depth.
    pub fn numbered_units(&self) -> impl Iterator<Item = (usize, &Level, Numbered<'_>)> {
        let units = self.name.levels().enumerate().filter(|(depth, _)| self.setting(*depth) == Setting::Unit);
        units.filter_map(|(depth, level)| Some((depth, level, Numbered::find(&level.name, Setting::Unit)?)))
    }

    /// The body one level up in the heading.
    pub fn parent(&self, record: &Record) -> Option<Parent> {
        Some(Parent {
            name: self.name.parent()?,
            is_jurisdiction: self.under_jurisdiction.unwrap_or(record.is_entity("kio")),
        })
    }

    /// The language of the name, by its own words first, then those of its parents and its state.
    pub fn language(&self, record: &Record) -> Option<Language> {
        let mut scores = [0; 7];
        words::count_languages(&self.name.own.name, 4, &mut scores);
        for level in self.name.parents.iter().skip(1) {
            words::count_languages(&level.name, 2, &mut scores);
        }
        let country = record
            .value(Tag::COUNTRY, 'a')
            .and_then(|code| schema::CodeList::Country.get(code))
            .map(|country| &*country.label.de);
        if let Some(language) = place::language(&self.name.top().name).or_else(|| place::language(country?)) {
            scores[language as usize] += 3;
        }
        // Reversed, so that the earlier language wins a tie.
        let best = Language::ALL.into_iter().rev().max_by_key(|language| scores[*language as usize])?;
        (scores[best as usize] > 0).then_some(best)
    }
}
