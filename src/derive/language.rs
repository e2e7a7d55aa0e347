//! 377: the language. The picker has the same order wherever a language code stands.

use super::derivation::{Derivation, as_fields, lacks_tag};
use super::derived::{Derived, usual};
use super::facts::Facts;
use crate::record::{Field, Tag};

pub static DERIVATION: Derivation = Derivation { id: "language", tag: Tag::LANGUAGE, derive, is_lacking: lacks_tag };

fn derive(_: &Facts) -> Vec<Derived<Field>> {
    as_fields(Tag::LANGUAGE, usual(&["ger", "eng", "fre"]))
}
