//! [`Run`]: a record on its way to being complete. Candidates become steps here, if the gate lets them through.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Completer;
use super::candidate::Candidate;
use crate::derive::Reason;
use crate::record::Record;
use crate::rules::{Gate, Mended, Passed, Past, Remedy, independent, largest_passing};
use crate::text::{Text, lines_only_in, spelling_of, text};

/// More candidates of one kind than this make one step, since each step reads the whole record.
const MOST_SINGLE_STEPS: usize = 20;

pub struct Step {
    /// The same in each run in which the step comes up.
    pub key: String,
    pub reason: Text,
    /// Why the value is this one, where `reason` does not say so.
    pub because: Option<Reason>,
    pub is_ticked: bool,
    pub is_offer: bool,
    source: &'static str,
    /// The lines that it takes away, and those that it brings.
    pub removed: Vec<String>,
    pub added: Vec<String>,
}

/// How the user has changed the ticks.
#[derive(Clone, Default)]
pub struct Ticks {
    /// The keys of single steps.
    toggled: BTreeSet<String>,
    /// Whether the best offer of each kind is ticked too.
    takes_offers: bool,
}

impl Ticks {
    pub fn with_offers(takes_offers: bool) -> Ticks {
        Ticks { takes_offers, ..Ticks::default() }
    }

    pub fn toggle(&mut self, key: &str) {
        if !self.toggled.remove(key) {
            self.toggled.insert(key.to_owned());
        }
    }

    /// An offer that was ticked singly stays the choice among its rivals.
    pub fn toggle_offers(&mut self, steps: &[Step]) {
        self.takes_offers = !self.takes_offers;
        for (position, offer) in steps.iter().enumerate().filter(|(_, step)| step.is_offer) {
            self.toggled.remove(&offer.key);
            let is_passed_over =
                steps[position + 1..].iter().any(|rival| rival.is_ticked && rival.source == offer.source);
            if self.takes_offers && !offer.is_ticked && is_passed_over {
                self.toggled.insert(offer.key.clone());
            }
        }
    }

    fn is_ticked(&self, candidate: &Candidate, key: &str) -> bool {
        (candidate.is_wanted || candidate.is_offer && self.takes_offers) != self.toggled.contains(key)
    }
}

pub struct Completed {
    pub mended: Mended,
    pub steps: Vec<Step>,
    /// What only the cataloguer can know.
    pub open: Vec<Text>,
}

pub struct Run<'a> {
    completer: Completer<'a>,
    ticks: &'a Ticks,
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
    pub fn new(completer: Completer<'a>, text: &str, ticks: &'a Ticks) -> Run<'a> {
        Run {
            completer,
            ticks,
            record: completer.dialect.parse(text),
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
            let is_ticked = self.ticks.is_ticked(&taken[0], &key);
            let reason = match taken.len() - 1 {
                0 => taken[0].reason.clone(),
                more => text!("{}, und {more} weitere", "{}, and {more} more", taken[0].reason),
            };
            let because = if taken.len() == 1 { taken[0].because.clone() } else { None };
            let removed = lines_only_in(&self.mended.text, &passed.text);
            let added = lines_only_in(&passed.text, &self.mended.text);
            let Candidate { is_offer, source, .. } = taken[0];
            self.steps.push(Step { key: key.clone(), reason, because, is_ticked, is_offer, source, removed, added });
            if is_ticked {
                self.go_on_with(passed, taken);
                return true;
            }
            self.declined.insert(key);
        }
        false
    }

    fn pass(&self, candidates: &[Candidate]) -> Option<Passed> {
        let Completer { checker, dialect, lookup, .. } = self.completer;
        let gate = Gate { checker, dialect, lookup, text: &self.mended.text, record: &self.record };
        let remedies: Vec<Remedy> = candidates.iter().map(Candidate::remedy).collect();
        let passed = gate.pass(&remedies).filter(|passed| !self.past.has_text(&passed.text))?;
        // The gate tests a fix by its finding. A candidate without one has worked if it is not proposed again.
        let keys: FxHashSet<&str> =
            candidates.iter().filter(|own| own.finding.is_none()).map(|own| &*own.key).collect();
        let comes_again = !keys.is_empty() && {
            let again = if candidates[0].is_offer {
                self.completer.offered(&passed.record)
            } else {
                self.completer.implied(&passed.record)
            };
            again.iter().any(|again| keys.contains(&*again.key))
        };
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

    pub fn completed(mut self, open: Vec<Text>) -> Completed {
        // An offer that was passed over may have come up again, on other grounds.
        let lines_of = |step: &Step| spelling_of(step.added.iter().map(String::as_str));
        let mut seen: FxHashSet<String> = self.steps.iter().filter(|step| step.is_ticked).map(lines_of).collect();
        self.steps.retain(|step| step.is_ticked || !step.is_offer || seen.insert(lines_of(step)));
        Completed { mended: self.mended, steps: self.steps, open }
    }
}
