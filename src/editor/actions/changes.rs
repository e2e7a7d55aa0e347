//! Undo and redo, and a file's unsaved [`Change`]s as lines to read.

use crate::editor::layers::{Next, read};
use crate::editor::state::{Context, Document, Status};
use crate::editor::widgets::page::{Line, Page, Tone, blank, difference};
use crate::store::Change;
use crate::text::text;

pub fn undo(document: &mut Document, status: &mut Status) {
    if !document.undo() {
        status.say(text!("Nichts rückgängig zu machen", "Nothing to undo"));
    }
}

pub fn redo(document: &mut Document, status: &mut Status) {
    if !document.redo() {
        status.say(text!("Nichts zu wiederholen", "Nothing to redo"));
    }
}

pub fn change_lines(changes: &[Change], context: &Context) -> Vec<Line> {
    let mut lines = Vec::new();
    for Change { position, before, after, .. } in changes {
        let number = position + 1;
        let title = match (before, after) {
            (None, _) => text!("Neuer Datensatz", "New record"),
            (_, None) => text!("Datensatz {number}, gelöscht", "Record {number}, deleted"),
            _ => text!("Datensatz {number}", "Record {number}"),
        };
        lines.push(Tone::Title.line(context.words(&title)));
        lines.extend(difference(before.as_deref().unwrap_or_default(), after.as_deref().unwrap_or_default()));
        lines.push(blank());
    }
    lines
}

pub fn show(document: &Document, context: &Context, status: &mut Status) -> Next {
    let lines = change_lines(&document.file().unsaved().changes, context);
    if lines.is_empty() {
        status.say(text!("Keine Änderung seit dem Speichern", "No change since the last save"));
        return Next::Nothing;
    }
    read(Page::new(text!("Änderungen seit dem Speichern", "Changes since the last save"), lines))
}
