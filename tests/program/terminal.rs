//! [`Terminal`]: the program in a pseudo-terminal, and the screen that it draws there.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, SlavePty, native_pty_system};

use crate::home::{Home, program};

/// Only a program that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    pub parser: vt100::Parser,
    pub output: Receiver<Vec<u8>>,
    keyboard: Box<dyn Write + Send>,
    pty: Box<dyn MasterPty + Send>,
    /// Kept open: once the program's side is closed, Linux may report the end before the last bytes.
    _program_side: Box<dyn SlavePty + Send>,
}

impl Terminal {
    pub fn start(home: &Home, arguments: &[&str], size: (u16, u16)) -> Terminal {
        Terminal::start_as(CommandBuilder::new(program()), home, arguments, size)
    }

    /// `command` is the program, or another one that runs it.
    pub fn start_as(
        mut command: CommandBuilder,
        home: &Home,
        arguments: &[&str],
        (cols, rows): (u16, u16),
    ) -> Terminal {
        let pair = native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        command.args(arguments.iter().chain(&["--lang", "en"]));
        command.cwd(home.path(""));
        for (name, value) in home.environment() {
            command.env(name, value);
        }
        // The tests leave the desktop's clipboard alone.
        command.env_remove("DISPLAY");
        command.env_remove("WAYLAND_DISPLAY");
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = channel();
        let child = pair.slave.spawn_command(command).unwrap();
        std::thread::spawn(move || {
            let mut bytes = vec![0; 1 << 16];
            while let Ok(length @ 1..) = reader.read(&mut bytes) {
                let _ = sender.send(bytes[..length].to_owned());
            }
        });
        let parser = vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0);
        Terminal {
            child,
            parser,
            output,
            keyboard: pair.master.take_writer().unwrap(),
            pty: pair.master,
            _program_side: pair.slave,
        }
    }

    pub fn press(&mut self, keys: &str) -> &mut Terminal {
        self.keyboard.write_all(keys.as_bytes()).and_then(|()| self.keyboard.flush()).unwrap();
        self
    }

    pub fn until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Terminal {
        while !holds(self.parser.screen()) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                let status = self.child.try_wait();
                panic!("gave up, with the program's status {status:?}, at\n{}", self.parser.screen().contents())
            };
            self.parser.process(&bytes);
        }
        self
    }

    pub fn see(&mut self, text: &str) -> &mut Terminal {
        self.until(|screen| screen.contents().contains(text))
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Terminal {
        self.parser.screen_mut().set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.pty.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    /// Waits until the program has given the terminal back and ended.
    pub fn see_the_end(&mut self) {
        self.until(|screen| !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert!(self.child.wait().unwrap().success());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
