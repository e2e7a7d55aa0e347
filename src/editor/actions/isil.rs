//! [`WithIsil`]: the tasks that need the user's ISIL, which is asked for once if the settings lack it.

use super::{fields, preferences, split};
use crate::editor::layers::{Next, Question, ask};
use crate::editor::state::{Context, Document, Preference, Status, Workspace};
use crate::editor::widgets::Prompt;
use crate::settings::checked_isil;
use crate::text::text;

#[derive(Clone)]
pub enum WithIsil {
    InsertMailbox,
    MarkMailboxDone,
    /// With the names of the organ.
    PreviewSplit(Vec<String>),
}

pub fn run(task: WithIsil, document: &mut Document, context: &Context, status: &mut Status) -> Next {
    let Some(isil) = &context.settings().isil else {
        let message = text!(
            "Das ISIL Ihrer Einrichtung, etwa DE-384. Es wird in den Einstellungen gespeichert.",
            "The ISIL of your institution, such as DE-384. It is saved in the settings."
        );
        return ask(Prompt::new(text!("Ihr ISIL", "Your ISIL"), message), OwnIsil { task });
    };
    match task {
        WithIsil::InsertMailbox => fields::insert_mailbox(isil, document),
        WithIsil::MarkMailboxDone => fields::mark_mailbox_done(isil, document, status),
        WithIsil::PreviewSplit(names) => return split::preview(&names, isil, document, context, status),
    }
    Next::Nothing
}

struct OwnIsil {
    task: WithIsil,
}

impl Question for OwnIsil {
    fn answer(&self, typed: &str, Workspace { documents, context, status, .. }: &mut Workspace) -> Next {
        match checked_isil(typed) {
            Ok(isil) => {
                preferences::store(&Preference::Isil(isil), context, status);
                run(self.task.clone(), documents.current_mut(), context, status)
            }
            Err(problem) => {
                status.warn(problem);
                Next::Nothing
            }
        }
    }
}
