//! A line with a broken marker or link was not read as it was meant, so no fix may spell it anew.

use rustc_hash::FxHashSet;

use super::Finding;
use crate::record::{Edit, FlawKind, Record};

pub(super) fn spare_broken_lines(record: &Record, findings: &mut [Finding]) {
    let mut broken = FxHashSet::default();
    for flaw in &record.flaws {
        if matches!(flaw.kind, FlawKind::BrokenMarker | FlawKind::BrokenLink) {
            broken.insert(flaw.span.start);
        }
    }
    if broken.is_empty() {
        return;
    }
    let is_on_broken_line = |edit: &Edit| match *edit {
        Edit::Replace(index, _) | Edit::Remove(index) | Edit::Subfield { index, .. } => {
            record.fields.get(index).is_some_and(|field| field.spans().any(|line| broken.contains(&line.start)))
        }
        Edit::Rewrite(..) | Edit::Insert(_) => false,
    };
    for finding in findings {
        finding.fix.take_if(|fix| fix.edits.iter().any(is_on_broken_line));
        finding.choices.retain(|choice| !choice.fix.edits.iter().any(is_on_broken_line));
    }
}
