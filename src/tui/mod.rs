//! The terminal: it draws the [`Editor`] on a [`Screen`] and turns events into its input.

mod arrivals;
mod clipboard;
mod display;
mod draw;
mod events;
mod keyboard;
mod keymap;
mod look;
mod releases;
mod sketch;
mod terminal;
#[cfg(test)]
mod tests;
mod text_area;
mod theme;

use std::io::{self, IsTerminal};
use std::time::Duration;

pub use look::Look;

use crate::editor::{Editor, Input, Request, Start};
use crate::format::ReadOptions;
use crate::settings::Settings;
use crate::text::{Text, text};
use arrivals::Arrivals;
use clipboard::Clipboard;
use draw::Screen;
use keyboard::Keyboard;
use terminal::Session;

/// How soon a signal to stop is noticed.
const LONGEST_WAIT: Duration = Duration::from_millis(250);

pub fn run(settings: Settings, read: ReadOptions, start: Start, mut problems: Vec<Text>) -> io::Result<()> {
    let mut screen = Screen::new(Look::load(&settings, &mut problems));
    let mut editor = Editor::new(settings, read, screen.look.surface(), start, problems)?;
    if !io::stdout().is_terminal() {
        return Err(text!(
            "Der Editor braucht ein Terminal. Für Skripte gibt es Befehle wie convert und check; siehe --help.",
            "The editor needs a terminal. For scripts there are commands such as convert and check; see --help."
        )
        .into());
    }
    let mut session = Session::begin(editor.context().settings().mouse)?;
    let outcome =
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| interact(&mut editor, &mut screen, &mut session)));
    // However it ended, what is unsaved is in a draft.
    editor.write_all_drafts();
    drop(session);
    outcome.unwrap_or_else(|_| {
        Err(text!(
            "Interner Fehler. Ungespeichertes wird beim nächsten Start angeboten.",
            "Internal error. Unsaved work will be offered at the next start."
        )
        .into())
    })
}

fn interact(editor: &mut Editor, screen: &mut Screen, session: &mut Session) -> io::Result<()> {
    let mut clipboard = Clipboard::default();
    let mut arrivals = Arrivals::default();
    // The keyboard also reports resizes. It is opened before the first frame, so that none is missed.
    let mut keyboard = Keyboard::open()?;
    let mut is_stale = true;
    while !editor.has_quit() && !session.is_over() && !keyboard.is_gone() {
        if is_stale {
            screen.follow_settings(editor);
            session.draw(|size| screen.sketch(editor, size))?;
        }
        is_stale = false;
        arrivals.receive(&mut keyboard, editor.patience().min(LONGEST_WAIT))?;
        while !editor.has_quit()
            && let Some(has_changed) = screen.handle_next(editor, &mut arrivals)
        {
            is_stale |= has_changed;
            for request in editor.take_requests() {
                match request {
                    Request::Copy(text) => {
                        if !clipboard.copy(&text) {
                            editor.doubt_copy();
                        }
                    }
                    Request::Paste => {
                        let text = clipboard.paste().unwrap_or_else(|| editor.last_copied().to_owned());
                        editor.input(Input::Paste(text));
                    }
                }
            }
        }
        is_stale |= editor.tick();
    }
    Ok(())
}
