//! Closing a file and quitting. [`Unsaved`] is the question that stands between work and its loss.

use super::changes::change_lines;
use super::guide::{self, AfterLeaving};
use super::saving::{self, AfterSaving};
use crate::editor::input::Action;
use crate::editor::layers::{Layers, Menu, Next, View, pick};
use crate::editor::state::{Context, Documents, Guide, Workspace};
use crate::editor::widgets::{Item, Picker};
use crate::text::text;

pub fn close(documents: &mut Documents, context: &Context) -> Next {
    once_saved_or_given_up(AfterSaving::Close, documents, context)
}

pub fn quit(layers: &mut Layers, documents: &mut Documents, context: &Context) -> Next {
    if let Some(guide) = layers.guide()
        && guide.has_answers()
    {
        return guide::ask_to_leave(guide, AfterLeaving::Quit, context);
    }
    layers.close_all_but_guide();
    once_saved_or_given_up(AfterSaving::Quit, documents, context)
}

/// While work is at stake, an open question is answered before quitting can ask another.
pub fn awaits_answer(layers: &Layers, documents: &Documents) -> bool {
    let is_asking = matches!(layers.top(), Some(View::List(list)) if list.query().is_none());
    is_asking && (documents.has_unsaved_work() || layers.guide().is_some_and(Guide::has_answers))
}

fn once_saved_or_given_up(after: AfterSaving, documents: &mut Documents, context: &Context) -> Next {
    let document = documents.current();
    if !document.is_modified() {
        return after.run(documents, context);
    }
    let mut items = vec![
        (Item::new(context.words(&text!("j", "y")), context.words(&Action::Save.label())), Decision::Save),
        (Item::new("n", context.words(&text!("Nicht speichern", "Do not save"))), Decision::GiveUp),
        (Item::plain(&Action::Cancel.label(), context.lang()), Decision::Cancel),
    ];
    let details = change_lines(&document.file().unsaved().changes, context);
    for (item, _) in &mut items {
        item.details.clone_from(&details);
    }
    let message =
        text!("{} hat ungespeicherte Änderungen. Speichern?", "{} has unsaved changes. Save them?", document.name());
    pick(Picker::question(text!("Ungespeichert", "Unsaved changes"), message, items), Unsaved { after })
}

struct Unsaved {
    after: AfterSaving,
}

#[derive(Clone)]
enum Decision {
    Save,
    GiveUp,
    Cancel,
}

impl Menu for Unsaved {
    type Value = Decision;

    fn choose(&self, decision: Decision, Workspace { documents, context, status, .. }: &mut Workspace) -> Next {
        match decision {
            Decision::Save => saving::save(self.after, documents, context, status),
            Decision::GiveUp => self.after.run(documents, context),
            Decision::Cancel => Next::Nothing,
        }
    }
}
