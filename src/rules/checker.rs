//! [`Checker`]: runs the rules in force on a record.

use super::gate::spare_broken_lines;
use super::{Context, Finding, Findings, RULES, Rule, Severity};
use crate::format::Dialect;
use crate::record::{Catalogue, Lookup, Record};
use crate::settings::{RuleLevel, Settings};

/// The rules in force and their levels.
#[derive(Clone)]
pub struct Checker {
    rules: Vec<(&'static Rule, Option<Severity>)>,
    catalogue: Catalogue,
    isil: Option<String>,
    level: char,
}

impl Default for Checker {
    fn default() -> Checker {
        Checker {
            rules: RULES.iter().map(|rule| (*rule, None)).collect(),
            catalogue: Catalogue::Dnb,
            isil: None,
            level: '1',
        }
    }
}

impl Checker {
    /// With the levels that the user has set.
    pub fn of(settings: &Settings) -> Checker {
        let mut rules = Vec::new();
        for &rule in RULES {
            let level = match settings.rule_levels.iter().find(|(id, _)| id == rule.id) {
                Some((_, RuleLevel::Off)) => continue,
                Some((_, RuleLevel::Error)) => Some(Severity::Error),
                Some((_, RuleLevel::Warning)) => Some(Severity::Warning),
                Some((_, RuleLevel::Hint)) => Some(Severity::Hint),
                None => None,
            };
            rules.push((rule, level));
        }
        Checker { rules, catalogue: settings.catalogue, isil: settings.isil.clone(), level: settings.level }
    }

    /// Just these rules, even one that is switched off.
    pub fn only(&self, wanted: &[&'static Rule]) -> Checker {
        let mut rules = Vec::new();
        for &rule in RULES {
            if wanted.iter().any(|other| other.id == rule.id) {
                let in_force = self.rules.iter().find(|(other, _)| other.id == rule.id);
                rules.push((rule, in_force.and_then(|(_, level)| *level)));
            }
        }
        Checker { rules, ..self.clone() }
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

    pub fn in_rule_order(&self, record: &Record, dialect: Dialect, lookup: Option<&dyn Lookup>) -> Vec<Finding> {
        let context = self.context(record, dialect, lookup);
        let mut findings = Findings::new(record, RULES[0]);
        for (rule, level) in &self.rules {
            let before = findings.all.len();
            findings.rule = rule;
            (rule.check)(&context, &mut findings);
            if let Some(level) = level {
                for finding in &mut findings.all[before..] {
                    finding.severity = *level;
                }
            }
        }
        spare_broken_lines(record, &mut findings.all);
        findings.all
    }
}
