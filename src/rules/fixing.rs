//! Applies fixes to a record's text until none is left.

use rustc_hash::FxHashSet;

use super::{Checker, Finding, Safety};
use crate::format::Dialect;
use crate::record::{Edit, Lookup, Record};

/// More than any real record needs; it only guards against fixes that undo each other.
const MOST_ROUNDS: usize = 200;

impl Checker {
    /// The text after all safe fixes, or after all with `with_review`, and how many that were.
    pub fn fix(&self, text: &str, dialect: Dialect, lookup: Option<&dyn Lookup>, with_review: bool) -> (String, usize) {
        let mut text = text.to_owned();
        let mut count = 0;
        let mut seen = FxHashSet::from_iter([text.clone()]);
        for _ in 0..MOST_ROUNDS {
            let record = dialect.parse(&text);
            let mut findings = self.in_rule_order(&record, dialect, lookup);
            findings
                .retain(|finding| finding.fix.as_ref().is_some_and(|fix| with_review || fix.safety == Safety::Safe));
            // One rule a round, so that each sees what the one before has done.
            let attempt = |of_rule: &[Finding]| {
                let (edits, fixes) = independent_edits(of_rule, &record);
                let fixed = dialect.apply(&text, &record, &edits);
                if seen.contains(&fixed) { None } else { Some((fixed, fixes)) }
            };
            let Some((fixed, fixes)) = findings.chunk_by(|a, b| a.rule.id == b.rule.id).find_map(attempt) else {
                break;
            };
            seen.insert(fixed.clone());
            text = fixed;
            count += fixes;
        }
        (text, count)
    }
}

/// The edits of as many fixes as touch no line twice, and the number of those fixes.
fn independent_edits(findings: &[Finding], record: &Record) -> (Vec<Edit>, usize) {
    let mut touched: FxHashSet<Option<usize>> = FxHashSet::default();
    let mut edits = Vec::new();
    let mut count = 0;
    for finding in findings {
        let Some(fix) = &finding.fix else { continue };
        // Two fixes might add the same field, so adding counts as one more line.
        let line = |edit: &Edit| match edit {
            Edit::Replace(index, _) | Edit::Remove(index) => record.fields.get(*index).map(|field| field.span.start),
            Edit::Rewrite(span, _) => Some(span.start),
            Edit::Insert(_) => None,
        };
        if fix.edits.iter().all(|edit| !touched.contains(&line(edit))) {
            touched.extend(fix.edits.iter().map(line));
            edits.extend(fix.edits.iter().cloned());
            count += 1;
        }
    }
    (edits, count)
}
