//! [`Errand`]: what the result of a [`Job`] does. The user waits for it, or cancels.

use super::{Layer, Next, Outcome, View};
use crate::editor::input::{Action, Input};
use crate::editor::state::Workspace;
use crate::editor::widgets::{Job, Progress};
use crate::text::Text;

pub trait Errand: 'static {
    type Result: Send;

    /// The waiting message closes.
    fn finish(&self, result: Self::Result, workspace: &mut Workspace) -> Next;
}

struct ErrandLayer<E: Errand> {
    message: Text,
    job: Job<E::Result>,
    errand: E,
}

pub fn wait_for<E: Errand>(job: Job<E::Result>, message: Text, errand: E) -> Next {
    Next::open(ErrandLayer { message, job, errand })
}

impl<E: Errand> Layer for ErrandLayer<E> {
    fn view(&self) -> View<'_> {
        View::Waiting(&self.message)
    }

    fn input(&mut self, input: &Input, _workspace: &mut Workspace) -> Outcome {
        if input.action() == Some(Action::Cancel) { Outcome::Close } else { Outcome::Stay }
    }

    fn is_busy(&self) -> bool {
        true
    }

    fn poll(&mut self, workspace: &mut Workspace) -> Option<Outcome> {
        match self.job.progress() {
            Progress::Running => None,
            Progress::Done(result) => Some(Outcome::CloseAnd(self.errand.finish(result, workspace))),
            Progress::Lost => Some(Outcome::Close),
        }
    }
}
