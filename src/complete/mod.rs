//! Adds to a record all that follows from what is there, as [`Step`]s that can each be left out. [`Completer`] takes
//! one at a time, since each may bring on others.

mod candidates;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use candidates::Candidate;

use crate::format::Dialect;
use crate::record::{Field, Lookup, Record, Tag};
use crate::rules::{Checker, Severity, applied};
use crate::text::{Text, text};

/// More than any real record needs; it only guards against steps that feed each other.
const MOST_STEPS: usize = 500;

pub struct Step {
    /// The same in each run in which the step comes up.
    pub key: String,
    pub reason: Text,
    pub is_ticked: bool,
    /// The record's text before it, and after it if it is taken.
    pub before: String,
    pub after: String,
}

pub struct Completed {
    pub text: String,
    pub steps: Vec<Step>,
    /// What only the cataloguer can know.
    pub open: Vec<Text>,
    /// False if steps were still left after the last.
    pub is_done: bool,
}

pub struct Completer<'a> {
    pub checker: &'a Checker,
    pub dialect: Dialect,
    pub lookup: Option<&'a dyn Lookup>,
    /// Forms of the name as a source shows them.
    pub sources: &'a [String],
}

impl Completer<'_> {
    /// `toggled` has the keys of the steps whose tick the user has changed.
    pub fn complete(&self, text: &str, toggled: &BTreeSet<String>) -> Completed {
        let mut done = Completed { text: text.to_owned(), steps: Vec::new(), open: Vec::new(), is_done: true };
        let mut record = self.dialect.parse(text);
        if record.is_withdrawn() {
            return done;
        }
        // The heading may stand in a line of another dialect.
        while record.heading().is_none()
            && done.steps.len() < MOST_STEPS
            && let Some(next) = self.take(self.respellings(&record), &record, toggled, &mut done)
        {
            record = next;
        }
        if record.heading().is_none_or(Field::is_blank) {
            done.open.push(text!(
                "Der bevorzugte Name fehlt; alles andere folgt aus ihm",
                "The heading is missing; all else follows from it"
            ));
            return done;
        }
        while let Some(next) = self.take(self.candidates(&record), &record, toggled, &mut done) {
            record = next;
            if done.steps.len() >= MOST_STEPS {
                done.is_done = false;
                break;
            }
        }
        done.open = self.open(&record);
        done
    }

    /// Notes the steps up to the first that is ticked, and gives the record after that one.
    fn take(
        &self,
        candidates: impl IntoIterator<Item = Candidate>,
        record: &Record,
        toggled: &BTreeSet<String>,
        done: &mut Completed,
    ) -> Option<Record> {
        for candidate in candidates {
            if done.steps.iter().any(|step| !step.is_ticked && step.key == candidate.key) {
                continue;
            }
            let Some((after, read)) = applied(&done.text, record, &candidate.edits, self.dialect) else { continue };
            if done.steps.iter().any(|step| step.before == after) {
                continue;
            }
            let is_ticked = candidate.is_wanted != toggled.contains(&candidate.key);
            let before = if is_ticked { std::mem::replace(&mut done.text, after.clone()) } else { done.text.clone() };
            done.steps.push(Step { key: candidate.key, reason: candidate.reason, is_ticked, before, after });
            if is_ticked {
                return Some(read);
            }
        }
        None
    }

    fn open(&self, record: &Record) -> Vec<Text> {
        let mut open: Vec<Text> = Vec::new();
        for finding in self.checker.check(record, self.dialect, self.lookup) {
            let message = match finding.tag.filter(|_| finding.line.is_some()) {
                Some(tag) => finding.message.at(self.dialect.tag_name(tag)),
                None => finding.message,
            };
            let is_open = finding.severity != Severity::Hint
                || matches!(
                    finding.rule.id,
                    "link-missing" | "possible-duplicate" | "vehicle-broader-term" | "conference-mismatch"
                );
            if is_open && !open.contains(&message) {
                open.push(message);
            }
        }
        // Where the rules demand a source, they have said so.
        if record.is_new() && record.field(Tag::SOURCE).is_none() && !record.in_subject_subset() {
            let tag = self.dialect.tag_name(Tag::SOURCE);
            open.push(text!("Die Quelle ({tag})", "The source ({tag})"));
        }
        open
    }
}
