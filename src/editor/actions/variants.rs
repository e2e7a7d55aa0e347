//! Inserting the offered variants, and asking for a [`SourceForm`] that brings more of them.

use crate::editor::layers::{Next, Question, ask};
use crate::editor::state::{Document, Pane, Panes, Status, Workspace};
use crate::editor::widgets::Prompt;
use crate::record::Edit;
use crate::text::{composed, text};
use crate::variants::Rank;

fn insert(edits: &[Edit], document: &mut Document, panes: &mut Panes, status: &mut Status) {
    document.apply(edits);
    let count = edits.len();
    status.say(text!("Eingefügte Namen: {count}", "Variants inserted: {count}"));
    panes.focus_record();
}

pub fn insert_chosen(document: &mut Document, panes: &mut Panes, status: &mut Status) {
    let mut edits = Vec::new();
    for (row, offer) in document.offers().iter().enumerate() {
        if panes.is_chosen(row) {
            edits.push(Edit::Insert(offer.field.clone()));
        }
    }
    insert(&edits, document, panes, status);
}

/// The required and the recommended ones.
pub fn insert_wanted(document: &mut Document, panes: &mut Panes, status: &mut Status) {
    let mut edits = Vec::new();
    for offer in document.offers() {
        if offer.rank != Rank::Optional {
            edits.push(Edit::Insert(offer.field.clone()));
        }
    }
    insert(&edits, document, panes, status);
}

pub fn ask_for_source_form() -> Next {
    let message = text!(
        "Wie steht der Name in der Vorlage? Schreiben Sie ihn unverändert ab.",
        "How does the source show the name? Copy it unchanged."
    );
    ask(Prompt::new(text!("Form der Vorlage", "Source form"), message), SourceForm)
}

struct SourceForm;

impl Question for SourceForm {
    fn answer(&self, form: &str, Workspace { documents, panes, .. }: &mut Workspace) -> Next {
        documents.current_mut().add_source_form(composed(form).into_owned());
        panes.focus(Pane::Variants, documents.current());
        Next::Nothing
    }
}
