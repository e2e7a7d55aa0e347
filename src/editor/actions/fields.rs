//! Actions on whole fields of a [`Document`], and the fields that one key inserts.

use super::isil::WithIsil;
use crate::editor::input::Direction;
use crate::editor::layers::Next;
use crate::editor::state::{Context, Document, Status};
use crate::format::{Dialect, line_at};
use crate::record::{Edit, Tag, date};
use crate::rules::mailbox;
use crate::schema::web_source;
use crate::text::{Change, text};

/// Opens a line below the cursor's, or above it from its start. It parts only what has just run together.
pub fn open_new(document: &mut Document) {
    let (line, cursor) = (document.buffer().line(), document.buffer().cursor());
    if cursor == line.start && !line.is_empty() {
        // What is typed next must not run into the field that was here.
        document.make_change(Change::new(cursor..cursor, "\n"), cursor);
    } else if document.is_at_seam() {
        document.write(cursor..cursor, "\n");
    } else {
        document.make_change(Change::new(line.end..line.end, "\n"), line.end + 1);
    }
}

pub fn duplicate(document: &mut Document) {
    let line = document.buffer().line();
    let copy = format!("\n{}", line.of(document.text()));
    let end = line.end + copy.len();
    document.make_change(Change::new(line.end..line.end, copy), end);
}

pub fn delete(document: &mut Document) {
    let (text, line) = (document.text(), document.buffer().line());
    if line.end < text.len() {
        document.make_change(Change::new(line.start..line.end + 1, ""), line.start);
    } else {
        let above = line_at(text, line.start.saturating_sub(1));
        document.make_change(Change::new(line.start.saturating_sub(1)..line.end, ""), above.start);
    }
}

/// Swaps the cursor's line with its neighbour.
pub fn shift(direction: Direction, document: &mut Document) {
    let up = direction == Direction::Backward;
    let buffer = document.buffer();
    let Some(beside) = buffer.beside(up) else { return };
    let (text, line) = (buffer.text(), buffer.line());
    let other = line_at(text, beside);
    let (first, second) = if up { (other, line) } else { (line, other) };
    document.reorder_lines(first.start..second.end, &[second, first]);
}

pub fn sort(document: &mut Document) {
    document.reorder_lines(0..document.text().len(), &Dialect::sorted(document.text()));
}

pub fn insert_source(document: &mut Document) {
    document.apply(&[Edit::Insert(web_source::blank())]);
}

#[derive(Clone)]
pub struct InsertMailbox;

impl WithIsil for InsertMailbox {
    fn run(&self, isil: &str, document: &mut Document, _: &Context, _: &mut Status) -> Next {
        document.apply(&[Edit::Insert(mailbox::message(date::today(), isil, "e-"))]);
        Next::Nothing
    }
}

#[derive(Clone)]
pub struct MarkMailboxDone;

impl WithIsil for MarkMailboxDone {
    fn run(&self, isil: &str, document: &mut Document, _: &Context, status: &mut Status) -> Next {
        mark_mailbox_done(isil, document, status);
        Next::Nothing
    }
}

fn mark_mailbox_done(isil: &str, document: &mut Document, status: &mut Status) {
    let here = document.fields_here().find(|(_, field)| field.tag == Tag::MAILBOX);
    let Some((position, field)) = here.or_else(|| mailbox::of_split_organ(document.record())) else {
        status.warn(text!(
            "Der Datensatz hat keine Mailbox an e-spio; setzen Sie den Cursor in eine Mailbox",
            "The record has no mailbox to e-spio; put the cursor on a mailbox"
        ));
        return;
    };
    match mailbox::marked_done(field, isil) {
        Some(done) => document.apply(&[Edit::Replace(position, done)]),
        None => {
            status.say(text!("Die Mailbox ist für {isil} schon erledigt", "The mailbox is done for {isil} already"));
        }
    }
}
