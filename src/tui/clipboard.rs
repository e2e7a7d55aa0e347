//! [`Clipboard`]: the system's clipboard, and OSC 52 where there is none, as over SSH.

use crossterm::clipboard::CopyToClipboard;

#[derive(Default)]
pub struct Clipboard {
    /// Opened on first use and then kept: under X11 the text lives only as long as its owner.
    system: Option<arboard::Clipboard>,
}

impl Clipboard {
    fn system(&mut self) -> Option<&mut arboard::Clipboard> {
        if self.system.is_none() {
            self.system = arboard::Clipboard::new().ok();
        }
        self.system.as_mut()
    }

    /// Says whether the text is known to have arrived. A terminal does not answer OSC 52, and PuTTY ignores it.
    pub fn copy(&mut self, text: &str) -> bool {
        let text = if cfg!(windows) { text.replace('\n', "\r\n") } else { text.to_owned() };
        if self.system().is_some_and(|system| system.set_text(&text).is_ok()) {
            return true;
        }
        // The editor keeps its own copy, so pasting works even if the terminal ignores this.
        let _ = crossterm::execute!(std::io::stdout(), CopyToClipboard::to_clipboard_from(text));
        false
    }

    pub fn paste(&mut self) -> Option<String> {
        self.system()?.get_text().ok()
    }
}
