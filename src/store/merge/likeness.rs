//! [`Traits`]: what a record is recognised by once its bytes have changed.

use rustc_hash::FxHashSet;

use crate::format::Dialect;
use crate::text::key_of;

/// From the strongest to the weakest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Text,
    GndNumber,
    Idn,
    Heading,
}

impl Key {
    pub const ALL: [Key; 4] = [Key::Text, Key::GndNumber, Key::Idn, Key::Heading];
}

pub struct Traits {
    text: String,
    gnd_number: Option<String>,
    idn: Option<String>,
    heading: Option<String>,
    /// The words of the coded fields, which many records share, and of the others but the heading.
    codes: FxHashSet<String>,
    details: FxHashSet<String>,
}

impl Traits {
    pub fn of(text: &str, dialect: Dialect) -> Traits {
        let record = dialect.parse(text);
        let mut traits = Traits {
            text: text.to_owned(),
            gnd_number: record.gnd_number().map(str::to_owned),
            idn: record.own_number().or(record.idn()).map(str::to_owned),
            heading: record.heading().map(|heading| heading.key()),
            codes: FxHashSet::default(),
            details: FxHashSet::default(),
        };
        for field in record.fields.iter().filter(|field| !field.tag.is_heading()) {
            let words = format!("{} {}", field.tag, key_of(field.subfields.iter().map(|subfield| &*subfield.value)));
            let set = if (100..900).contains(&field.tag.0) { &mut traits.details } else { &mut traits.codes };
            set.insert(words);
        }
        traits
    }

    pub fn key(&self, key: Key) -> Option<&str> {
        match key {
            Key::Text => Some(&self.text),
            Key::GndNumber => self.gnd_number.as_deref(),
            Key::Idn => self.idn.as_deref(),
            Key::Heading => self.heading.as_deref(),
        }
    }

    /// Whether their numbers say that the two are different records.
    pub fn contradicts(&self, other: &Traits) -> bool {
        let differ = |key: Key| self.key(key).zip(other.key(key)).is_some_and(|(own, other)| own != other);
        differ(Key::GndNumber) || differ(Key::Idn)
    }

    pub fn has_heading_of(&self, other: &Traits) -> bool {
        self.heading.is_some() && self.heading == other.heading
    }

    pub fn shared_details(&self, other: &Traits) -> usize {
        self.details.intersection(&other.details).count()
    }

    /// Whether `other` has most of what this record says besides its heading. With the same heading, half will do.
    pub fn lives_on_in(&self, other: &Traits) -> bool {
        let has_same_heading = self.has_heading_of(other);
        if !self.details.is_empty() {
            return self.shared_details(other) * 2 + usize::from(has_same_heading) > self.details.len();
        }
        has_same_heading
            || !self.codes.is_empty() && self.codes.intersection(&other.codes).count() * 2 > self.codes.len()
    }
}
