//! [`Body`]: what kind of corporate body a record describes, judged from its codes, its relations
//! and the word lists. Where the signs are weak, it is none of the special kinds.

use std::cell::OnceCell;

use super::Certainty::{self, Certain, Likely};
use super::forces::{self, is_force};
use super::words::{self, Traits};
use super::{
    Class, Hierarchy, Language, Level, Number, Numbered, Reading, Setting, displayed, jurisdiction,
    names_several_units, place,
};
use crate::gazetteer::{self, CountryCode};
use crate::record::{Field, Record, Tag};

#[derive(Clone, Debug)]
pub struct Body {
    /// The index of the 110.
    pub index: usize,
    pub name: Hierarchy,
    /// Whether the highest level is a jurisdiction. `None` where nothing tells.
    pub jurisdiction: Option<Reading<bool>>,
    /// The lowest level that names armed forces or one of their branches.
    pub branch: Option<usize>,
    /// `None` unless it is a military unit.
    pub unit: Option<Certainty>,
    /// The bodies and jurisdictions that the relations put above it.
    pub superiors: Vec<Parent>,
    /// The state that its first country code lies in.
    country: Option<CountryCode<'static>>,
    /// The numberings that the variants have in `$n`.
    stated_numbers: Vec<u32>,
    /// Of its own name. Many rules and patterns ask, and each is worked out when the first does.
    traits: OnceCell<Traits>,
    language: OnceCell<Option<Reading<Language>>>,
    has_numbering: OnceCell<bool>,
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

impl Body {
    pub fn of(record: &Record) -> Option<Body> {
        let index = record.heading_position().filter(|index| record.fields[*index].tag == Tag::BODY)?;
        let name = Hierarchy::of(&record.fields[index])?;
        let superior = |field: &Field| {
            let name = Hierarchy::of(field)?;
            Some(Parent { is_jurisdiction: jurisdiction::is_named_by(field, &name.top().name), name })
        };
        let relations = record.relations(Tag::RELATED_BODY, "adue").chain(record.relations(Tag::RELATED_PLACE, "adue"));
        let country = record.value(Tag::COUNTRY, 'a').map(CountryCode::new);
        let mut body = Body {
            index,
            jurisdiction: jurisdiction::of_top(&name, record),
            branch: None,
            unit: None,
            superiors: relations.filter_map(superior).collect(),
            country: country.and_then(|code| CountryCode::listed(code.state().as_str())),
            stated_numbers: record.values(Tag::BODY_VARIANT, 'n').filter_map(|number| number.parse().ok()).collect(),
            traits: OnceCell::new(),
            language: OnceCell::new(),
            has_numbering: OnceCell::new(),
            name,
        };
        if body.may_be_military(record) {
            for (depth, level) in body.name.levels().enumerate() {
                if (depth > 0 || body.name.parents.is_empty()) && !level.has_number_apart() && is_force(&level.name) {
                    body.branch = Some(depth);
                }
            }
            if !body.is_force() {
                body.unit = body.judge_unit(record);
            }
        }
        Some(body)
    }

    /// What the words of its own name are, taken together.
    pub fn traits(&self) -> Traits {
        *self.traits.get_or_init(|| words::traits(&self.name.own.name))
    }

    /// `None` where that is doubtful.
    pub fn under_jurisdiction(&self) -> Option<bool> {
        self.jurisdiction?.likely()
    }

    /// Armed forces belong to a state. A martial word alone makes no body military.
    fn may_be_military(&self, record: &Record) -> bool {
        if !self.name.parents.is_empty() {
            return self.under_jurisdiction().unwrap_or(record.is_entity("kio"));
        }
        let under_force = |name: &Hierarchy| {
            gazetteer::is_state(&name.top().name) && name.levels().any(|level| is_force(&level.name))
        };
        record.is_entity("kio")
            || self.name.own.qualifiers.is_empty() && forces::state_of(&self.name.own.name).is_some()
            || self.superiors.iter().any(|parent| under_force(&parent.name))
            || self.name.own.qualifiers.iter().any(|qualifier| under_force(&displayed::hierarchy(qualifier)))
    }

    fn judge_unit(&self, record: &Record) -> Option<Certainty> {
        // A number that was typed as a level of its own belongs to the one before.
        let is_bare_number = Number::alone(&self.name.own.name).is_some();
        let level = match self.name.parents.last() {
            Some(parent) if is_bare_number => parent,
            _ => &self.name.own,
        };
        let own = words::traits(&level.name);
        let below_civil = || self.name.parents.iter().skip(1).any(|level| words::traits(&level.name).has(Class::Civil));
        if own.has(Class::Civil) || self.branch.is_none() && below_civil() {
            return None;
        }
        let is_numbered = is_bare_number
            || level.has_number_apart()
            || Numbered::find(&level.name, Setting::Unit).is_some()
            || names_several_units(&level.name);
        let (is_formation, is_martial) = (own.has(Class::Formation), own.has(Class::Martial));
        let Some(branch) = self.branch.and_then(|depth| self.name.parents.get(depth)) else {
            let is_filed_so = record.has(Tag::CATEGORY, 'a', "8.4");
            let signs = usize::from(is_martial) + usize::from(is_numbered) + usize::from(is_filed_so);
            let is_unit = own.has(Class::Unit) || is_formation && signs > 0;
            let is_of_state = self.under_jurisdiction() == Some(true);
            return is_unit.then(|| Certainty::certain_if(is_of_state && (own.has(Class::Unit) || signs > 1)));
        };
        if own.has(Class::Unit) || is_formation && (is_martial || is_numbered) {
            Some(Certain)
        } else if is_numbered && !below_civil() {
            // Staffs have numbered departments too.
            let is_office = own.has(Class::Subdivision) && !is_martial;
            (!is_office).then(|| Certainty::certain_if(forces::is_listed(self.name.top(), &branch.name)))
        } else {
            is_formation.then_some(Likely)
        }
    }

    pub fn is_unit(&self) -> bool {
        self.unit.is_some()
    }

    /// Whether it is a unit that stands directly under a state whose forces have branches.
    pub fn lacks_branch(&self) -> bool {
        if !self.is_unit() || self.branch.is_some() {
            return false;
        }
        match self.name.parents.as_slice() {
            [state] => place::has_branches(&state.name),
            [state, first, ..] => {
                place::has_branches(&state.name) && words::traits(&first.name).has_any(&[Class::Unit, Class::Martial])
            }
            [] => false,
        }
    }

    /// `Bistum Limburg`, without the church that it belongs under.
    pub fn is_bare_diocese(&self) -> bool {
        let Some((first, see)) = self.name.own.name.split_once(' ') else { return false };
        self.name.parents.is_empty()
            && matches!(first, "Bistum" | "Erzbistum" | "Diözese" | "Erzdiözese")
            && !see.contains(' ')
    }

    /// One of the Catholic Church.
    pub fn is_diocese(&self) -> bool {
        let first = self.name.own.name.split(' ').next().unwrap_or_default().to_lowercase();
        self.name.parents.len() == 1
            && self.name.top().name == "Katholische Kirche"
            && (first.ends_with("diözese") || first.ends_with("bistum"))
    }

    /// Armed forces as a whole, or a branch.
    pub fn is_force(&self) -> bool {
        self.branch == Some(self.name.parents.len())
    }

    /// How the level at `depth` of this body's name is searched for a numbering.
    pub fn setting(&self, depth: usize) -> Setting {
        let first_unit = self.branch.map_or(usize::from(!self.name.parents.is_empty()), |branch| branch + 1);
        match depth {
            _ if self.is_unit() && depth >= first_unit => Setting::Unit,
            0 => Setting::Civil,
            _ => Setting::Department,
        }
    }

    /// The numbering of `name`, which stands at `depth` in one of this body's names, unless it is doubtful.
    pub fn numbering_in<'a>(&self, name: &'a str, depth: usize) -> Option<Numbered<'a>> {
        let is_own = depth == self.name.parents.len() && name == self.name.own.name;
        if is_own && !*self.has_numbering.get_or_init(|| self.read_numbering(name, depth).is_some()) {
            return None;
        }
        self.read_numbering(name, depth)
    }

    fn read_numbering<'a>(&self, name: &'a str, depth: usize) -> Option<Numbered<'a>> {
        let setting = self.setting(depth);
        let mut found = Numbered::read(name, setting, &|| self.language_of(name)?.likely())?;
        if self.stated_numbers.contains(&found.number.value) {
            found.certainty = Certain;
        } else if setting == Setting::Unit
            && let Some(unit) = self.unit
        {
            found.certainty = found.certainty.min(unit);
        }
        (found.certainty >= Likely).then_some(found)
    }

    /// The same for another form of the lowest level.
    pub fn own_numbering_in<'a>(&self, name: &'a str) -> Option<Numbered<'a>> {
        self.numbering_in(name, self.name.parents.len())
    }

    pub fn numbering(&self) -> Option<Numbered<'_>> {
        self.own_numbering_in(&self.name.own.name)
    }

    /// The levels that are units and have a numbering, with their depth.
    pub fn numbered_units(&self) -> impl Iterator<Item = (usize, &Level, Numbered<'_>)> {
        let units = self.name.levels().enumerate().filter(|(depth, _)| self.setting(*depth) == Setting::Unit);
        units.filter_map(|(depth, level)| Some((depth, level, self.numbering_in(&level.name, depth)?)))
    }

    /// The body one level up in the heading.
    pub fn parent(&self) -> Option<Parent> {
        Some(Parent {
            name: self.name.parent()?,
            is_jurisdiction: self.jurisdiction.is_some_and(|reading| reading.value),
        })
    }

    fn language_of(&self, name: &str) -> Option<Reading<Language>> {
        // A jurisdiction has its German name whatever is spoken there.
        let parents = self.name.parents.iter().skip(usize::from(self.under_jurisdiction() != Some(false)));
        let of_state = place::language(&self.name.top().name).or_else(|| place::language_of_country(self.country?));
        Language::of(name, parents.map(|level| level.name.as_str()), of_state)
    }

    pub fn language(&self) -> Option<Reading<Language>> {
        *self.language.get_or_init(|| self.language_of(&self.name.own.name))
    }
}
