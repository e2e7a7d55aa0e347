//! [`WithIsil`]: a task that needs the user's ISIL, which is asked for once if the settings lack it.

use super::preferences;
use crate::editor::layers::{Next, Question, ask};
use crate::editor::state::{Context, Document, Preference, Status, Workspace};
use crate::editor::widgets::Prompt;
use crate::settings::checked_isil;
use crate::text::{Text, text};

pub trait WithIsil: Clone + 'static {
    fn run(&self, isil: &str, document: &mut Document, context: &Context, status: &mut Status) -> Next;
}

pub fn run(task: impl WithIsil, document: &mut Document, context: &Context, status: &mut Status) -> Next {
    let Some(isil) = &context.settings().isil else {
        return ask_for_isil(task, Text::default());
    };
    task.run(isil, document, context, status)
}

/// `problem` is what was wrong with the last answer.
fn ask_for_isil(task: impl WithIsil, problem: Text) -> Next {
    let wanted = text!(
        "Das ISIL Ihrer Einrichtung, etwa DE-384. Es wird in den Einstellungen gespeichert.",
        "The ISIL of your institution, such as DE-384. It is saved in the settings."
    );
    let message = if problem.is_empty() { wanted } else { problem };
    ask(Prompt::new(text!("Ihr ISIL", "Your ISIL"), message), OwnIsil { task })
}

struct OwnIsil<T> {
    task: T,
}

impl<T: WithIsil> Question for OwnIsil<T> {
    fn answer(&self, typed: &str, Workspace { documents, context, status, .. }: &mut Workspace) -> Next {
        match checked_isil(typed) {
            Ok(isil) => {
                preferences::store(&Preference::Isil(isil), context, status);
                run(self.task.clone(), documents.current_mut(), context, status)
            }
            Err(problem) => ask_for_isil(self.task.clone(), problem),
        }
    }
}
