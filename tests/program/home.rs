//! [`Home`]: an empty folder in which the program runs, offline and in English.

use std::path::PathBuf;

use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_normsatz");
pub const SAMPLE: &str = include_str!("../data/sample.txt");

/// `.ci/release` names a script here that runs the Windows program under Wine.
pub fn program() -> String {
    std::env::var("NORMSATZ_TEST_PROGRAM").unwrap_or_else(|_| PROGRAM.to_owned())
}

pub struct Home(TempDir);

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Home {
    pub fn new() -> Home {
        Home(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn environment(&self) -> [(&'static str, String); 3] {
        let own = self.path("own").display().to_string();
        [("NORMSATZ_HOME", own), ("NORMSATZ_OFFLINE", "1".into()), ("LC_ALL", "en_US.UTF-8".into())]
    }

    pub fn write(&self, name: &str, content: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str], input: &str) -> Ran {
        let language = if arguments.contains(&"--lang") { &[][..] } else { &["--lang", "en"] };
        let mut command = assert_cmd::Command::new(program());
        command.current_dir(self.path("")).envs(self.environment()).args(arguments).args(language);
        let mut output = command.write_stdin(input).output().unwrap();
        // Now and then Wine ends like this with any program, even an empty one.
        if program() != PROGRAM
            && output.status.code() == Some(1)
            && output.stdout.is_empty()
            && output.stderr.is_empty()
        {
            output = command.output().unwrap();
        }
        let text = |bytes: &[u8]| {
            let text = String::from_utf8_lossy(bytes).into_owned();
            if program() == PROGRAM { text } else { text.replace("\r\n", "\n") }
        };
        let code = output.status.code().unwrap_or_else(|| panic!("{arguments:?}: {output:?}"));
        Ran { code, out: text(&output.stdout), err: text(&output.stderr) }
    }

    /// What a command prints that is expected to run.
    pub fn out(&self, arguments: &[&str], input: &str) -> String {
        let ran = self.run(arguments, input);
        assert!(ran.code < 2, "{arguments:?}: {}", ran.err);
        ran.out
    }
}
