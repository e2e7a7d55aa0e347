//! [`History`]: undo and redo for a whole file. One step may span several records.

use crate::store::RecordId;

#[derive(Clone, Debug)]
pub struct Swap {
    pub id: RecordId,
    /// `None` where the record does not exist.
    pub before: Option<String>,
    pub after: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub swaps: Vec<Swap>,
    /// Record and cursor before the step and after it.
    pub places: [(RecordId, usize); 2],
}

impl Step {
    fn reversed(mut self) -> Step {
        self.swaps.reverse();
        for swap in &mut self.swaps {
            std::mem::swap(&mut swap.before, &mut swap.after);
        }
        self.places.reverse();
        self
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
    pub fn push(&mut self, mut step: Step, is_typing: bool) {
        self.undone.clear();
        if let Some(last) = self.done.pop_if(|last| self.open && is_typing && last.places[1] == step.places[0]) {
            step.places[0] = last.places[0];
            for (swap, earlier) in step.swaps.iter_mut().zip(last.swaps) {
                swap.before = earlier.before;
            }
        }
        self.done.push(step);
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
