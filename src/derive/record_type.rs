//! 005: the record type, at the user's level.

use super::derivation::{Derivation, lacks_tag};
use super::derived::{Derived, Reason};
use super::facts::Facts;
use crate::record::{Field, Tag};

pub static DERIVATION: Derivation = Derivation { id: "type", tag: Tag::TYPE, derive, is_lacking: lacks_tag };

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    let Some(kind) = facts.kind else { return Vec::new() };
    let code = facts.catalogue.type_code(&format!("{}{}", kind.code(), facts.level));
    let reason = Reason::new(
        "Die Satzart dieses Datensatzes, mit Ihrem Katalogisierungslevel",
        "This record's type, at your cataloguing level",
    );
    vec![Derived::certain(Field::new(Tag::TYPE).with('0', code), reason)]
}
