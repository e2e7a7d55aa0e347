//! [`Checker`]: runs the rules in force on a record.

use super::broken_lines::spare_broken_lines;
use super::dispatch::{DISPATCH, Types};
use super::{Check, Context, Finding, Findings, RULES, Rule, Severity};
use crate::format::Dialect;
use crate::record::{Catalogue, Lookup, Record};
use crate::settings::{RuleLevel, Settings};

/// The rules in force and their levels.
#[derive(Clone)]
pub struct Checker {
    /// One for each of [`RULES`].
    is_on: Vec<bool>,
    /// Likewise: the level that the user has set.
    levels: Vec<Option<Severity>>,
    catalogue: Catalogue,
    isil: Option<String>,
    level: char,
}

impl Default for Checker {
    fn default() -> Checker {
        Checker {
            is_on: vec![true; RULES.len()],
            levels: vec![None; RULES.len()],
            catalogue: Catalogue::Dnb,
            isil: None,
            level: '1',
        }
    }
}

impl Checker {
    /// With the levels that the user has set.
    pub fn of(settings: &Settings) -> Checker {
        let (catalogue, isil, level) = (settings.catalogue, settings.isil.clone(), settings.level);
        let mut checker = Checker { catalogue, isil, level, ..Checker::default() };
        for (position, rule) in RULES.iter().enumerate() {
            match settings.rule_levels.iter().find(|(id, _)| id == rule.id) {
                Some((_, RuleLevel::Off)) => checker.is_on[position] = false,
                Some((_, RuleLevel::Error)) => checker.levels[position] = Some(Severity::Error),
                Some((_, RuleLevel::Warning)) => checker.levels[position] = Some(Severity::Warning),
                Some((_, RuleLevel::Hint)) => checker.levels[position] = Some(Severity::Hint),
                None => {}
            }
        }
        checker
    }

    /// Just these rules, even one that is switched off.
    pub fn only(&self, wanted: &[&'static Rule]) -> Checker {
        Checker { is_on: RULES.iter().map(|rule| wanted.contains(rule)).collect(), ..self.clone() }
    }

    /// The findings in the order of the text; those about the whole record come last. `record` is in NFC.
    pub fn check(&self, record: &Record, dialect: Dialect, lookup: Option<&dyn Lookup>) -> Vec<Finding> {
        let mut findings = self.in_rule_order(record, dialect, lookup);
        findings.sort_by_key(|finding| (finding.line.is_none(), finding.line.map(|line| line.start), finding.severity));
        findings
    }

    pub fn context<'a>(&'a self, record: &'a Record, dialect: Dialect, lookup: Option<&'a dyn Lookup>) -> Context<'a> {
        Context::new(record, dialect, lookup, self.catalogue, self.isil.as_deref(), self.level)
    }

    /// Walks the fields once, and calls the rules for each one's tag.
    pub fn in_rule_order(&self, record: &Record, dialect: Dialect, lookup: Option<&dyn Lookup>) -> Vec<Finding> {
        let cx = self.context(record, dialect, lookup);
        let (dispatch, types) = (&*DISPATCH, Types::of_record(record));
        let mut found = Findings::new(record, RULES);
        let mut is_due = self.is_on.clone();
        for call in &dispatch.always {
            if let Check::Record(check) = call.check
                && call.concerns(types)
                && is_due[call.position]
            {
                check(&cx, found.for_rule(call.position));
            }
        }
        for (index, field) in cx.fields() {
            for call in dispatch.for_tag(field.tag) {
                if !call.concerns(types) || !is_due[call.position] {
                    continue;
                }
                match call.check {
                    Check::Field(check) => check(&cx, found.for_rule(call.position), index, field),
                    Check::Record(check) => {
                        is_due[call.position] = false;
                        check(&cx, found.for_rule(call.position));
                    }
                }
            }
        }
        let mut findings = found.in_rule_order(&self.levels);
        spare_broken_lines(record, &mut findings);
        findings
    }
}
