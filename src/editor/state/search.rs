//! [`Search`]: what is to be found, and what is to replace it. It outlasts its pop-up.

use std::ops::Range;

use crate::editor::input::{Action, Buffer, Input};
use crate::text::composed;

#[derive(Default)]
pub struct Search {
    wanted: Buffer,
    replacement: Buffer,
    is_in_replacement: bool,
}

/// How many bytes at the start of `text` are `wanted`, if it starts with that.
fn match_length(text: &str, wanted: &str, ignores_case: bool) -> Option<usize> {
    let mut letters = text.chars();
    let mut length = 0;
    for wanted in wanted.chars() {
        let own = letters.next()?;
        let is_same = own == wanted || ignores_case && own.to_lowercase().eq([wanted]);
        if !is_same {
            return None;
        }
        length += own.len_utf8();
    }
    Some(length)
}

impl Search {
    pub fn wanted(&self) -> &Buffer {
        &self.wanted
    }

    pub fn replacement(&self) -> &Buffer {
        &self.replacement
    }

    pub fn is_in_replacement(&self) -> bool {
        self.is_in_replacement
    }

    /// Suggests what is selected in the record, or else the last search. Typing replaces either.
    pub fn begin(&mut self, selected: Option<&str>) {
        if let Some(selected) = selected
            && !selected.contains('\n')
        {
            self.wanted = Buffer::at_end(selected);
        }
        self.wanted.perform(Action::SelectAll, false);
        self.is_in_replacement = false;
    }

    pub fn switch_field(&mut self) {
        self.is_in_replacement = !self.is_in_replacement;
    }

    pub fn take(&mut self, input: &Input) {
        let field = if self.is_in_replacement { &mut self.replacement } else { &mut self.wanted };
        field.take(input);
    }

    /// A search in small letters ignores case.
    pub fn matches(&self, text: &str) -> Vec<Range<usize>> {
        let wanted = composed(self.wanted.text());
        if wanted.is_empty() {
            return Vec::new();
        }
        let ignores_case = !wanted.contains(char::is_uppercase);
        let mut found: Vec<Range<usize>> = Vec::new();
        for (start, _) in text.char_indices() {
            let is_free = found.last().is_none_or(|last| last.end <= start);
            if is_free && let Some(length) = match_length(&text[start..], &wanted, ignores_case) {
                found.push(start..start + length);
            }
        }
        found
    }
}
