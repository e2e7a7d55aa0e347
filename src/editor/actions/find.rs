//! Find and replace through all records of the file, from the [`FindBar`].

use std::ops::Range;
use std::time::{Duration, Instant};

use crate::editor::input::{Action, Input};
use crate::editor::layers::{Layer, Menu, Next, Outcome, View, pick};
use crate::editor::state::{Context, Document, Panes, RecordEdit, Search, Status, Workspace};
use crate::editor::widgets::{Item, Picker};
use crate::store::RecordId;
use crate::text::text;

/// How long a key may search before the screen is drawn again.
const PATIENCE: Duration = Duration::from_secs(2);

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
                return Outcome::CloseAnd(offer_replace_all(search, context));
            }
            Some(Action::NextSubfield | Action::PreviousSubfield | Action::Up | Action::Down) => search.switch_field(),
            Some(Action::Enter) if search.is_in_replacement() => replace_one(search, document, status),
            Some(Action::Enter | Action::Find | Action::FindNext) => next(search, document, status),
            _ => search.take(input),
        }
        Outcome::Stay
    }
}

/// The records after the shown one, then from the start up to and including it.
fn round(document: &Document) -> impl Iterator<Item = RecordId> {
    let file = document.file();
    let shown = document.id();
    let after = std::iter::successors(file.after(shown), |id| file.after(*id));
    let up_to_shown = file.ids().take_while(move |id| *id <= shown);
    after.chain(up_to_shown)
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

fn offer_replace_all(search: &Search, context: &Context) -> Next {
    let items = vec![
        (Item::new("1", context.words(&text!("In diesem Satz", "In this record"))), Scope::Record),
        (Item::new("2", context.words(&text!("In der ganzen Datei", "In the whole file"))), Scope::File),
    ];
    let wanted = search.wanted().text();
    let replacement = search.replacement().text();
    let message =
        text!("„{wanted}“ überall durch „{replacement}“ ersetzen", "Replace every \"{wanted}\" by \"{replacement}\"");
    pick(Picker::question(Action::Find.label(), message, items), ReplaceAll)
}

struct ReplaceAll;

#[derive(Clone)]
enum Scope {
    Record,
    File,
}

impl Menu for ReplaceAll {
    type Value = Scope;

    fn choose(&self, scope: Scope, Workspace { search, documents, status, .. }: &mut Workspace) -> Next {
        let document = documents.current_mut();
        let ids = match scope {
            Scope::Record => vec![document.id()],
            Scope::File => {
                document.finish_reading();
                round(document).collect()
            }
        };
        replace_all(&ids, search, document, status);
        Next::Nothing
    }
}

fn replace_all(ids: &[RecordId], search: &Search, document: &mut Document, status: &mut Status) {
    let mut edits = Vec::new();
    let mut count = 0;
    for &id in ids {
        let Some((_, text)) = document.text_of(id) else { continue };
        let (replaced, matches) = search.replaced(&text);
        if matches > 0 {
            edits.push(RecordEdit::Set(id, replaced));
            count += matches;
        }
    }
    let records = edits.len();
    if records > 0 {
        document.change_records(edits);
    }
    status.say(text!("Ersetzt: {count}, geänderte Sätze: {records}", "Replaced: {count}, records changed: {records}"));
}
