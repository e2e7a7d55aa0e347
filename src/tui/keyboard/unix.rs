//! [`Keyboard`] on Unix: reads the terminal's bytes, and never waits for the rest of a sequence beyond its time.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant};

use crossterm::event::Event;
use filedescriptor::{Error, POLLIN, pollfd};
use signal_hook::consts::SIGWINCH;

use super::decoder::Decoder;

pub struct Keyboard {
    terminal: File,
    /// Has a byte to read when the window has changed its size.
    resizes: UnixStream,
    decoder: Decoder,
    is_gone: bool,
}

impl Keyboard {
    pub fn open() -> io::Result<Keyboard> {
        let terminal = if io::stdin().is_terminal() {
            File::from(io::stdin().as_fd().try_clone_to_owned()?)
        } else {
            File::open("/dev/tty")?
        };
        let (resizes, sender) = UnixStream::pair()?;
        signal_hook::low_level::pipe::register(SIGWINCH, sender)?;
        Ok(Keyboard { terminal, resizes, decoder: Decoder::new(Instant::now()), is_gone: false })
    }

    /// Waits up to `patience` for an event, and a moment longer behind Esc.
    pub fn next(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        let end = Instant::now() + patience;
        let mut has_looked = false;
        loop {
            if let Some(event) = self.decoder.next() {
                return Ok(Some(event));
            }
            // The time that a frame takes must not count as a pause behind Esc.
            let is_behind_escape = self.decoder.is_behind_escape();
            if self.is_gone || has_looked && !is_behind_escape && Instant::now() >= end {
                return Ok(None);
            }
            let until = match self.decoder.deadline() {
                Some(deadline) if is_behind_escape || deadline < end => deadline,
                _ => end,
            };
            let Some([has_bytes, is_resized]) = self.wait(until)? else { continue };
            has_looked = true;
            if has_bytes {
                self.read();
            } else {
                self.decoder.hear_nothing(Instant::now());
            }
            if is_resized {
                let _ = self.resizes.read(&mut [0; 256]);
                let (columns, rows) = crossterm::terminal::size().unwrap_or_default();
                return Ok(Some(Event::Resize(columns, rows)));
            }
        }
    }

    /// The terminal has hung up.
    pub fn is_gone(&self) -> bool {
        self.is_gone
    }

    /// Whether the terminal and the window have news; `None` if a signal came between.
    fn wait(&self, until: Instant) -> io::Result<Option<[bool; 2]>> {
        let mut sources =
            [self.terminal.as_raw_fd(), self.resizes.as_raw_fd()].map(|fd| pollfd { fd, events: POLLIN, revents: 0 });
        // The system's own `poll` does not work with a terminal on macOS.
        match filedescriptor::poll(&mut sources, Some(until.saturating_duration_since(Instant::now()))) {
            Ok(_) => Ok(Some(sources.map(|source| source.revents != 0))),
            Err(Error::Poll(error) | Error::Io(error)) if error.kind() == io::ErrorKind::Interrupted => Ok(None),
            Err(error) => Err(io::Error::other(error)),
        }
    }

    fn read(&mut self) {
        let mut bytes = [0; 4096];
        match self.terminal.read(&mut bytes) {
            Ok(length @ 1..) => self.decoder.hear(&bytes[..length], Instant::now()),
            Err(error) if matches!(error.kind(), io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock) => {}
            _ => self.is_gone = true,
        }
    }
}
