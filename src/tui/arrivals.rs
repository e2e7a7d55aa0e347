//! [`Arrivals`]: the terminal's events in their order. Text that comes as keys in one burst is a paste, which is
//! how Windows and some terminals send every paste.

use std::collections::VecDeque;
use std::io;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseEventKind};

use super::keyboard::Keyboard;
use super::keymap::typed;
use super::releases::Releases;
use crate::editor::Editor;
use crate::format::Dialect;

/// On Windows, crossterm does not look at the console at all without a time to wait.
const NO_WAIT: Duration = Duration::from_micros(20);
/// Nobody types this many keys at once.
const SHORTEST_PASTE: usize = 4;
/// A terminal hands on a paste in parts, and pauses longest in a long one.
const SHORT_PAUSE: Duration = Duration::from_millis(15);
const LONG_PAUSE: Duration = Duration::from_millis(120);
const LONG_PASTE: usize = 200;
/// Windows wakes a program for each key of a paste.
const PAUSE_AFTER_ONE_KEY: Duration = if cfg!(windows) { Duration::from_millis(5) } else { NO_WAIT };
/// A slow connection may still cut a paste in two. Nobody pastes twice within this time.
const LONGEST_BREAK: Duration = Duration::from_millis(250);
/// The same where the paste plainly broke off.
const LONGEST_PLAIN_BREAK: Duration = Duration::from_millis(1500);
/// Keys this close before a paste are its start.
const HEAD_START: Duration = Duration::from_millis(50);
/// A terminal that never stops sending must not keep drafts from being written.
const LONGEST_RECEIVING: Duration = Duration::from_secs(5);

pub enum Arrival {
    Event(Event),
    /// A paste whose first characters were `typed` into the record before the rest came.
    Burst {
        text: String,
        typed: usize,
    },
    /// More of the last paste.
    Sequel(String),
}

#[derive(Default)]
pub struct Arrivals {
    queue: VecDeque<Event>,
    releases: Releases,
    /// The last keys that were typed one by one. They may have been the start of a paste.
    head_start: String,
    last_key: Option<Instant>,
    /// When the last paste was taken, if nothing has come since.
    last_paste: Option<Instant>,
}

/// What `event` is in a pasted text.
fn text_of(event: &Event) -> Option<char> {
    let Event::Key(key) = event else { return None };
    match (key.code, key.modifiers) {
        (KeyCode::Enter, KeyModifiers::NONE) => Some('\r'),
        (KeyCode::Enter | KeyCode::Char('j'), KeyModifiers::CONTROL) => Some('\n'),
        (KeyCode::Tab, KeyModifiers::NONE) => Some('\t'),
        // MARC's sorting marks.
        (KeyCode::Char(mark @ '\u{80}'..='\u{9f}'), _) => Some(mark),
        _ => typed(*key),
    }
}

/// The control code that `event` may be in the middle of a paste: Word's line break, or a delimiter of PICA+.
fn code_of(event: &Event) -> Option<char> {
    let Event::Key(KeyEvent { code: KeyCode::Char(key), modifiers: KeyModifiers::CONTROL, .. }) = event else {
        return None;
    };
    match key {
        'k' => Some('\x0b'),
        '5' => Some('\x1d'),
        '6' => Some('\x1e'),
        '7' => Some('\x1f'),
        _ => None,
    }
}

/// Whether the last paste, of several lines, ended inside one or still waits for an answer.
fn has_broken_off(editor: &Editor, next: &str) -> bool {
    let Some(last) = editor.last_paste().filter(|last| last.contains(['\r', '\n'])) else { return false };
    if last.ends_with(['\r', '\n']) { editor.top_layer().is_some() } else { !Dialect::is_field_line(next) }
}

fn is_noise(event: &Event) -> bool {
    matches!(event, Event::Mouse(mouse) if mouse.kind == MouseEventKind::Moved)
}

impl Arrivals {
    /// Waits up to `patience` for an event, and takes all that come with it.
    pub fn receive(&mut self, keyboard: &mut Keyboard, patience: Duration) -> io::Result<()> {
        let mut wait = patience.max(NO_WAIT);
        let mut first = None;
        let mut text_length = 0;
        while let Some(event) = keyboard.next(wait)? {
            let first = *first.get_or_insert_with(Instant::now);
            if let Some(event) = self.releases.sift(event, Instant::now()).filter(|event| !is_noise(event)) {
                text_length = if text_of(&event).or(code_of(&event)).is_some() { text_length + 1 } else { 0 };
                self.push(event, first);
            }
            wait = match text_length {
                _ if first.elapsed() > LONGEST_RECEIVING => break,
                0 => NO_WAIT,
                1 => PAUSE_AFTER_ONE_KEY,
                2..LONG_PASTE => SHORT_PAUSE,
                _ => LONG_PAUSE,
            };
        }
        Ok(())
    }

    /// `moment` is when its burst began.
    pub(super) fn push(&mut self, event: Event, moment: Instant) {
        let is_late = self.last_key.is_some_and(|last| moment.saturating_duration_since(last) > HEAD_START);
        if is_late || self.head_start.len() > LONG_PASTE {
            self.head_start.clear();
        }
        self.last_key = Some(moment);
        self.queue.push_back(event);
    }

    pub fn next_key(&mut self) -> Option<Arrival> {
        self.queue.pop_front().map(Arrival::Event)
    }

    /// The text at the front of the queue. A control code belongs to it only between a field and more text.
    fn burst(&self) -> String {
        let mut burst = String::new();
        let mut has_field = false;
        for (place, event) in self.queue.iter().enumerate() {
            if let Some(letter) = text_of(event) {
                burst.push(letter);
                continue;
            }
            has_field = has_field || burst.split(['\r', '\n']).any(Dialect::is_field_line);
            let goes_on = self.queue.range(place + 1..).take(3).any(|next| text_of(next).is_some());
            match code_of(event) {
                Some(code) if has_field && goes_on => burst.push(code),
                _ => break,
            }
        }
        burst
    }

    /// The next event. What the editor would take as a paste comes as one.
    pub fn next(&mut self, editor: &Editor) -> Option<Arrival> {
        let pause = self.last_paste.zip(self.last_key).map(|(paste, key)| key.saturating_duration_since(paste));
        let pause = pause.filter(|pause| *pause < LONGEST_PLAIN_BREAK && editor.last_paste().is_some());
        if pause.is_some() || editor.could_take_paste() {
            let burst = self.burst();
            let is_sequel = pause.is_some_and(|pause| pause < LONGEST_BREAK || has_broken_off(editor, &burst));
            let length = burst.chars().count();
            if length >= SHORTEST_PASTE
                && !burst.trim().is_empty()
                && (is_sequel || editor.could_take_paste() && editor.takes_as_paste(&burst))
            {
                self.queue.drain(..length);
                self.last_paste = Some(Instant::now());
                if is_sequel {
                    return Some(Arrival::Sequel(burst));
                }
                let typed = self.head_start.len();
                return Some(Arrival::Burst { typed, text: std::mem::take(&mut self.head_start) + &burst });
            }
        }
        let event = self.queue.pop_front()?;
        self.last_paste = None;
        match text_of(&event) {
            Some(letter @ ' '..='~') if editor.is_typing_in_record() => self.head_start.push(letter),
            _ => self.head_start.clear(),
        }
        Some(Arrival::Event(event))
    }
}
