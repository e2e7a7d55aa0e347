//! [`Hierarchy`]: a body's name as levels, from the highest body down to the one that is named.

use crate::gazetteer::{self, CountryCode};
use crate::record::{Field, Tag, nonsort};

/// Each level's variants and fixes repeat the whole name, which must not exhaust the memory.
const MOST_PARTS: usize = 32;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Level {
    pub name: String,
    /// `$n`.
    pub numbers: Vec<String>,
    pub qualifiers: Vec<String>,
}

impl Level {
    pub fn named(name: impl Into<String>) -> Level {
        Level { name: name.into(), ..Level::default() }
    }

    pub fn renamed(&self, name: impl Into<String>) -> Level {
        Level { name: name.into(), ..self.clone() }
    }

    /// The country code, if this is a state. The qualifier decides in `Deutschland (DDR)`.
    pub fn country(&self) -> Option<CountryCode<'static>> {
        let own = gazetteer::country_of_state(&self.name)?;
        if own.is_part() {
            return Some(own);
        }
        self.qualifiers.iter().find_map(|qualifier| gazetteer::country_of_state(qualifier)).or(Some(own))
    }

    /// Whether a number stands in `$n` or as a qualifier.
    pub fn has_number_apart(&self) -> bool {
        !self.numbers.is_empty() || self.qualifiers.iter().any(|qualifier| super::Number::alone(qualifier).is_some())
    }

    /// As a part of a qualifier: `Hessen, Volksstaat`.
    pub fn as_qualifier(&self) -> String {
        let parts = [&self.name].into_iter().chain(&self.numbers).chain(&self.qualifiers);
        parts.map(|part| nonsort::unmarked(part)).collect::<Vec<_>>().join(", ")
    }
}

/// Never empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Hierarchy {
    /// The levels above, highest first.
    pub parents: Vec<Level>,
    pub own: Level,
}

impl Hierarchy {
    pub fn single(own: Level) -> Hierarchy {
        Hierarchy { parents: Vec::new(), own }
    }

    /// `None` for a name with an empty level, a subdivision or more parts than any real one, which no pattern covers.
    pub fn of(field: &Field) -> Option<Hierarchy> {
        if field.subfields.len() > MOST_PARTS && field.name().nth(MOST_PARTS).is_some() {
            return None;
        }
        let mut parts = field.name();
        let top = parts.next().filter(|top| top.code == 'a' && !top.value.is_empty())?;
        let mut name = Hierarchy::single(Level::named(&top.value));
        for subfield in parts {
            let value = subfield.value.clone();
            match subfield.code {
                'b' if !value.is_empty() => name.parents.push(std::mem::replace(&mut name.own, Level::named(value))),
                'n' | 'g' if value.is_empty() => {}
                'n' => name.own.numbers.push(value),
                'g' => name.own.qualifiers.push(value),
                _ => return None,
            }
        }
        Some(name)
    }

    pub fn levels(&self) -> impl DoubleEndedIterator<Item = &Level> {
        self.parents.iter().chain([&self.own])
    }

    pub fn levels_mut(&mut self) -> impl Iterator<Item = &mut Level> {
        self.parents.iter_mut().chain([&mut self.own])
    }

    pub fn top(&self) -> &Level {
        self.parents.first().unwrap_or(&self.own)
    }

    /// The name of the body one level up.
    pub fn parent(&self) -> Option<Hierarchy> {
        let (own, parents) = self.parents.split_last()?;
        Some(Hierarchy { parents: parents.to_vec(), own: own.clone() })
    }

    /// `own` as a department of this body.
    pub fn above(&self, own: Level) -> Hierarchy {
        Hierarchy { parents: self.levels().cloned().collect(), own }
    }

    pub fn with_own_name(&self, name: impl Into<String>) -> Hierarchy {
        Hierarchy { parents: self.parents.clone(), own: self.own.renamed(name) }
    }

    /// The whole name as a qualifier: `Deutsches Reich. Wehrmacht`.
    pub fn as_qualifier(&self) -> String {
        let mut text = String::new();
        for level in self.levels() {
            if text.ends_with('.') {
                text.push(' ');
            } else if !text.is_empty() {
                text.push_str(". ");
            }
            text.push_str(&level.as_qualifier());
        }
        text
    }

    /// The lowest level first, with those above as its qualifier.
    pub fn inverted(&self) -> Option<Hierarchy> {
        let mut qualifier = self.parent()?.as_qualifier();
        for own in &self.own.qualifiers {
            qualifier.push_str(", ");
            qualifier.push_str(own);
        }
        Some(Hierarchy::single(Level { qualifiers: vec![qualifier], ..self.own.clone() }))
    }

    pub fn to_field(&self, tag: Tag) -> Field {
        let mut field = Field::new(tag);
        for (depth, level) in self.levels().enumerate() {
            field = field.with(if depth == 0 { 'a' } else { 'b' }, &level.name);
            for number in &level.numbers {
                field = field.with('n', number);
            }
            for qualifier in &level.qualifiers {
                field = field.with('g', qualifier);
            }
        }
        field
    }
}

#[cfg(test)]
mod tests {
    use crate::name::displayed::hierarchy;

    fn country(name: &str) -> Option<&'static str> {
        Some(hierarchy(name).own.country()?.as_str())
    }

    #[test]
    fn a_state_whose_code_has_no_continent_may_have_a_qualifier() {
        assert_eq!(country("Römisches Reich"), Some("XT"));
        assert_eq!(country("Römisches Reich (Italien)"), Some("XA-IT"));
    }

    #[test]
    fn the_qualifier_tells_which_state_is_meant() {
        let countries = ["Deutschland (DDR)", "Deutschland", "Mainz"].map(country);
        assert_eq!(countries, [Some("XA-DDDE"), Some("XA-DE"), None]);
    }

    #[test]
    fn a_qualifier_is_read_back_into_its_levels() {
        for (text, levels) in [
            ("USA. Army", 2),
            ("St. Gallen", 1),
            ("Österreich-Ungarn. K.u.K. Heer", 2),
            ("Preußen. Regiment, 5. Stab", 3),
            ("Hessen, Volksstaat", 1),
        ] {
            let hierarchy = hierarchy(text);
            assert_eq!((hierarchy.levels().count(), hierarchy.as_qualifier().as_str()), (levels, text));
        }
    }
}
