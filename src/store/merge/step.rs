//! [`Step`]: what a merge does to one record.

use super::conflict::Choice;
use crate::format::{Merged, View};
use crate::store::{RecordFile, RecordId};

/// A record to add behind the first `place` stored ones.
pub struct Addition {
    pub place: usize,
    pub text: String,
    pub source: Option<String>,
}

pub enum Step {
    /// Each clash among the lines is a conflict. The sources are those that the user's lines were shown from.
    Edit {
        slot: usize,
        merged: Vec<Merged>,
        sources: Vec<String>,
    },
    Delete(usize),
    Add(Addition),
    /// One conflict about a whole record. The file's version needs no step.
    Ask {
        mine: Box<Step>,
        both: Option<Addition>,
    },
}

impl Addition {
    fn run(self, file: &mut RecordFile) -> RecordId {
        let behind = self.place.checked_sub(1).map_or(RecordId::START, RecordId::stored);
        let id = file.add(Some(behind), &self.text);
        if let Some(view) = self.source.and_then(|source| View::of_source(&file.shape, source).ok()) {
            file.views.hold(id, view);
        }
        id
    }
}

impl Step {
    /// Returns the record that it has changed or added.
    pub fn run(self, file: &mut RecordFile, choose: &mut dyn FnMut() -> Choice) -> Option<RecordId> {
        match self {
            Step::Edit { slot, merged, mut sources } => {
                let mut lines = Vec::new();
                for line in merged {
                    match line {
                        Merged::Line(line) => lines.push(line),
                        Merged::Clash { mine, theirs, .. } => match choose() {
                            Choice::Mine => lines.extend(mine),
                            Choice::Theirs => lines.extend(theirs),
                            Choice::Both => lines.extend(theirs.into_iter().chain(mine)),
                        },
                    }
                }
                let (id, text) = (RecordId::stored(slot), lines.join("\n"));
                let is_unchanged = file.view(id).is_ok_and(|view| view.text() == text);
                if let Ok(view) = file.view(id) {
                    sources.retain(|source| source != view.source());
                    if !sources.is_empty() {
                        file.views.hold(id, view.with_earlier_sources(sources));
                    }
                }
                file.set_text(id, &text, is_unchanged);
                Some(id)
            }
            Step::Delete(slot) => {
                file.delete(RecordId::stored(slot));
                None
            }
            Step::Add(addition) => Some(addition.run(file)),
            Step::Ask { mine, both } => {
                let choice = choose();
                if choice == Choice::Mine
                    || choice == Choice::Both && both.is_none() && !matches!(*mine, Step::Delete(_))
                {
                    return mine.run(file, choose);
                }
                if let Step::Edit { merged, .. } = *mine {
                    for _ in merged.iter().filter(|line| matches!(line, Merged::Clash { .. })) {
                        choose();
                    }
                }
                if choice == Choice::Both { both.map(|addition| addition.run(file)) } else { None }
            }
        }
    }
}
