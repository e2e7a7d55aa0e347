//! 040: the rules by which a record is made.

use super::derivation::Derivation;
use super::derived::{Derived, Reason, USUAL};
use super::facts::Facts;
use crate::name::Certainty;
use crate::record::{Field, RecordType, Tag};

pub static DERIVATION: Derivation = Derivation { id: "rules", tag: Tag::RULES, derive, is_lacking };

const OF_NEW_RECORDS: Reason = Reason::new("Die Katalogisierungsquelle neuer Datensätze", "The rules of new records");

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    let rswk = Field::new(Tag::RULES).with('f', "rswk");
    if facts.kind == Some(RecordType::Subject) {
        return vec![Derived::certain(rswk, OF_NEW_RECORDS)];
    }
    let rda = Field::new(Tag::RULES).with('e', "rda");
    let certainty = if facts.kind.is_some() { Certainty::Certain } else { Certainty::Doubtful };
    vec![Derived { value: rda, certainty, reason: OF_NEW_RECORDS }, Derived::doubtful(rswk, USUAL)]
}

/// Only of a new record is it known by which rules it was made.
fn is_lacking(facts: &Facts, _: &Field) -> bool {
    facts.record.is_new() && !facts.record.all(Tag::RULES).any(|own| own.has('e') || own.has('f'))
}
