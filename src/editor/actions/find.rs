//! Find and replace through all records of the file, from the [`FindBar`].

use std::ops::Range;
use std::time::Instant;

use super::replacing;
use super::round::{PATIENCE, round};
use crate::editor::input::{Action, Input};
use crate::editor::layers::{Layer, Next, Outcome, View};
use crate::editor::state::{Document, Panes, Search, Status, Workspace};
use crate::store::RecordId;
use crate::text::text;

pub fn begin(search: &mut Search, document: &Document, panes: &mut Panes) -> Next {
    search.begin(document.buffer().selected_text());
    panes.focus_record();
    Next::open(FindBar)
}

struct FindBar;

impl Layer for FindBar {
    fn view(&self) -> View<'_> {
        View::Find
    }

    fn input(
        &mut self,
        input: &Input,
        Workspace { search, documents, context, status, .. }: &mut Workspace,
    ) -> Outcome {
        let document = documents.current_mut();
        match input.action() {
            Some(Action::Cancel) => return Outcome::Close,
            Some(Action::Save | Action::Undo) => return Outcome::CloseAndPass,
            Some(Action::Find) if search.is_in_replacement() => {
                return Outcome::CloseAnd(replacing::offer(search, document, context));
            }
            Some(Action::NextSubfield | Action::PreviousSubfield | Action::Up | Action::Down) => search.switch_field(),
            Some(Action::Enter) if search.is_in_replacement() => replace_one(search, document, status),
            Some(Action::Enter | Action::Find | Action::FindNext) => next(search, document, status),
            _ => search.take(input),
        }
        Outcome::Stay
    }
}

/// An empty range marks the record at which the time ran out.
fn next_match(search: &Search, document: &Document) -> Option<(RecordId, Range<usize>)> {
    let started = Instant::now();
    for found in search.matches(document.text()) {
        if found.start >= document.buffer().cursor() {
            return Some((document.id(), found));
        }
    }
    for id in round(document) {
        if let Some((_, text)) = document.text_of(id)
            && let Some(found) = search.matches(&text).first()
        {
            return Some((id, found.clone()));
        }
        if started.elapsed() > PATIENCE {
            return Some((id, 0..0));
        }
    }
    None
}

pub fn next(search: &Search, document: &mut Document, status: &mut Status) {
    if search.wanted().text().is_empty() {
        status.say(text!("Geben Sie ein, was Sie suchen", "Enter what to find"));
        return;
    }
    let Some((id, found)) = next_match(search, document) else {
        status.warn(text!("Nicht gefunden", "Not found"));
        return;
    };
    if id != document.id() {
        document.show(id, 0);
    }
    if found.is_empty() {
        status.say(text!("Bis hierher nicht gefunden; Enter sucht weiter", "Not found so far; Enter searches on"));
    }
    document.select(found);
}

/// Replaces the match that is selected, if one is, and selects the next.
fn replace_one(search: &Search, document: &mut Document, status: &mut Status) {
    if let Some(selected) = document.buffer().selection()
        && search.matches(document.text()).contains(&selected)
    {
        document.insert(search.replacement().text());
    }
    next(search, document, status);
}
