//! [`Window`]: a console that Windows opened for this run alone, as it does for a file dropped on the program.

use std::io::{self, IsTerminal, Write};

use crate::text::{Lang, text};

pub struct Window {
    is_own: bool,
}

impl Window {
    /// Must come before any output. In a console that a shell had first, the cursor is below the command.
    pub fn find() -> Window {
        let is_console = cfg!(windows) && io::stdin().is_terminal() && io::stdout().is_terminal();
        Window { is_own: is_console && crossterm::cursor::position().is_ok_and(|position| position == (0, 0)) }
    }

    /// Such a console closes with the program, and would take an error along.
    pub fn keep_open(&self, lang: Lang) {
        if self.is_own {
            let _ = writeln!(
                io::stderr(),
                "{}",
                text!("Enter schließt das Fenster.", "Enter closes the window.").get(lang)
            );
            let _ = io::stdin().read_line(&mut String::new());
        }
    }
}
