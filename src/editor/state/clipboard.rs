//! [`Clipboard`]: what was copied, and what the terminal is asked to do with the system's clipboard.

/// What only the terminal can do.
#[derive(Debug, PartialEq)]
pub enum Request {
    Copy(String),
    Paste,
}

#[derive(Default)]
pub struct Clipboard {
    last_copied: String,
    requests: Vec<Request>,
}

impl Clipboard {
    pub fn copy(&mut self, text: String) {
        self.last_copied.clone_from(&text);
        self.requests.push(Request::Copy(text));
    }

    pub fn request_paste(&mut self) {
        self.requests.push(Request::Paste);
    }

    pub fn last_copied(&self) -> &str {
        &self.last_copied
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.requests)
    }
}
