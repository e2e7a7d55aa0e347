//! Input to the [`Panes`]: typing in the record, and choosing among findings and variants.

use super::{pasted_records, variants};
use crate::editor::input::{Action, Input, Kind};
use crate::editor::layers::Next;
use crate::editor::state::{Document, Pane, Panes, Workspace};

pub fn input(input: Input, Workspace { documents, panes, context, status, .. }: &mut Workspace) -> Next {
    let document = documents.current_mut();
    match (panes.focused(), &input) {
        (Pane::Findings | Pane::Variants, Input::Action(Action::Up | Action::Down)) => {
            panes.choose_row(panes.row().saturating_add_signed(input.row_step()), document);
        }
        (Pane::Findings, Input::Action(Action::Enter)) => panes.focus(Pane::Record, document),
        (Pane::Variants, Input::Action(Action::Enter)) => variants::insert_chosen(document, panes, status),
        (Pane::Variants, Input::Character(' ')) => panes.toggle_mark(),
        (Pane::Variants, Input::Character('s')) => return variants::ask_for_source_form(),
        (Pane::Variants, Input::Character('a')) => variants::insert_wanted(document, panes, status),
        (_, Input::Action(Action::Backspace)) => document.type_backspace(),
        (_, Input::Action(action)) => {
            if action.kind() != Kind::Command && *action != Action::Cancel {
                panes.focus_record();
            }
            return Next::Run(*action);
        }
        (_, Input::Character(character)) => {
            panes.focus_record();
            document.type_character(*character);
        }
        (_, Input::Select(motion)) => {
            panes.focus_record();
            document.extend_selection(*motion);
        }
        (_, Input::Paste(text)) => {
            panes.focus_record();
            return pasted_records::paste(text, document, context, status);
        }
    }
    Next::Nothing
}

pub fn focus_next(panes: &mut Panes, document: &Document) {
    let next = match panes.focused() {
        Pane::Record => Pane::Findings,
        Pane::Findings => Pane::Variants,
        Pane::Variants => Pane::Record,
    };
    panes.focus(next, document);
}

pub fn toggle_variants(panes: &mut Panes, document: &Document) {
    let other = if panes.focused() == Pane::Variants { Pane::Record } else { Pane::Variants };
    panes.focus(other, document);
}

/// Leaves one thing at a time: the pane, the selection, the second view, the filter.
pub fn cancel(panes: &mut Panes, document: &mut Document) {
    let had_selection = document.buffer().selection().is_some();
    document.deselect();
    if panes.focused() != Pane::Record || had_selection {
        panes.focus_record();
    } else if panes.preview().is_some() {
        panes.set_preview(None);
    } else {
        document.set_filter(None);
    }
}
