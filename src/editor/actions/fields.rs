//! Actions on whole fields, and the fields that one key inserts.

use crate::editor::{Action, Buffer, Editor};
use crate::format::{Dialect, line_at};
use crate::record::{Edit, Field, Tag, date};
use crate::rules::mailbox;
use crate::settings::checked_isil;
use crate::text::text;

/// The places where a subfield's value begins, in the whole record.
fn subfield_starts(dialect: Dialect, text: &str) -> Vec<usize> {
    let (mut starts, mut offset) = (Vec::new(), 0);
    for line in text.split('\n') {
        let after_blank = |at: usize| offset + at + usize::from(line[at..].starts_with(' '));
        match dialect.anatomy(line) {
            Some((tag, markers)) => {
                let first = Some(after_blank(tag.end))
                    .filter(|first| markers.first().is_none_or(|marker| offset + marker.start > *first));
                starts.extend(first.into_iter().chain(markers.iter().map(|marker| after_blank(marker.end))));
            }
            None => starts.push(offset),
        }
        offset += line.len() + 1;
    }
    starts
}

impl Editor {
    pub(super) fn step_subfield(&mut self, forward: bool) {
        let (starts, cursor) =
            (subfield_starts(self.document.dialect(), self.document.buffer.text()), self.document.buffer.cursor());
        let target = if forward {
            starts.iter().find(|start| **start > cursor)
        } else {
            starts.iter().rfind(|start| **start < cursor)
        };
        self.document.buffer.move_to(target.copied().unwrap_or(cursor), false);
    }

    pub(super) fn duplicate_field(&mut self) {
        self.document.edit(false, |buffer| {
            let line = buffer.line();
            buffer.replace(line.end..line.end, &format!("\n{}", line.of(buffer.text())));
        });
    }

    pub(super) fn delete_field(&mut self) {
        self.document.edit(false, |buffer| {
            let line = buffer.line();
            buffer.replace(
                if line.end < buffer.text().len() {
                    line.start..line.end + 1
                } else {
                    line.start.saturating_sub(1)..line.end
                },
                "",
            );
            buffer.perform(Action::LineStart, false);
        });
    }

    pub(super) fn move_field(&mut self, up: bool) {
        self.document.edit(false, |buffer| {
            let (text, line) = (buffer.text(), buffer.line());
            let Some(beside) = buffer.beside(up) else {
                return;
            };
            let other = line_at(text, beside);
            let (first, second) = if up { (other, line) } else { (line, other) };
            let swapped = [&text[..first.start], second.of(text), "\n", first.of(text), &text[second.end..]].concat();
            let start = if up { first.start } else { first.start + other.range().len() + 1 };
            *buffer = Buffer::new(swapped, start + buffer.cursor() - line.start);
        });
    }

    pub(super) fn sort_fields(&mut self) {
        let sorted = Dialect::sorted(self.document.buffer.text());
        self.document.set_text(&sorted);
    }

    pub(super) fn insert_source(&mut self) {
        let source = Field::new(Tag::SOURCE)
            .with('a', "Homepage")
            .with('b', date::today().strftime("Stand: %d.%m.%Y").to_string())
            .with('u', "");
        self.document.apply(&[Edit::Insert(source)]);
    }

    /// Runs `then` with the user's ISIL, and asks for it once if the settings lack it.
    pub(super) fn with_isil(&mut self, then: impl Fn(&mut Editor, &str) + 'static) {
        if let Some(isil) = self.context.settings.isil.clone() {
            return then(self, &isil);
        }
        let message = text!(
            "Das ISIL Ihrer Einrichtung, etwa DE-384. Es wird in den Einstellungen gespeichert.",
            "The ISIL of your institution, such as DE-384. It is saved in the settings."
        );
        self.ask(text!("Ihr ISIL", "Your ISIL"), message, "", move |editor, typed| match checked_isil(typed) {
            Ok(isil) => {
                editor.context.settings.isil = Some(isil.clone());
                editor.store_setting("isil", &isil);
                then(editor, &isil);
            }
            Err(problem) => editor.warn(problem),
        });
    }

    pub(super) fn insert_mailbox(&mut self, isil: &str) {
        self.document.apply(&[Edit::Insert(mailbox::message(date::today(), isil, "e-"))]);
    }

    pub(super) fn mark_mailbox_done(&mut self, isil: &str) {
        let document = &self.document;
        let here = document
            .fields_here()
            .find(|(_, field)| field.tag == Tag::MAILBOX)
            .or_else(|| mailbox::of_split_organ(&document.analysis.record));
        match here.map(|(index, field)| (index, mailbox::marked_done(field, isil))) {
            Some((index, Some(done))) => self.document.apply(&[Edit::Replace(index, done)]),
            Some(_) => {
                self.say(text!("Die Mailbox ist für {isil} schon erledigt", "The mailbox is done for {isil} already"))
            }
            None => self.warn(text!(
                "Der Satz hat keine Mailbox an e-spio; setzen Sie den Cursor in eine Mailbox",
                "The record has no mailbox to e-spio; put the cursor on a mailbox"
            )),
        }
    }
}
