//! Actions on whole fields of a [`Document`], and the fields that one key inserts.

use crate::editor::input::{Action, Buffer, Direction};
use crate::editor::state::{Document, Status};
use crate::format::{Dialect, line_at};
use crate::record::{Edit, Field, Tag, date};
use crate::rules::mailbox;
use crate::schema;
use crate::text::text;

/// Whether `rest`, the end of a line, is a field of its own and not prose such as `100 Seiten`.
fn begins_field(dialect: Dialect, before: &str, rest: &str) -> bool {
    let Some((tag, markers)) = dialect.anatomy(rest).filter(|_| Dialect::is_field_line(rest)) else { return false };
    let is_in_order = before.get(..3) <= rest.get(..3);
    if dialect != Dialect::Pica3 {
        let is_marked = markers.first().is_some_and(|first| rest[tag.end..first.start].trim().is_empty());
        return is_marked || rest.starts_with("00") && (is_in_order || before.starts_with("LDR"));
    }
    let is_known = rest.get(..3).and_then(Tag::parse).and_then(schema::field).is_some();
    is_known && (is_in_order || before.ends_with(char::is_alphabetic))
}

/// A line is cut only before a field, so that no part of one is moved into the next.
pub fn open_new(document: &mut Document) {
    let dialect = document.dialect();
    document.edit(|buffer| {
        let (line, cursor) = (buffer.line(), buffer.cursor());
        let (before, rest) = (&buffer.text()[line.start..cursor], &buffer.text()[cursor..line.end]);
        let place = if before.is_empty() || begins_field(dialect, before, rest) { cursor } else { line.end };
        let opens_above = before.is_empty() && !rest.is_empty();
        buffer.replace(place..place, "\n");
        // What is typed next must not run into the field that was here.
        if opens_above {
            buffer.perform(Action::Left, false);
        }
    });
}

pub fn duplicate(document: &mut Document) {
    document.edit(|buffer| {
        let line = buffer.line();
        buffer.replace(line.end..line.end, &format!("\n{}", line.of(buffer.text())));
    });
}

pub fn delete(document: &mut Document) {
    document.edit(|buffer| {
        let line = buffer.line();
        let is_last = line.end == buffer.text().len();
        let with_line_end = if is_last { line.start.saturating_sub(1)..line.end } else { line.start..line.end + 1 };
        buffer.replace(with_line_end, "");
        buffer.perform(Action::LineStart, false);
    });
}

/// Swaps the cursor's line with its neighbour.
pub fn shift(direction: Direction, document: &mut Document) {
    let up = direction == Direction::Backward;
    document.edit(|buffer| {
        let Some(beside) = buffer.beside(up) else { return };
        let text = buffer.text();
        let line = buffer.line();
        let other = line_at(text, beside);
        let (first, second) = if up { (other, line) } else { (line, other) };
        let swapped = [&text[..first.start], second.of(text), "\n", first.of(text), &text[second.end..]].concat();
        let start = if up { first.start } else { first.start + other.range().len() + 1 };
        *buffer = Buffer::new(swapped, start + buffer.cursor() - line.start);
    });
}

pub fn sort(document: &mut Document) {
    let sorted = Dialect::sorted(document.text());
    document.set_text(&sorted);
}

pub fn insert_source(document: &mut Document) {
    let source = Field::new(Tag::SOURCE)
        .with('a', "Homepage")
        .with('b', date::today().strftime("Stand: %d.%m.%Y").to_string())
        .with('u', "");
    document.apply(&[Edit::Insert(source)]);
}

pub fn insert_mailbox(isil: &str, document: &mut Document) {
    document.apply(&[Edit::Insert(mailbox::message(date::today(), isil, "e-"))]);
}

pub fn mark_mailbox_done(isil: &str, document: &mut Document, status: &mut Status) {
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
