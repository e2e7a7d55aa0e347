//! [`Picker`]: a [`List`] whose items stand for values, and the keys that choose among them.

use super::{Item, List, file_name_start};
use crate::editor::input::{Action, Buffer, Input};
use crate::text::{Lang, Text};

pub struct Picker<T> {
    list: List,
    /// One for each item of the list.
    values: Vec<T>,
    is_transient: bool,
    completes_paths: bool,
}

/// What an input meant to a picker.
pub enum Reply<T> {
    Chosen(T),
    Cancelled,
    /// A transient picker has no use for it.
    Declined,
    /// The query has changed, and the items have yet to follow.
    Retyped,
    /// At most the selection has moved.
    Browsed,
}

impl<T: Clone> Picker<T> {
    pub fn new(title: Text, items: Vec<(Item, T)>) -> Picker<T> {
        let mut picker = Picker::question(title, Text::default(), items);
        picker.list.query = Some(Buffer::default());
        picker
    }

    /// Has no query: a key chooses the item that has it.
    pub fn question(title: Text, message: Text, items: Vec<(Item, T)>) -> Picker<T> {
        let mut picker =
            Picker { list: List::default(), values: Vec::new(), is_transient: false, completes_paths: false };
        picker.list.title = title;
        picker.list.message = message;
        picker.refill(items, "");
        picker
    }

    /// Gets new items for each query, through [`Picker::refill`].
    pub fn search(title: Text, query: &str) -> Picker<T> {
        let mut picker = Picker::new(title, Vec::new());
        picker.list.query = Some(Buffer::at_end(query));
        picker.list.is_search = true;
        picker
    }

    /// Gets its items bit by bit, through [`Picker::grow`].
    pub fn growing(title: Text) -> Picker<T> {
        let mut picker = Picker::new(title, Vec::new());
        picker.list.is_growing = true;
        picker
    }

    /// The few items that begin like `typed`, or hold it.
    pub fn short(items: Vec<(Item, T)>, typed: &str, most: usize) -> Picker<T> {
        let mut picker = Picker::question(Text::default(), Text::default(), Vec::new());
        picker.refill(items, typed);
        picker.list.shorten(most);
        picker
    }

    /// Typing goes on behind it.
    pub fn with_query(mut self, query: &str) -> Picker<T> {
        self.list.query = Some(Buffer::at_end(query));
        self.list.narrow(query);
        self
    }

    pub fn with_ticks(mut self) -> Picker<T> {
        self.list.has_ticks = true;
        self
    }

    pub fn with_offers(mut self) -> Picker<T> {
        self.list.has_offers = true;
        self
    }

    pub fn with_message(mut self, message: Text) -> Picker<T> {
        self.list.message = message;
        self
    }

    /// It declines all input that neither moves nor chooses.
    pub fn transient(self) -> Picker<T> {
        Picker { is_transient: true, ..self }
    }

    /// Tab completes the last part of the query, which is a path.
    pub fn completing_paths(self) -> Picker<T> {
        Picker { completes_paths: true, ..self }
    }

    pub fn list(&self) -> &List {
        &self.list
    }

    pub fn query(&self) -> &str {
        self.list.query().map_or("", Buffer::text)
    }

    pub fn current(&self) -> Option<&T> {
        self.values.get(self.list.current_position()?)
    }

    /// The values of the items that match, best first.
    pub fn shown(&self) -> impl Iterator<Item = &T> {
        self.list.shown.iter().filter_map(|position| self.values.get(*position))
    }

    pub fn select(&mut self, row: usize) {
        self.list.selected = row;
    }

    pub fn narrow(&mut self, query: &str) {
        self.list.narrow(query);
    }

    pub fn refill(&mut self, items: Vec<(Item, T)>, narrowed_by: &str) {
        (self.list.items, self.values) = items.into_iter().unzip();
        self.list.searched.clear();
        self.list.narrow(narrowed_by);
    }

    /// Adds items. The selection stays on its item; if the user has not touched it, it goes to `preferred`.
    pub fn grow(&mut self, items: Vec<(Item, T)>, preferred: &T)
    where
        T: PartialEq,
    {
        if items.is_empty() {
            return;
        }
        let list = &mut self.list;
        let first_new = list.items.len();
        let has_moved = list.selected > 0;
        let mut kept = list.current_position();
        for (item, value) in items {
            if value == *preferred && !has_moved {
                kept = Some(list.items.len());
            }
            list.items.push(item);
            self.values.push(value);
        }
        if list.wanted.typed.is_empty() {
            list.shown.extend(first_new..list.items.len());
            list.selected = kept.unwrap_or(0);
            return;
        }
        list.narrow(&list.wanted.typed.clone());
        if has_moved {
            list.selected = list.shown.iter().position(|position| Some(*position) == kept).unwrap_or(0);
        }
    }

    pub fn stop_growing(&mut self) {
        self.list.is_growing = false;
    }

    pub fn take(&mut self, input: &Input, lang: Lang) -> Reply<T> {
        let chosen = match input {
            Input::Action(Action::Cancel) => return Reply::Cancelled,
            Input::Action(Action::Enter) => self.current(),
            _ if self.is_transient && input.row_step() == 0 => return Reply::Declined,
            Input::Character(character) if self.list.query.is_none() => self.keyed(*character, lang),
            _ => None,
        };
        if let Some(value) = chosen {
            return Reply::Chosen(value.clone());
        }
        let before = self.query().to_owned();
        if self.completes_paths && input.action() == Some(Action::NextSubfield) {
            self.complete_path();
        } else {
            self.browse(input);
        }
        if self.query() == before { Reply::Browsed } else { Reply::Retyped }
    }

    fn keyed(&self, character: char, lang: Lang) -> Option<&T> {
        // Yes is `j` in German.
        let key = match (character.to_ascii_lowercase(), lang) {
            ('j' | 'y', Lang::De) => 'j',
            ('j' | 'y', Lang::En) => 'y',
            (other, _) => other,
        };
        let position = self.list.items.iter().position(|item| item.key.chars().eq([key]))?;
        self.values.get(position)
    }

    fn complete_path(&mut self) {
        let Some(name) = self.list.current().map(|item| item.label.clone()) else { return };
        if let Some(query) = &mut self.list.query {
            query.replace(file_name_start(query.text())..query.text().len(), &name);
        }
    }

    fn browse(&mut self, input: &Input) {
        let last = self.list.shown.len().saturating_sub(1);
        self.list.selected = self.list.selected.saturating_add_signed(input.row_step()).min(last);
        if let Some(query) = &mut self.list.query {
            query.take(input);
        }
    }
}
