//! [`Question`]: what the line typed at a [`Prompt`] does.

use super::{Layer, Next, Outcome, View};
use crate::editor::input::{Action, Input};
use crate::editor::state::Workspace;
use crate::editor::widgets::Prompt;

pub trait Question: 'static {
    /// The prompt closes. `typed` has no blanks around it.
    fn answer(&self, typed: &str, workspace: &mut Workspace) -> Next;
}

struct QuestionLayer<Q> {
    prompt: Prompt,
    question: Q,
}

pub fn ask(prompt: Prompt, question: impl Question) -> Next {
    Next::open(QuestionLayer { prompt, question })
}

impl<Q: Question> Layer for QuestionLayer<Q> {
    fn view(&self) -> View<'_> {
        View::Prompt(&self.prompt)
    }

    fn input(&mut self, input: &Input, workspace: &mut Workspace) -> Outcome {
        match input.action() {
            Some(Action::Cancel) => Outcome::Close,
            Some(Action::Enter) => {
                Outcome::CloseAnd(self.question.answer(self.prompt.answer().text().trim(), workspace))
            }
            _ => {
                self.prompt.take(input);
                Outcome::Stay
            }
        }
    }
}
