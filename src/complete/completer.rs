//! Takes step after step until nothing more follows, and names what is left open.

use rustc_hash::FxHashSet;

use super::run::{Completed, Run, Ticks};
use super::{Completer, modernizing};
use crate::record::{Field, Record, Tag};
use crate::rules::Severity;
use crate::text::{Text, text};

/// More than any real record needs; it only guards against steps that feed each other.
const MOST_STEPS: usize = 500;

impl Completer<'_> {
    pub fn complete(&self, text: &str, ticks: &Ticks) -> Completed {
        let mut run = Run::new(*self, text, ticks);
        if run.record.is_withdrawn() {
            return run.completed(Vec::new());
        }
        // The heading may stand in a line of another dialect.
        while run.record.heading().is_none() && run.steps.len() < MOST_STEPS {
            if !run.take(self.respellings(&run.record)) {
                break;
            }
        }
        if run.record.heading().is_none_or(Field::is_blank) {
            return run.completed(vec![text!(
                "Der bevorzugte Name fehlt; alles andere folgt aus ihm",
                "The heading is missing; all else follows from it"
            )]);
        }
        let old_heading = if self.checker.is_modernizing() { run.record.heading().cloned() } else { None };
        if old_heading.is_some() {
            run.take(Vec::from_iter(modernizing::marked_as_revised(&run.record)));
        }
        // What is only offered comes last, when nothing more can settle it.
        while run.take(self.fixes(&run.record))
            || run.take(self.implied(&run.record))
            || run.forgive()
            || run.take(self.offered(&run.record))
        {
            if run.steps.len() >= MOST_STEPS {
                run.mended.is_done = false;
                break;
            }
        }
        if let Some(old) = old_heading {
            run.take(Vec::from_iter(modernizing::old_heading_kept(&old, &run.record)));
        }
        let open = self.open(&run.record);
        run.completed(open)
    }

    fn open(&self, record: &Record) -> Vec<Text> {
        let mut open: Vec<Text> = Vec::new();
        let mut said = FxHashSet::default();
        for finding in self.checker.check(record, self.dialect, self.lookup) {
            let message = match finding.tag {
                Some(tag) if finding.line.is_some() => finding.message.at(self.dialect.tag_name(tag)),
                _ => finding.message,
            };
            let is_open = finding.severity != Severity::Hint || finding.rule.fault.needs_cataloguer();
            if is_open && said.insert(message.clone()) {
                open.push(message);
            }
        }
        // Where the rules demand a source, they have said so.
        if (record.is_new() || self.checker.is_modernizing())
            && record.field(Tag::SOURCE).is_none()
            && !record.in_subject_subset()
        {
            let tag = self.dialect.tag_name(Tag::SOURCE);
            open.push(text!("Die Quelle ({tag})", "The source ({tag})"));
        }
        open
    }
}
