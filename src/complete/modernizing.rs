//! The two steps that only an old record needs on its way to today's rules.

use super::candidate::Candidate;
use crate::name::display;
use crate::record::{Edit, Field, Record, RecordType, Subfield, Tag};
use crate::text::{spelling_of, text};

const SOURCE: &str = "modernize";

/// A subject stays under RSWK, and has a rule for that.
pub fn marked_as_revised(record: &Record) -> Option<Candidate> {
    if record.has(Tag::RULES, 'e', "rda")
        || matches!(record.record_type(), None | Some(RecordType::Subject | RecordType::Name))
    {
        return None;
    }
    let edit = match record.enumerated(Tag::RULES).next() {
        Some((index, own)) => {
            // It takes the place of `rakwb`, and stands before `$f`.
            let mut rules = own.clone();
            let place = own.position('e').or(own.position('f')).unwrap_or(own.subfields.len());
            rules.subfields.retain(|part| !part.is('e'));
            rules.subfields.insert(place, Subfield::new('e', "rda"));
            Edit::Replace(index, rules)
        }
        None => Edit::Insert(Field::new(Tag::RULES).with('e', "rda")),
    };
    let mut candidate =
        Candidate::implied(SOURCE, text!("Der Datensatz folgt nun RDA", "The record now follows RDA"), edit, record);
    candidate.fix.gives_up.extend(record.values(Tag::RULES, 'e').map(str::to_owned));
    Some(candidate)
}

/// `None` if the heading is what it was but for its signs, or a fix has kept it already.
pub fn old_heading_kept(old: &Field, record: &Record) -> Option<Candidate> {
    let spelling = |field: &Field| spelling_of(field.name().map(|part| &*part.value));
    let variant = old.name_as(record.heading()?.tag.as_variant());
    let mut names = record.heading().into_iter().chain(record.all(variant.tag));
    if old.tag.as_variant() != variant.tag || names.any(|name| spelling(name) == spelling(old)) {
        return None;
    }
    let name = display(old);
    let reason =
        text!("Der bisherige Name {name} bleibt als abweichender", "The former heading {name} stays as a variant");
    Some(Candidate::implied(SOURCE, reason, Edit::Insert(variant), record))
}
