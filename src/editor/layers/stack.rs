//! [`Layers`]: the stack of pop-ups. Input goes down it from the top until a layer keeps it.

use std::any::Any;

use super::{Layer, Next, Outcome, Picked, View};
use crate::editor::input::Input;
use crate::editor::state::{Guide, Workspace};

#[derive(Default)]
pub struct Layers {
    /// The top one last.
    stack: Vec<Box<dyn Layer>>,
}

impl Layers {
    pub fn top(&self) -> Option<View<'_>> {
        self.stack.last().map(|layer| layer.view())
    }

    /// The guide, even if it lies beneath pop-ups.
    pub fn guide(&self) -> Option<&Guide> {
        for layer in self.stack.iter().rev() {
            if let View::Guide(guide) = layer.view() {
                return Some(guide);
            }
        }
        None
    }

    pub fn is_busy(&self) -> bool {
        self.stack.last().is_some_and(|layer| layer.is_busy())
    }

    pub fn takes_records(&self) -> bool {
        self.stack.last().is_some_and(|layer| layer.takes_records())
    }

    pub fn open(&mut self, layer: Box<dyn Layer>) {
        self.stack.push(layer);
    }

    /// Closes the layers of one type, wherever they lie.
    pub fn dismiss<L: Layer>(&mut self) {
        self.stack.retain(|layer| {
            let layer: &dyn Any = layer.as_ref();
            !layer.is::<L>()
        });
    }

    pub fn close_all(&mut self) {
        self.stack.clear();
    }

    pub fn close_all_but_guide(&mut self) {
        self.stack.retain(|layer| matches!(layer.view(), View::Guide(_)));
    }

    pub fn select(&mut self, row: usize) {
        if let Some(top) = self.stack.last_mut() {
            top.select(row);
        }
    }

    pub fn hand(&mut self, picked: Picked, workspace: &mut Workspace) {
        if let Some(top) = self.stack.last_mut() {
            top.receive(picked, workspace);
        }
    }

    /// `None` if no layer kept the input, which is then for the panes.
    pub fn input(&mut self, input: &Input, workspace: &mut Workspace) -> Option<Next> {
        for position in (0..self.stack.len()).rev() {
            let outcome = self.stack.get_mut(position)?.input(input, workspace);
            if let Some(next) = self.obey(position, outcome) {
                return Some(next);
            }
        }
        None
    }

    /// `None` if the top layer has nothing new.
    pub fn poll(&mut self, workspace: &mut Workspace) -> Option<Next> {
        let outcome = self.stack.last_mut()?.poll(workspace)?;
        Some(self.obey(self.stack.len() - 1, outcome).unwrap_or(Next::Nothing))
    }

    /// Closes the layer at `position` if it asks for that. `None` if it lets the input pass.
    fn obey(&mut self, position: usize, outcome: Outcome) -> Option<Next> {
        if matches!(outcome, Outcome::Close | Outcome::CloseAnd(_) | Outcome::CloseAndPass) {
            self.stack.remove(position);
        }
        match outcome {
            Outcome::Stay | Outcome::Close => Some(Next::Nothing),
            Outcome::StayAnd(next) | Outcome::CloseAnd(next) => Some(next),
            Outcome::Pass | Outcome::CloseAndPass => None,
        }
    }
}
