//! What the user can ask for: an [`Input`], the table of actions, and the text field that takes both.

mod action;
mod buffer;

pub use action::{Action, Kind};
pub use buffer::Buffer;

const PAGE_STEP: isize = 10;

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Action(Action),
    /// A motion that extends the selection.
    Select(Action),
    Character(char),
    Paste(String),
}

impl Input {
    pub fn action(&self) -> Option<Action> {
        if let Input::Action(action) = self { Some(*action) } else { None }
    }

    /// By how many rows it moves in a list or on a page.
    pub fn row_step(&self) -> isize {
        match self.action() {
            Some(Action::Up | Action::PreviousSubfield) => -1,
            Some(Action::Down | Action::NextSubfield) => 1,
            Some(Action::PreviousRecord) => -PAGE_STEP,
            Some(Action::NextRecord) => PAGE_STEP,
            _ => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}
