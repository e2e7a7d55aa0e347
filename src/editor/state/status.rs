//! [`Status`]: the message in the status line, which lasts until the next input.

use crate::editor::widgets::page::Tone;
use crate::text::{Text, text};

#[derive(Default)]
pub struct Status {
    message: Option<(Tone, Text)>,
}

impl Status {
    pub fn message(&self) -> Option<&(Tone, Text)> {
        self.message.as_ref()
    }

    pub fn clear(&mut self) {
        self.message = None;
    }

    pub fn say(&mut self, message: Text) {
        self.message = Some((Tone::Plain, message));
    }

    pub fn warn(&mut self, message: Text) {
        self.message = Some((Tone::Bad, message));
    }

    /// Puts a second sentence behind the message.
    pub fn add(&mut self, more: Text) {
        self.message = Some(match self.message.take() {
            Some((tone, first)) => (tone, text!("{}. {}", "{}. {}", first.without_full_stop(), more)),
            None => (Tone::Plain, more),
        });
    }

    /// Mistakes in the user's own files. They take no key away from the record.
    pub fn report(&mut self, problems: &[Text]) {
        match problems {
            [] => {}
            [only] => self.warn(only.clone()),
            [first, others @ ..] => {
                let more = others.len();
                self.warn(text!("{} (+{more} weitere: normsatz config)", "{} (+{more} more: normsatz config)", first));
            }
        }
    }
}
