//! [`Candidate`]: one thing that could be done next to a record.

use crate::derive::Reason;
use crate::record::{Edit, Record};
use crate::rules::{Finding, Fix, Purpose, Remedy, Safety, Severity};
use crate::text::Text;

pub struct Candidate {
    /// The rule, or whatever else has proposed it.
    pub source: &'static str,
    pub key: String,
    pub reason: Text,
    /// Why the value is this one, where `reason` does not say so.
    pub because: Option<Reason>,
    pub fix: Fix,
    pub finding: Option<Finding>,
    /// Whether it is ticked at first.
    pub is_wanted: bool,
    /// It has no tick, but only adds, so it is among those that can be ticked all at once.
    pub is_offer: bool,
}

/// Tells a step again in a later run, in which the fields may have other indexes.
pub fn key(source: &str, edits: &[Edit], record: &Record) -> String {
    let mut key = source.to_owned();
    for edit in record.by_whole_fields(edits) {
        let field = match &edit {
            Edit::Insert(field) | Edit::Replace(_, field) => Some(field),
            Edit::Remove(index) => record.fields.get(*index),
            Edit::Rewrite(_, fields) => fields.first(),
            Edit::Subfield { .. } => None,
        };
        let Some(field) = field else { continue };
        key += &format!(" {}", field.tag);
        for subfield in field.name() {
            key += &format!("${}{}", subfield.code, subfield.value);
        }
        key += field.relation_code().unwrap_or_default();
    }
    key
}

impl Candidate {
    pub fn new(source: &'static str, reason: Text, fix: Fix, record: &Record) -> Candidate {
        let key = key(source, &fix.edits, record);
        Candidate { source, key, reason, because: None, fix, finding: None, is_wanted: true, is_offer: false }
    }

    /// What no rule asks for, but the record implies.
    pub fn implied(source: &'static str, reason: Text, edit: Edit, record: &Record) -> Candidate {
        Candidate::new(source, reason, Fix::new(Purpose::Adds, Safety::Review, vec![edit]), record)
    }

    /// An offer has a key of its own, since the same line may surely follow later.
    pub fn offered_unless(self, is_sure: bool) -> Candidate {
        if is_sure {
            return self;
        }
        Candidate { key: format!("offered {}", self.key), is_wanted: false, is_offer: true, ..self }
    }

    pub fn of_finding(mut finding: Finding, record: &Record) -> Option<Candidate> {
        let fix = finding.fix.take()?;
        let is_wanted = fix.safety == Safety::Safe
            || match fix.purpose {
                Purpose::Adds => true,
                Purpose::Tidies => finding.severity != Severity::Hint,
                Purpose::Guesses | Purpose::Removes => false,
            };
        let candidate = Candidate::new(finding.rule.id, finding.message.clone(), fix, record);
        Some(Candidate { finding: Some(finding), is_wanted, ..candidate })
    }

    pub fn remedy(&self) -> Remedy<'_> {
        Remedy { fix: &self.fix, finding: self.finding.as_ref() }
    }
}
