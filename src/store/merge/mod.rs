//! [`Merge`]: makes unsaved changes again in a file as it is now, field by field. What both sides changed
//! is a [`Conflict`], and nothing happens until each has its [`Choice`].

mod alignment;
mod conflict;
mod doubt;
mod likeness;
mod matching;
mod planner;
mod step;

pub use conflict::{Choice, Conflict, Dispute};

use super::{RecordFile, RecordId, Unsaved};
use matching::Matcher;
use planner::Planner;
use step::Step;

pub struct Merge {
    file: RecordFile,
    steps: Vec<Step>,
    conflicts: Vec<Conflict>,
}

impl Merge {
    pub fn new(mut file: RecordFile, unsaved: &Unsaved) -> Merge {
        let mut planner = Planner { unsaved, steps: Vec::new(), conflicts: Vec::new() };
        if !unsaved.changes.is_empty() {
            file.read_to_end();
            if file.is_blank() && !file.is_modified() && file.options.format.is_none() {
                file.shape.format = unsaved.format();
            }
            let mut matcher = Matcher::run(&file, unsaved);
            for (place, change) in unsaved.changes.iter().enumerate() {
                match (matcher.match_of(place), &change.before) {
                    (Some(found), Some(before)) if file.has(RecordId::stored(found.slot)) => {
                        planner.found(&file, change, before, found);
                    }
                    _ => planner.not_found(&file, change, &mut matcher),
                }
            }
        }
        let Planner { steps, conflicts, .. } = planner;
        Merge { file, steps, conflicts }
    }

    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The file with the changes, and the first record that has one. `choices` go with the conflicts.
    pub fn finish(self, choices: &[Choice]) -> (RecordFile, Option<RecordId>) {
        let Merge { mut file, steps, .. } = self;
        let mut choices = choices.iter().copied();
        let mut first = None;
        for step in steps {
            let changed = step.run(&mut file, &mut || choices.next().unwrap_or(Choice::Both));
            first = first.or(changed);
        }
        (file, first)
    }
}
