//! 011: the subset.

use super::derivation::{Derivation, as_fields, lacks_tag};
use super::derived::{Derived, Reason, first_follows, first_follows_if};
use super::facts::Facts;
use super::place_kind;
use crate::record::{Field, RecordType, Tag};

pub static DERIVATION: Derivation = Derivation { id: "subset", tag: Tag::SUBSET, derive, is_lacking: lacks_tag };

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    let is_uncoded = facts.record.entity_codes().next().is_none();
    let may_be_building = is_uncoded && place_kind::of_record(facts.record).is_some_and(|code| code.value == "gib");
    let codes = if facts.kind == Some(RecordType::Subject) || facts.record.is_entity("gib") || may_be_building {
        let reason = Reason::new(
            "Sachbegriffe und Bauwerke dienen nur der Sacherschließung",
            "Subjects and buildings serve subject indexing only",
        );
        first_follows(&["s"], reason)
    } else {
        let reason = Reason::new(
            "Ein solcher Datensatz dient meist der Formalerschließung",
            "Such a record mostly serves descriptive cataloguing",
        );
        first_follows_if(facts.kind.is_some(), &["f", "s"], reason)
    };
    as_fields(Tag::SUBSET, codes)
}
