//! Applies fixes to a record's text until none is left.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Checker, Finding, Safety};
use crate::format::Dialect;
use crate::record::{Edit, Lookup, Record};

/// More than any real record needs; it only guards against fixes that feed each other.
const MOST_ROUNDS: usize = 200;

#[derive(Debug, PartialEq)]
pub struct Mended {
    pub text: String,
    pub fixes: usize,
    /// False if fixes were still left after the last round.
    pub is_done: bool,
}

impl Finding {
    pub fn is_fixable(&self, with_review: bool) -> bool {
        self.fix.as_ref().is_some_and(|fix| with_review || fix.safety == Safety::Safe)
    }
}

impl Checker {
    /// Applies all safe fixes, or all with `with_review`.
    pub fn fix(&self, text: &str, dialect: Dialect, lookup: Option<&dyn Lookup>, with_review: bool) -> Mended {
        let mut mended = Mended { text: text.to_owned(), fixes: 0, is_done: false };
        let mut seen = FxHashSet::default();
        let mut record = dialect.parse(text);
        for _ in 0..MOST_ROUNDS {
            let mut findings = self.in_rule_order(&record, dialect, lookup);
            findings.retain(|finding| finding.is_fixable(with_review));
            // One rule a round, so that each sees what the one before has done.
            let attempt = |of_rule: &[Finding]| {
                let (edits, fixes) = independent_edits(of_rule, &record);
                let (fixed, read) = applied(&mended.text, &record, &edits, dialect)?;
                (!seen.contains(&fixed)).then_some((fixed, read, fixes))
            };
            let Some((fixed, read, fixes)) = findings.chunk_by(|a, b| a.rule.id == b.rule.id).find_map(attempt) else {
                mended.is_done = true;
                break;
            };
            seen.insert(std::mem::replace(&mut mended.text, fixed));
            record = read;
            mended.fixes += fixes;
        }
        mended
    }
}

/// The text after `edits`, and its record. `None` if they change nothing, or lose a value.
pub fn applied(text: &str, record: &Record, edits: &[Edit], dialect: Dialect) -> Option<(String, Record)> {
    let fixed = Some(dialect.apply(text, record, edits)).filter(|fixed| fixed != text)?;
    let read = dialect.parse(&fixed);
    keeps_values(record, edits, &read).then_some((fixed, read))
}

/// Whether `fixed` has every value of `record` that `edits` leave in it. Otherwise the dialect has spelled them
/// wrongly, and the fix is better not made.
fn keeps_values(record: &Record, edits: &[Edit], fixed: &Record) -> bool {
    fn values(record: &Record) -> FxHashSet<&str> {
        record.fields.iter().flat_map(|field| &field.subfields).map(|subfield| &*subfield.value).collect()
    }
    let after = values(fixed);
    let mut gone = values(record);
    gone.retain(|value| !value.is_empty() && !after.contains(value));
    gone.is_empty() || gone.is_disjoint(&values(&record.edited(edits)))
}

/// What an edit changes. Two fixes might add the same field, so that counts as a place too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Touched {
    Line(usize),
    Subfield { line: usize, index: usize, position: usize },
    New(u64),
}

fn touched_by(edit: &Edit, record: &Record) -> Touched {
    let line_of = |index: usize| record.fields.get(index).map_or(0, |field| field.span.start);
    match *edit {
        Edit::Replace(index, _) | Edit::Remove(index) => Touched::Line(line_of(index)),
        Edit::Subfield { index, position, .. } => Touched::Subfield { line: line_of(index), index, position },
        Edit::Rewrite(span, _) => Touched::Line(span.start),
        Edit::Insert(ref field) => Touched::New(FxBuildHasher.hash_one((field.tag, field.bare_key()))),
    }
}

/// The edits of as many fixes as stay out of each other's way, and the number of those fixes.
fn independent_edits(findings: &[Finding], record: &Record) -> (Vec<Edit>, usize) {
    let mut touched: FxHashSet<Touched> = FxHashSet::default();
    // A line may hold several fields, and only one of them changes at a time.
    let mut changed_field_of: FxHashMap<usize, usize> = FxHashMap::default();
    let mut edits = Vec::new();
    let mut count = 0;
    for finding in findings {
        let Some(fix) = &finding.fix else { continue };
        let places: Vec<Touched> = fix.edits.iter().map(|edit| touched_by(edit, record)).collect();
        let is_taken = |place: &Touched| match *place {
            _ if touched.contains(place) => true,
            Touched::Line(line) => changed_field_of.contains_key(&line),
            Touched::Subfield { line, index, .. } => {
                touched.contains(&Touched::Line(line))
                    || changed_field_of.get(&line).is_some_and(|other| *other != index)
            }
            Touched::New(_) => false,
        };
        if places.iter().any(is_taken) {
            continue;
        }
        for place in places {
            touched.insert(place);
            if let Touched::Subfield { line, index, .. } = place {
                changed_field_of.insert(line, index);
            }
        }
        edits.extend(fix.edits.iter().cloned());
        count += 1;
    }
    (edits, count)
}
