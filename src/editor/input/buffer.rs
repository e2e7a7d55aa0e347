//! [`Buffer`]: text with a cursor and a selection. It moves by what a reader takes for one character.

use std::ops::Range;

use unicode_segmentation::{GraphemeCursor, UnicodeSegmentation};

use super::{Action, Input};
use crate::format::line_at;
use crate::record::Span;

#[derive(Clone, Debug, Default)]
pub struct Buffer {
    text: String,
    /// A byte offset, like `anchor`.
    cursor: usize,
    anchor: Option<usize>,
    /// Every motion selects, as after setting the mark in Emacs.
    marking: bool,
}

impl Buffer {
    pub fn new(text: impl Into<String>, cursor: usize) -> Buffer {
        let mut buffer = Buffer { text: text.into(), ..Buffer::default() };
        buffer.move_to(cursor, false);
        buffer
    }

    pub fn at_end(text: impl Into<String>) -> Buffer {
        Buffer::new(text, usize::MAX)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn selection(&self) -> Option<Range<usize>> {
        let anchor = self.anchor?;
        if anchor == self.cursor {
            return None;
        }
        Some(anchor.min(self.cursor)..anchor.max(self.cursor))
    }

    pub fn selected_text(&self) -> Option<&str> {
        self.text.get(self.selection()?)
    }

    pub fn line(&self) -> Span {
        line_at(&self.text, self.cursor)
    }

    /// The nearest position in the line above or below the cursor's.
    pub fn beside(&self, up: bool) -> Option<usize> {
        let line = self.line();
        if up { line.start.checked_sub(1) } else { (line.end < self.text.len()).then_some(line.end + 1) }
    }

    pub fn move_to(&mut self, position: usize, select: bool) {
        self.anchor = if select || self.marking { self.anchor.or(Some(self.cursor)) } else { None };
        self.cursor = (0..=position.min(self.text.len())).rev().find(|at| self.text.is_char_boundary(*at)).unwrap_or(0);
    }

    pub fn select(&mut self, range: Range<usize>) {
        self.deselect();
        self.move_to(range.start, false);
        self.move_to(range.end, true);
    }

    pub fn deselect(&mut self) {
        self.anchor = None;
        self.marking = false;
    }

    /// Puts `text` in the place of `range`, with the cursor behind it.
    pub fn replace(&mut self, range: Range<usize>, text: &str) {
        self.cursor = range.start + text.len();
        self.text.replace_range(range, text);
        self.deselect();
    }

    pub fn insert(&mut self, text: &str) {
        self.replace(self.range(), text);
    }

    /// The place in the line above or below that has as many characters before it.
    fn in_line(&self, position: usize) -> usize {
        let column = self.text[self.line().start..self.cursor].graphemes(true).count();
        let line = line_at(&self.text, position);
        line.of(&self.text).grapheme_indices(true).nth(column).map_or(line.end, |(at, _)| line.start + at)
    }

    /// Where a motion leads.
    fn target(&self, motion: Action) -> Option<usize> {
        let text = &self.text;
        let cursor = self.cursor;
        let mut characters = GraphemeCursor::new(cursor, text.len(), true);
        let is_word = |(_, word): &(usize, &str)| word.chars().any(char::is_alphanumeric);
        Some(match motion {
            Action::Left => characters.prev_boundary(text, 0).ok()?.unwrap_or(0),
            Action::Right => characters.next_boundary(text, 0).ok()?.unwrap_or(cursor),
            Action::Up | Action::Down => self.beside(motion == Action::Up).map_or(cursor, |other| self.in_line(other)),
            Action::WordLeft => text[..cursor].split_word_bound_indices().rfind(is_word).map_or(0, |(at, _)| at),
            Action::WordRight => text[cursor..]
                .split_word_bound_indices()
                .find(is_word)
                .map_or(text.len(), |(at, word)| cursor + at + word.len()),
            Action::LineStart => self.line().start,
            Action::LineEnd => self.line().end,
            Action::RecordStart => 0,
            Action::RecordEnd => text.len(),
            _ => return None,
        })
    }

    /// The selection, or the empty range at the cursor.
    pub fn range(&self) -> Range<usize> {
        self.selection().unwrap_or(self.cursor..self.cursor)
    }

    /// What `action` deletes, if it is one that does.
    pub fn deleted_by(&self, action: Action) -> Option<Range<usize>> {
        let motion = match action {
            Action::Backspace => Action::Left,
            Action::Delete => Action::Right,
            Action::DeleteWord => Action::WordLeft,
            Action::DeleteToEnd if self.cursor == self.line().end => Action::Right,
            Action::DeleteToEnd => Action::LineEnd,
            _ => return None,
        };
        let target = self.target(motion).unwrap_or(self.cursor);
        Some(self.selection().unwrap_or(target.min(self.cursor)..target.max(self.cursor)))
    }

    /// Does what any text field does for `action`; false if it is none of those.
    pub fn perform(&mut self, action: Action, select: bool) -> bool {
        if let Some(range) = self.deleted_by(action) {
            self.replace(range, "");
            return true;
        }
        match action {
            Action::SelectAll => self.select(0..self.text.len()),
            Action::SetMark => {
                self.anchor = Some(self.cursor);
                self.marking = true;
            }
            motion => match self.target(motion) {
                Some(target) => self.move_to(target, select),
                None => return false,
            },
        }
        true
    }

    /// Handles input for a field of one line; false if it is not for a text field.
    pub fn take(&mut self, input: &Input) -> bool {
        match input {
            Input::Character(character) => self.insert(character.encode_utf8(&mut [0; 4])),
            Input::Paste(text) => self.insert(&text.trim_matches(['\r', '\n']).replace(['\r', '\n', '\t'], " ")),
            Input::Action(Action::Up | Action::Down) => return false,
            Input::Action(action) => return self.perform(*action, false),
            Input::Select(motion) => return self.perform(*motion, true),
        }
        true
    }
}
