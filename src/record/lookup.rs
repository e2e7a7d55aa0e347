//! [`Lookup`]: what conversion and rules may ask about other records, without knowing who answers.

use super::{Field, Link, RecordType, Tag};

/// Another GND record, as far as a link needs it.
#[derive(Clone, Debug, Default)]
pub struct Authority {
    pub idn: Option<String>,
    pub gnd: Option<String>,
    pub record_type: Option<RecordType>,
    pub entity_codes: Vec<String>,
    /// The heading as a 1XX.
    pub name: Field,
    /// The heading as displayed.
    pub heading: String,
    /// What tells it from its namesakes.
    pub details: String,
    /// The number of the record that this one was merged into.
    pub merged_into: Option<String>,
    pub deleted: bool,
    /// Known only from the copy of its name in another record's link.
    pub second_hand: bool,
}

impl Authority {
    pub fn number(&self) -> &str {
        self.gnd.as_deref().or(self.idn.as_deref()).unwrap_or_default()
    }

    pub fn has_number(&self, number: &str) -> bool {
        [&self.gnd, &self.idn].into_iter().flatten().any(|own| own == number)
    }

    /// `relation` with this record as its target; its code and remarks stay.
    pub fn linked_from(&self, relation: &Field) -> Field {
        let same = relation.link.as_ref().filter(|link| link.gnd.is_some() && link.gnd == self.gnd);
        let ppn = same.and_then(|link| link.ppn.clone());
        Field {
            link: Some(Link { idn: self.idn.clone(), gnd: self.gnd.clone(), ppn, ..Link::default() }),
            creator: self.name.creator.clone(),
            life_dates: self.name.life_dates.clone(),
            entity: self.entity_codes.first().cloned(),
            ..relation.renamed(&self.name)
        }
    }
}

pub trait Lookup: Sync {
    /// The record with this IDN or GND number.
    fn by_number(&self, number: &str) -> Option<Authority>;

    /// The live records of any type whose heading is this name, qualifiers aside.
    fn by_name(&self, name: &Field) -> Vec<Authority>;

    fn target(&self, link: &Link) -> Option<Authority> {
        [&link.idn, &link.gnd].into_iter().flatten().find_map(|number| self.by_number(number))
    }

    /// `relation` with its link, if exactly one record of the right type bears its name.
    fn linked(&self, relation: &Field) -> Option<Field> {
        let wanted: Tag = relation.tag.as_heading();
        let mut namesakes = self.by_name(relation);
        namesakes.retain(|found| found.name.tag == wanted && found.record_type != Some(RecordType::Name));
        namesakes.retain(|found| found.name.key() == relation.key());
        match namesakes.as_slice() {
            [only] => Some(only.linked_from(relation)),
            _ => None,
        }
    }
}
