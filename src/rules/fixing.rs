//! Applies fixes to a record's text until none is left.

use super::{Checker, Finding, Gate, Past, Remedy, Safety, independent, largest_passing};
use crate::format::Dialect;
use crate::record::Lookup;
use crate::text::Change;

/// More than any real record needs; it only guards against fixes that feed each other.
const MOST_ROUNDS: usize = 200;

#[derive(Debug, PartialEq)]
pub struct Mended {
    pub text: String,
    /// The way there. Each round's changes refer to the text after the round before.
    pub rounds: Vec<Vec<Change>>,
    pub fixes: usize,
    /// False if fixes were still left after the last round.
    pub is_done: bool,
}

impl Mended {
    pub fn untouched(text: &str) -> Mended {
        Mended { text: text.to_owned(), rounds: Vec::new(), fixes: 0, is_done: true }
    }
}

impl Finding {
    pub fn is_fixable(&self, with_review: bool) -> bool {
        self.fix.as_ref().is_some_and(|fix| with_review || fix.safety == Safety::Safe)
    }
}

impl Checker {
    /// Applies all safe fixes, or all with `with_review`.
    pub fn fix(&self, text: &str, dialect: Dialect, lookup: Option<&dyn Lookup>, with_review: bool) -> Mended {
        let mut mended = Mended::untouched(text);
        let mut past = Past::default();
        let mut record = dialect.parse(text);
        for _ in 0..MOST_ROUNDS {
            let mut findings = self.in_rule_order(&record, dialect, lookup);
            findings.retain(|finding| finding.is_fixable(with_review));
            findings.retain(|finding| !finding.fix.as_ref().is_some_and(|fix| past.repeats(fix)));
            let gate = Gate { checker: self, dialect, lookup, text: &mended.text, record: &record };
            let pass = |remedies: &[Remedy]| gate.pass(remedies).filter(|passed| !past.has_text(&passed.text));
            // One rule a round, so that each sees what the one before has done.
            let mut round = None;
            for of_rule in findings.chunk_by(|a, b| a.rule == b.rule) {
                let remedies = of_rule.iter().filter_map(Finding::remedy).collect();
                let remedies = independent(remedies, &record, |remedy: &Remedy| remedy.fix);
                round = largest_passing(&remedies, pass).map(|(taken, passed)| (taken.to_vec(), passed));
                if round.is_some() {
                    break;
                }
            }
            let Some((taken, passed)) = round else { return mended };
            past.note(&mended.text, taken.iter().map(|remedy| remedy.fix));
            record = passed.record;
            mended.text = passed.text;
            mended.rounds.push(passed.changes);
            mended.fixes += taken.len();
        }
        Mended { is_done: false, ..mended }
    }
}
