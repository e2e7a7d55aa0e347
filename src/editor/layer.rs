//! [`Layer`]: the pop-ups, which lie on a stack above the record. The top one gets the input.

use std::rc::Rc;
use std::sync::mpsc::{TryRecvError, channel};

use super::actions::guide::Guide;
use super::page::Page;
use super::picker::Picker;
use super::{Action, Buffer, Editor, Handler, Input};
use crate::text::Text;

const PAGE_STEP: isize = 10;

pub enum Layer {
    Picker(Picker),
    Prompt(Prompt),
    Page(Page),
    Waiting(Waiting),
    Guide(Box<Guide>),
    Find,
}

pub struct Prompt {
    pub title: Text,
    pub message: Text,
    pub answer: Buffer,
    pub confirm: Handler<String>,
}

type Completion = Box<dyn FnOnce(&mut Editor)>;

/// Work on another thread. Closing the layer drops its result.
pub struct Waiting {
    pub message: Text,
    poll: Box<dyn FnMut() -> Option<Completion>>,
}

pub(super) fn file_name_range(path: &str) -> std::ops::Range<usize> {
    path.rfind(std::path::is_separator).map_or(0, |at| at + 1)..path.len()
}

impl Editor {
    pub(super) fn pick(&mut self, picker: Picker) {
        self.layers.push(Layer::Picker(picker));
        self.requery();
    }

    pub(super) fn read(&mut self, page: Page) {
        self.layers.push(Layer::Page(page));
    }

    pub(super) fn ask(
        &mut self,
        title: Text,
        message: Text,
        answer: &str,
        confirm: impl Fn(&mut Editor, &str) + 'static,
    ) {
        // Typing replaces the suggested name, and leaves its folder.
        let mut suggestion = Buffer::at_end(answer);
        suggestion.select(file_name_range(answer));
        self.layers.push(Layer::Prompt(Prompt {
            title,
            message,
            answer: suggestion,
            confirm: Rc::new(move |editor, typed: String| confirm(editor, &typed)),
        }));
    }

    pub(super) fn in_background<T: Send + 'static>(
        &mut self,
        message: Text,
        work: impl FnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut Editor, T) + 'static,
    ) {
        let (sender, receiver) = channel();
        std::thread::spawn(move || sender.send(work()));
        let mut then = Some(then);
        let poll = move || -> Option<Completion> {
            match receiver.try_recv() {
                Ok(result) => {
                    then.take().map(|then| Box::new(move |editor: &mut Editor| then(editor, result)) as Completion)
                }
                Err(TryRecvError::Empty) => None,
                Err(TryRecvError::Disconnected) => Some(Box::new(|_| {})),
            }
        };
        self.layers.push(Layer::Waiting(Waiting { message, poll: Box::new(poll) }));
    }

    /// Says whether the top layer has changed.
    pub(super) fn poll_layer(&mut self) -> bool {
        let completion = match self.layers.last_mut() {
            Some(Layer::Picker(picker)) => return picker.poll(),
            Some(Layer::Waiting(waiting)) => (waiting.poll)(),
            _ => None,
        };
        completion.inspect(|_| drop(self.layers.pop())).map(|completion| completion(self)).is_some()
    }

    /// Brings the top picker's items in line with its query.
    pub(super) fn requery(&mut self) {
        let Some(Layer::Picker(picker)) = self.layers.last() else { return };
        let Some(query) = picker.query.as_ref().map(|query| query.text().to_owned()) else { return };
        let fresh = picker.source.clone().map(|source| source(self, &query));
        if let Some(Layer::Picker(picker)) = self.layers.last_mut() {
            match fresh {
                Some((items, rest)) => {
                    picker.items = items;
                    picker.narrow(&rest);
                }
                None if picker.selected > 0 && query.is_empty() => {}
                None => picker.narrow(&query),
            }
        }
    }

    pub(super) fn layer_input(&mut self, input: Input) {
        let action = input.action();
        let step = match action {
            Some(Action::Up | Action::PreviousSubfield) => -1,
            Some(Action::Down | Action::NextSubfield) => 1,
            Some(Action::PreviousRecord) => -PAGE_STEP,
            Some(Action::NextRecord) => PAGE_STEP,
            _ => 0,
        };
        match (self.layers.pop(), action) {
            (Some(layer), Some(Action::Paste | Action::Quit)) => {
                let is_question = matches!(&layer, Layer::Picker(picker) if picker.query.is_none());
                self.layers.push(layer);
                action
                    .filter(|action| *action == Action::Paste || !is_question || !self.has_unsaved_work())
                    .into_iter()
                    .for_each(|action| self.perform(action));
            }
            (Some(Layer::Guide(guide)), _) => self.guide_input(guide, &input),
            (Some(Layer::Find), _) => self.find_input(&input),
            (Some(Layer::Picker(picker)), _) => self.picker_input(picker, input, step),
            (Some(_), Some(Action::Cancel)) | (None, _) => {}
            (Some(Layer::Prompt(prompt)), Some(Action::Enter)) => {
                (prompt.confirm)(self, prompt.answer.text().trim().to_owned())
            }
            (Some(Layer::Prompt(mut prompt)), _) => {
                prompt.answer.take(&input);
                self.layers.push(Layer::Prompt(prompt));
            }
            (Some(Layer::Page(page)), Some(Action::Enter)) => {
                page.confirm.into_iter().for_each(|(_, confirm)| confirm(self))
            }
            (Some(Layer::Page(page)), Some(Action::Help)) if page.title != Action::Keys.label() => {
                self.perform(Action::Keys)
            }
            (Some(Layer::Page(_)), Some(Action::Help)) => {}
            (Some(layer), _) => {
                if let Layer::Page(page) = &layer {
                    page.scroll.set(page.scroll.get().saturating_add_signed(step));
                }
                self.layers.push(layer);
            }
        }
    }

    fn picker_input(&mut self, mut picker: Picker, input: Input, step: isize) {
        let keyed = |character: char| {
            // Yes is `j` in German.
            let key = match character.to_ascii_lowercase() {
                'j' | 'y' => {
                    if self.lang() == crate::text::Lang::De {
                        'j'
                    } else {
                        'y'
                    }
                }
                other => other,
            };
            picker.items.iter().find(|item| picker.query.is_none() && item.key.chars().eq([key]))
        };
        let chosen = match &input {
            Input::Action(Action::Cancel) => return picker.cancel.into_iter().for_each(|cancel| cancel(self)),
            Input::Action(Action::Enter) => picker.current(),
            _ if picker.is_transient && step == 0 => return self.input(input),
            Input::Character(character) => keyed(*character),
            _ => None,
        };
        if let Some(choose) = chosen.map(|item| item.choose.clone()) {
            return choose(self);
        }
        let completes = picker.completes_paths && input.action() == Some(Action::NextSubfield);
        let completion = picker.current().filter(|_| completes).map(|item| item.label.clone());
        picker.step(if completes { 0 } else { step });
        let is_retyped = picker.query.as_mut().is_some_and(|query| {
            let before = query.text().to_owned();
            match completion {
                Some(name) => query.replace(file_name_range(&before), &name),
                None => _ = query.take(&input),
            }
            query.text() != before
        });
        picker.selected = if is_retyped { 0 } else { picker.selected };
        self.layers.push(Layer::Picker(picker));
        if is_retyped {
            self.requery();
        }
        if let Some(Layer::Picker(picker)) = self.layers.last() {
            picker.current().and_then(|item| item.preview.clone()).into_iter().for_each(|preview| preview(self));
        }
    }
}
