//! The patterns for persons, a file for each part of the name.

pub mod epithet;
pub mod forename;
pub mod prefix;
pub mod surname;

use super::{Offers, Rank, Subject};
use crate::name::person::PersonName;
use crate::name::{Class, words};
use crate::record::Tag;

impl Subject<'_> {
    /// Not a family's, nor one with parts that the patterns would lose.
    fn person(&self) -> Option<PersonName> {
        let is_plain = self.heading.tag == Tag::PERSON && self.heading.name().all(|part| "Padcnl".contains(part.code));
        if !is_plain || self.record.is_entity("pif") {
            return None;
        }
        Some(PersonName::of(self.heading)).filter(|name| name.personal.is_empty() != name.forename.is_empty())
    }

    fn with_surname(&self) -> Option<PersonName> {
        self.person().filter(|name| !name.surname.is_empty() && !words::is(&name.forename, Class::Suffix))
    }
}

impl Offers {
    fn person(&mut self, rank: Rank, name: &PersonName) {
        self.field(rank, name.to_field(Tag::PERSON_VARIANT));
    }
}
