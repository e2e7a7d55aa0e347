//! [`Run`]: a record on its way to being complete. Candidates become steps here, if the gate lets them through.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidate::Candidate;
use super::proposer::Proposer;
use crate::derive::Reason;
use crate::record::Record;
use crate::rules::{Gate, Mended, Passed, Past, Remedy, independent, largest_passing};
use crate::text::{Text, lines_only_in, text};

/// More candidates of one kind than this make one step, since each step reads the whole record.
const MOST_SINGLE_STEPS: usize = 20;

pub struct Step {
    /// The same in each run in which the step comes up.
    pub key: String,
    pub reason: Text,
    /// Why the value is this one, where `reason` does not say so.
    pub because: Option<Reason>,
    pub is_ticked: bool,
    /// The lines that it takes away, and those that it brings.
    pub removed: Vec<String>,
    pub added: Vec<String>,
}

pub struct Completed {
    pub mended: Mended,
    pub steps: Vec<Step>,
    /// What only the cataloguer can know.
    pub open: Vec<Text>,
}

pub struct Run<'a> {
    proposer: Proposer<'a>,
    toggled: &'a BTreeSet<String>,
    pub record: Record,
    pub mended: Mended,
    pub steps: Vec<Step>,
    /// The keys of the steps without a tick.
    declined: FxHashSet<String>,
    /// The keys that the gate has refused, and whether the record has changed since the first of them.
    refused: FxHashSet<String>,
    has_changed: bool,
    past: Past,
}

/// The candidates that make a step each, with its key.
fn grouped(candidates: Vec<Candidate>) -> Vec<(String, Vec<Candidate>)> {
    let mut counts: FxHashMap<(&str, bool), usize> = FxHashMap::default();
    for candidate in &candidates {
        *counts.entry((candidate.source, candidate.is_wanted)).or_default() += 1;
    }
    let mut groups: Vec<(String, Vec<Candidate>)> = Vec::new();
    let mut places: FxHashMap<(&str, bool), usize> = FxHashMap::default();
    for candidate in candidates {
        let kind = (candidate.source, candidate.is_wanted);
        if counts[&kind] <= MOST_SINGLE_STEPS {
            groups.push((candidate.key.clone(), vec![candidate]));
        } else if let Some(place) = places.get(&kind) {
            groups[*place].1.push(candidate);
        } else {
            places.insert(kind, groups.len());
            groups.push((format!("{kind:?}"), vec![candidate]));
        }
    }
    groups
}

impl<'a> Run<'a> {
    pub fn new(proposer: Proposer<'a>, text: &str, toggled: &'a BTreeSet<String>) -> Run<'a> {
        Run {
            proposer,
            toggled,
            record: proposer.dialect.parse(text),
            mended: Mended::untouched(text),
            steps: Vec::new(),
            declined: FxHashSet::default(),
            refused: FxHashSet::default(),
            has_changed: false,
            past: Past::default(),
        }
    }

    /// Notes the steps up to the first that is ticked, and takes that one. Says whether there was one.
    pub fn take(&mut self, mut candidates: Vec<Candidate>) -> bool {
        candidates.retain(|candidate| !self.past.repeats(&candidate.fix));
        for (key, group) in grouped(candidates) {
            if self.declined.contains(&key) || self.refused.contains(&key) {
                continue;
            }
            let group = independent(group, &self.record, |candidate: &Candidate| &candidate.fix);
            let Some((taken, passed)) = largest_passing(&group, |part| self.pass(part)) else {
                self.has_changed &= !self.refused.is_empty();
                self.refused.insert(key);
                continue;
            };
            let is_ticked = taken[0].is_wanted != self.toggled.contains(&key);
            let reason = match taken.len() - 1 {
                0 => taken[0].reason.clone(),
                more => text!("{}, und {more} weitere", "{}, and {more} more", taken[0].reason),
            };
            let because = if taken.len() == 1 { taken[0].because.clone() } else { None };
            let removed = lines_only_in(&self.mended.text, &passed.text);
            let added = lines_only_in(&passed.text, &self.mended.text);
            self.steps.push(Step { key: key.clone(), reason, because, is_ticked, removed, added });
            if is_ticked {
                self.go_on_with(passed, taken);
                return true;
            }
            self.declined.insert(key);
        }
        false
    }

    fn pass(&self, candidates: &[Candidate]) -> Option<Passed> {
        let Proposer { checker, dialect, lookup, .. } = self.proposer;
        let gate = Gate { checker, dialect, lookup, text: &self.mended.text, record: &self.record };
        let remedies: Vec<Remedy> = candidates.iter().map(Candidate::remedy).collect();
        let passed = gate.pass(&remedies).filter(|passed| !self.past.has_text(&passed.text))?;
        // The gate tests a fix by its finding. A candidate without one has worked if it is not proposed again.
        let keys: FxHashSet<&str> =
            candidates.iter().filter(|own| own.finding.is_none()).map(|own| &*own.key).collect();
        let comes_again =
            !keys.is_empty() && self.proposer.implied(&passed.record).iter().any(|again| keys.contains(&*again.key));
        (!comes_again).then_some(passed)
    }

    fn go_on_with(&mut self, passed: Passed, taken: &[Candidate]) {
        self.past.note(&self.mended.text, taken.iter().map(|candidate| &candidate.fix));
        self.record = passed.record;
        self.mended.text = passed.text;
        self.mended.rounds.push(passed.changes);
        self.mended.fixes += taken.len();
        self.has_changed = true;
    }

    /// Gives refused candidates another chance if the record has changed since. Says whether it has.
    pub fn forgive(&mut self) -> bool {
        let is_worth_it = self.has_changed && !self.refused.is_empty();
        self.refused.clear();
        is_worth_it
    }

    pub fn completed(self, open: Vec<Text>) -> Completed {
        Completed { mended: self.mended, steps: self.steps, open }
    }
}
