//! 384: the key that a musical work has in its title.

use super::derivation::{Derivation, lacks_tag};
use super::derived::{Derived, Reason};
use super::facts::Facts;
use crate::record::{Field, Tag};
use crate::text::key_of;

pub static DERIVATION: Derivation = Derivation { id: "key", tag: Tag::KEY, derive, is_lacking: lacks_tag };

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    let Some(key) = facts.record.value(Tag::WORK, 'r').filter(|key| !key.is_empty()) else { return Vec::new() };
    let reason = Reason::new("Der Titel nennt die Tonart {}", "The title has the key {}").about(key);
    vec![Derived::certain(Field::new(Tag::KEY).with('a', key), reason)]
}

pub fn instead_of(facts: &Facts, own: &Field) -> Option<Derived<Field>> {
    let written = own.get('a')?;
    derive(facts).pop().filter(|key| key.value.key() != key_of([written]))
}
