//! [`Keyboard`] on Windows, whose console has decoded the keys already.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event};

pub struct Keyboard;

impl Keyboard {
    pub fn open() -> io::Result<Keyboard> {
        // A resize is only heard of after the first poll.
        event::poll(Duration::ZERO)?;
        Ok(Keyboard)
    }

    /// Waits up to `patience` for an event.
    pub fn next(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        if event::poll(patience)? { event::read().map(Some) } else { Ok(None) }
    }

    /// A closed console is a signal here.
    pub fn is_gone(&self) -> bool {
        false
    }
}
