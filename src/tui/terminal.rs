//! [`Session`]: takes over the terminal and gives it back on every way out.

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Size;

use super::display::Display;
use super::sketch::Sketch;

pub struct Session {
    display: Display<CrosstermBackend<BufWriter<Stdout>>>,
    stop: Arc<AtomicBool>,
}

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// Each step is tried even if one before it fails, as it does on a terminal that is gone.
fn restore() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(io::stdout(), DisableMouseCapture);
        let _ = execute!(io::stdout(), LeaveAlternateScreen, cursor::Show);
        let _ = disable_raw_mode();
    }
}

#[cfg(unix)]
fn stop_on_signals(stop: &Arc<AtomicBool>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, TERM_SIGNALS};
    for signal in TERM_SIGNALS.iter().chain([&SIGHUP]) {
        signal_hook::flag::register(*signal, stop.clone())?;
    }
    Ok(())
}

/// Windows gives a program some seconds when its console is closed, as long as the handler has not returned.
#[cfg(windows)]
fn stop_on_signals(stop: &Arc<AtomicBool>) -> io::Result<()> {
    use tokio::signal::windows::{ctrl_break, ctrl_close};
    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    let (mut closing, mut breaking) = runtime.block_on(async { io::Result::Ok((ctrl_close()?, ctrl_break()?)) })?;
    let stop = stop.clone();
    std::thread::spawn(move || {
        runtime.block_on(std::future::poll_fn(|context| {
            if closing.poll_recv(context).is_ready() {
                std::task::Poll::Ready(None)
            } else {
                breaking.poll_recv(context)
            }
        }));
        stop.store(true, Ordering::Relaxed);
    });
    Ok(())
}

impl Session {
    pub fn begin(mouse: bool) -> io::Result<Session> {
        let report = std::panic::take_hook();
        let drawing = std::thread::current().id();
        // The message of a panic would be lost on the alternate screen.
        std::panic::set_hook(Box::new(move |panic| {
            if std::thread::current().id() == drawing {
                restore();
            }
            report(panic);
        }));
        let session = Session {
            display: Display::new(CrosstermBackend::new(BufWriter::with_capacity(64 << 10, io::stdout())))?,
            stop: Arc::default(),
        };
        stop_on_signals(&session.stop)?;
        enable_raw_mode()?;
        IS_TAKEN.store(true, Ordering::SeqCst);
        execute!(io::stdout(), EnterAlternateScreen)?;
        // An old Windows console has no bracketed paste, and the editor works without either.
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        if mouse {
            let _ = execute!(io::stdout(), EnableMouseCapture);
        }
        Ok(session)
    }

    pub fn draw(&mut self, sketch_for: impl FnOnce(Size) -> Sketch) -> io::Result<()> {
        self.display.show(sketch_for)
    }

    /// A signal says so, or the terminal has gone away without one.
    pub fn is_over(&self) -> bool {
        self.stop.load(Ordering::Relaxed) || !io::stdout().is_terminal()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        restore();
    }
}

#[cfg(test)]
mod tests {
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    /// Runs itself a second time, in a pseudo-terminal, to panic there.
    #[test]
    fn a_panic_gives_the_terminal_back_before_its_message() {
        if std::env::var_os("NORMSATZ_TEST_PANIC").is_some() {
            let session = super::Session::begin(true);
            panic!("on purpose {}", session.is_ok());
        }
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["a_panic_gives_the_terminal_back", "--nocapture"]);
        command.env("NORMSATZ_TEST_PANIC", "1");
        command.env("RUST_BACKTRACE", "0");
        let mut reader = pty.master.try_clone_reader().unwrap();
        let mut child = pty.slave.spawn_command(command).unwrap();
        let mut screen = vt100::Parser::new(60.try_into().unwrap(), 80.try_into().unwrap(), 0);
        let mut bytes = [0; 4096];
        while !screen.screen().contents().contains("on purpose true") {
            let length = reader.read(&mut bytes).unwrap();
            screen.process(&bytes[..length]);
        }
        child.wait().unwrap();
        assert!(
            !screen.screen().alternate_screen() && !screen.screen().bracketed_paste() && !screen.screen().hide_cursor()
        );
    }
}
