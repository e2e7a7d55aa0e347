//! [`History`]: undo and redo for a whole file. One step may span several records.

use crate::store::RecordId;
use crate::text::Change;

/// What happens to one record. Of a change it keeps only the text that comes and the text that goes.
#[derive(Clone, Debug)]
pub enum Deed {
    Change { id: RecordId, changes: Vec<Change>, back: Vec<Change> },
    Add(RecordId, String),
    Delete(RecordId, String),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub deeds: Vec<Deed>,
    /// Record and cursor before the step and after it.
    pub places: [(RecordId, usize); 2],
}

impl Step {
    fn reversed(self) -> Step {
        let mut deeds = Vec::with_capacity(self.deeds.len());
        for deed in self.deeds.into_iter().rev() {
            deeds.push(match deed {
                Deed::Change { id, changes, back } => Deed::Change { id, changes: back, back: changes },
                Deed::Add(id, text) => Deed::Delete(id, text),
                Deed::Delete(id, text) => Deed::Add(id, text),
            });
        }
        Step { deeds, places: [self.places[1], self.places[0]] }
    }
}

#[derive(Default)]
pub struct History {
    done: Vec<Step>,
    undone: Vec<Step>,
    /// The last step is a word that is still being typed.
    open: bool,
}

impl History {
    /// Typing at the place where the last typing ended joins its step.
    pub fn push(&mut self, step: Step, is_typing: bool) {
        self.undone.clear();
        match self.done.last_mut() {
            Some(last) if self.open && is_typing && last.places[1] == step.places[0] => {
                last.deeds.extend(step.deeds);
                last.places[1] = step.places[1];
            }
            _ => self.done.push(step),
        }
        self.open = is_typing;
    }

    pub fn depth(&self) -> usize {
        self.done.len()
    }

    pub fn close(&mut self) {
        self.open = false;
    }

    /// The step that takes the last one back.
    pub fn undo(&mut self) -> Option<Step> {
        self.close();
        let step = self.done.pop()?;
        self.undone.push(step.clone());
        Some(step.reversed())
    }

    pub fn redo(&mut self) -> Option<Step> {
        let step = self.undone.pop()?;
        self.done.push(step.clone());
        Some(step)
    }
}
