//! Every change to a [`Document`]'s records, each as a step that can be undone.

use super::Document;
use super::history::{Step, Swap};
use crate::editor::input::{Action, Buffer};
use crate::record::Edit;
use crate::store::RecordId;

#[derive(Clone)]
pub enum RecordEdit {
    Set(RecordId, String),
    /// Behind the shown record.
    Add(String),
    Delete(RecordId),
}

impl RecordEdit {
    /// Sets the record `id` if there is one, and adds a record otherwise.
    pub fn set_or_add(id: Option<RecordId>, text: String) -> RecordEdit {
        match id {
            Some(id) => RecordEdit::Set(id, text),
            None => RecordEdit::Add(text),
        }
    }
}

/// A moment in a document's history, with its cursor and selection.
#[derive(Clone)]
pub struct Mark {
    depth: usize,
    buffer: Buffer,
}

/// The place in `new` behind what changed in the first line that differs from `old`.
fn behind_first_change(old: &str, new: &str) -> usize {
    let old_lines: Vec<&str> = old.split('\n').collect();
    let new_lines: Vec<&str> = new.split('\n').collect();
    let same = old_lines.iter().zip(&new_lines).take_while(|(old, new)| old == new).count();
    let start: usize = old_lines.iter().take(same).map(|line| line.len() + 1).sum();
    let new_line = new_lines.get(same).copied().unwrap_or_default();
    // A line that is still there was moved by an insertion, not replaced.
    let replaced = old_lines.get(same).copied().filter(|line| !new_lines.contains(line)).unwrap_or_default();
    let same_ending = replaced.bytes().rev().zip(new_line.bytes().rev()).take_while(|(old, new)| old == new).count();
    let change_end = new_line.len() - same_ending;
    let rest_of_word = new_line.get(change_end..).and_then(|rest| rest.find([' ', '$', ';']));
    start + rest_of_word.map_or(new_line.len(), |length| change_end + length)
}

impl Document {
    /// Lets `change` work on the text, as one step.
    pub fn edit(&mut self, change: impl FnOnce(&mut Buffer)) {
        self.record_change(false, change);
    }

    /// Typing joins the step before it, up to the end of a word.
    pub fn type_character(&mut self, character: char) {
        self.record_change(!character.is_whitespace(), |buffer| buffer.insert(character.encode_utf8(&mut [0; 4])));
    }

    pub fn type_backspace(&mut self) {
        self.record_change(true, |buffer| {
            buffer.perform(Action::Backspace, false);
        });
    }

    pub fn end_typing(&mut self) {
        self.history.close();
    }

    pub fn insert(&mut self, text: &str) {
        self.edit(|buffer| buffer.insert(text));
    }

    /// Does what any text field does for `action`.
    pub fn perform(&mut self, action: Action) {
        self.edit(|buffer| {
            buffer.perform(action, false);
        });
    }

    fn record_change(&mut self, is_typing: bool, change: impl FnOnce(&mut Buffer)) {
        if self.view.is_err() {
            return;
        }
        let before = self.text().to_owned();
        let cursor = self.buffer.cursor();
        change(&mut self.buffer);
        let after = self.buffer.text();
        if after == before {
            return;
        }
        self.file.set_text(self.id, after, after == self.original);
        let swap = Swap { id: self.id, before: Some(before), after: Some(after.to_owned()) };
        let places = [(self.id, cursor), (self.id, self.buffer.cursor())];
        self.history.push(Step { swaps: vec![swap], places }, is_typing);
        self.touch();
    }

    /// The text after `edits`.
    pub fn edited(&self, edits: &[Edit]) -> String {
        self.dialect().apply(self.text(), self.record(), edits)
    }

    pub fn apply(&mut self, edits: &[Edit]) {
        self.set_text(&self.edited(edits));
    }

    pub fn set_text(&mut self, text: &str) {
        if text != self.text() {
            let cursor = behind_first_change(self.text(), text);
            self.edit(|buffer| *buffer = Buffer::new(text, cursor));
        }
    }

    fn swap_for(&mut self, edit: RecordEdit) -> Swap {
        let (id, after) = match edit {
            RecordEdit::Add(text) => {
                return Swap { id: self.file.add(Some(self.id), ""), before: None, after: Some(text) };
            }
            RecordEdit::Set(id, text) => (id, Some(text)),
            RecordEdit::Delete(id) => (id, None),
        };
        let before = self.text_of(id).map(|(_, text)| text).unwrap_or_default();
        Swap { id, before: Some(before), after }
    }

    /// Changes records in one step, and shows the last.
    pub fn change_records(&mut self, edits: Vec<RecordEdit>) {
        let mut swaps: Vec<Swap> = edits.into_iter().map(|edit| self.swap_for(edit)).collect();
        let last_written = swaps.iter().rfind(|swap| swap.after.is_some()).map(|swap| swap.id);
        let neighbour = self.file.after(self.id).or_else(|| self.file.before(self.id));
        let shown = last_written.or(neighbour).unwrap_or_else(|| {
            // A file always has a record to type in.
            let id = self.file.add(None, "");
            swaps.push(Swap { id, before: None, after: Some(String::new()) });
            id
        });
        let step = Step { swaps, places: [(self.id, self.buffer.cursor()), (shown, 0)] };
        self.history.push(step.clone(), false);
        self.run(step);
    }

    /// Adds a record behind this one, or fills this one if it is new and empty.
    pub fn add_record(&mut self, text: String) {
        let is_vacant = self.text().trim().is_empty() && self.original.is_empty() && self.view.is_ok();
        let edit = if is_vacant { RecordEdit::Set(self.id, text) } else { RecordEdit::Add(text) };
        self.change_records(vec![edit]);
    }

    fn run(&mut self, step: Step) {
        for Swap { id, after, .. } in step.swaps {
            if let Some(text) = after {
                let is_unchanged = self.file.view(id).ok().is_none_or(|view| view.text() == text);
                self.file.set_text(id, &text, is_unchanged);
            } else {
                self.file.delete(id);
            }
        }
        let [_, (id, cursor)] = step.places;
        self.show(id, cursor);
        self.touch();
    }

    /// A link has subfields in PICA+ that its line does not show. They go along if it is pasted into this file.
    pub fn note_copy(&mut self) {
        let view = self.file.view(self.id).ok();
        let sources =
            view.iter().flat_map(|view| view.earlier_sources().iter().map(String::as_str).chain([view.source()]));
        self.copied_from = sources.map(str::to_owned).collect();
    }

    pub fn note_copy_of(&mut self, sources: Vec<String>) {
        self.copied_from = sources;
    }

    /// For the `count` records up to the shown one. Several were copied one for one.
    pub fn take_in_copy(&mut self, count: usize) {
        let mut id = Some(self.id);
        for place in (0..count).rev() {
            let Some(own) = id else { break };
            let sources = if count > 1 { self.copied_from.get(place..=place) } else { Some(&self.copied_from[..]) };
            self.file.lend(own, sources.unwrap_or_default());
            id = self.file.before(own);
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { depth: self.history.depth(), buffer: self.buffer.clone() }
    }

    /// Undoes all that was done since `mark`.
    pub fn go_back_to(&mut self, mark: Mark) {
        while self.history.depth() > mark.depth && self.undo() {}
        if self.text() == mark.buffer.text() {
            self.buffer = mark.buffer;
        }
    }

    /// Says whether there was a step to undo.
    pub fn undo(&mut self) -> bool {
        let Some(step) = self.history.undo() else { return false };
        self.run(step);
        true
    }

    /// Says whether there was a step to redo.
    pub fn redo(&mut self) -> bool {
        let Some(step) = self.history.redo() else { return false };
        self.run(step);
        true
    }
}
