//! A keystroke in a military unit's heading, which runs all rules and patterns: its time, and its instructions.

use std::process::Command;
use std::time::{Duration, Instant};

use portable_pty::CommandBuilder;

use crate::home::{Home, PROGRAM};
use crate::percentile;
use crate::records::Generator;
use crate::terminal::Terminal;

const SIZE: (u16, u16) = (120, 40);
const TIMED_KEYS: usize = 1000;
const COUNTED_KEYS: usize = 200;
/// These pay for the tables that are built on first use.
const FIRST_KEYS: usize = 10;

fn record(fields: usize) -> String {
    let mut generator = Generator::new();
    let line = |index: usize| match index % 4 {
        0 => format!("551 {}$4geow\n", generator.word()),
        _ => format!("410 {}$b{}\n", generator.word(), generator.word()),
    };
    let mut lines: Vec<String> = (3..fields).map(line).collect();
    lines.sort_by_key(|line| line.starts_with('5'));
    format!("005 Tb1\n008 kio\n110 USA$bArmy$b27th Infantry Division\n{}", lines.concat())
}

/// Reads to the end of what is being drawn.
pub fn settle(terminal: &mut Terminal) {
    while let Ok(bytes) = terminal.output.recv_timeout(Duration::from_millis(5)) {
        terminal.parser.process(&bytes);
    }
}

/// Types a letter at the end of the heading and deletes it, in turns. Gives the milliseconds of each key.
fn type_in_heading(terminal: &mut Terminal, keys: usize) -> Vec<f64> {
    terminal.see("^Q Quit").press("\x1b[B\x1b[B\x1b[Fx").see("Divisionx");
    terminal.until(|screen| {
        let (row, column) = screen.cursor_position();
        screen.contents_between(row, 0, row, column).ends_with("Divisionx")
    });
    settle(terminal);
    let (row, column) = terminal.parser.screen().cursor_position();
    let mut times = Vec::new();
    for (key, column) in [("y", column + 1), ("\x7f", column)].into_iter().cycle().take(keys) {
        let start = Instant::now();
        terminal.press(key).until(|screen| screen.cursor_position() == (row, column));
        times.push(start.elapsed().as_secs_f64() * 1e3);
        settle(terminal);
    }
    times
}

/// The instructions of a whole run of the editor with that many keys, on all its threads.
fn instructions(fields: usize, keys: usize) -> u64 {
    // A home of its own, so that no draft of an earlier run is offered.
    let home = Home::new();
    home.write("record.txt", &record(fields));
    let mut command = CommandBuilder::new("valgrind");
    command.args(["--tool=callgrind", "--quiet", "--callgrind-out-file=profile", PROGRAM]);
    let mut terminal = Terminal::start_as(command, &home, &["record.txt"], SIZE);
    type_in_heading(&mut terminal, keys);
    terminal.press("\x13").see("Saved").press("\x11").see_the_end();
    let profile = std::fs::read_to_string(home.path("profile")).unwrap();
    profile.lines().find_map(|line| line.strip_prefix("summary: ")).unwrap().parse().unwrap()
}

pub fn measure(home: &Home, fields: usize) {
    let name = format!("{fields}.txt");
    home.write(&name, &record(fields));
    let times = type_in_heading(&mut Terminal::start(home, &[&name], SIZE), TIMED_KEYS);
    let (median, slowest) = (percentile(times.clone(), 50), percentile(times, 99));
    println!("keystroke, {fields} fields: median {median:.2} ms, 99th percentile {slowest:.2} ms");
    if Command::new("valgrind").arg("--version").output().is_ok() {
        // Starting, saving and quitting are the same in both runs.
        let difference = instructions(fields, FIRST_KEYS + COUNTED_KEYS) - instructions(fields, FIRST_KEYS);
        let millions = difference as f64 / COUNTED_KEYS as f64 / 1e6;
        println!("keystroke, {fields} fields: {millions:.2} million instructions");
    }
}
