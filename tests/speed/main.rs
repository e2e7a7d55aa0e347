//! The benchmark: `cargo bench [-- [batch] [editor] [index] [RECORDS.mrc]]`. See docs/performance.md.

#[allow(dead_code)]
#[path = "../program/home.rs"]
mod home;
mod keystroke;
mod records;
#[allow(dead_code)]
#[path = "../program/terminal.rs"]
mod terminal;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use home::{Home, PROGRAM};
use keystroke::settle;
use records::Generator;
use terminal::Terminal;

const RUNS: usize = 5;

fn command(home: &Home, program: &str, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.current_dir(home.path("")).envs(home.environment()).args(arguments.split(' '));
    command.stdout(Stdio::null()).stderr(Stdio::null());
    command
}

/// `None` if the program is not installed.
fn seconds(command: &mut Command) -> Option<f64> {
    let start = Instant::now();
    assert!(command.status().ok()?.code().is_some_and(|code| code < 2), "{command:?}");
    Some(start.elapsed().as_secs_f64())
}

fn percentile(mut values: Vec<f64>, percent: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() * percent / 100).copied().unwrap_or(f64::NAN)
}

fn megabytes(path: &Path) -> f64 {
    path.metadata().unwrap().len() as f64 / 1e6
}

/// The peak of resident memory in MB, where `/proc` tells it.
fn peak_memory(command: &mut Command) -> f64 {
    let mut child = command.spawn().unwrap();
    let mut peak = f64::NAN;
    while child.try_wait().unwrap().is_none() {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<f64>().ok());
        peak = kilobytes.map_or(peak, |kilobytes| kilobytes / 1000.0);
        std::thread::sleep(Duration::from_millis(10));
    }
    peak
}

fn generate(path: &Path, count: u64) {
    let mut file = BufWriter::new(File::create(path).unwrap());
    let mut generator = Generator::new();
    for number in 0..count {
        file.write_all(generator.record(number).as_bytes()).unwrap();
    }
    file.into_inner().unwrap().sync_all().unwrap();
}

fn repeated(home: &Home, name: &str, times: usize, target: &str) {
    let bytes = std::fs::read(home.path(name)).unwrap();
    let mut file = File::create(home.path(target)).unwrap();
    for _ in 0..times {
        file.write_all(&bytes).unwrap();
    }
    // Otherwise the system writes it out during the measurements.
    file.sync_all().unwrap();
}

fn batch(home: &Home) {
    for target in ["a.xml --to marcxml", "a.dat --to pica-plus"] {
        seconds(&mut command(home, PROGRAM, &format!("convert a.mrc -o {target}")));
    }
    let size = |name: &str| megabytes(&home.path(name));
    println!("ISO 2709 {:.0} MB, MARCXML {:.0} MB, PICA+ {:.0} MB\n", size("a.mrc"), size("a.xml"), size("a.dat"));
    println!("| Work | normsatz | yaz-marcdump | Times as fast | Target | Memory |\n|---|---|---|---|---|---|");
    let works = [
        ("convert a.mrc --to marcxml", "-o marcxml a.mrc", 9.0, 1.0),
        ("convert a.mrc --to alma", "a.mrc", 4.0, 1.0),
        ("convert a.xml --to marc", "-i marcxml -o marc a.xml", 4.0, 1.0),
        ("convert a.dat --to pica-plain", "a.mrc", 2.0, size("a.dat") / size("a.mrc")),
        ("convert a.mrc --to pica3", "a.mrc", 1.7, 1.0),
        ("check a.mrc", "a.mrc", 1.3, 1.0),
    ];
    for (ours, theirs, target, share_of_bytes) in works {
        // Taking turns spreads a busy moment over both.
        let pair =
            |_| (seconds(&mut command(home, PROGRAM, ours)), seconds(&mut command(home, "yaz-marcdump", theirs)));
        let (own, peer): (Vec<_>, Vec<_>) = (0..RUNS).map(pair).unzip();
        let [own, peer] = [own, peer].map(|times| percentile(times.into_iter().flatten().collect(), 50));
        let factor = peer / own * share_of_bytes;
        let memory = peak_memory(&mut command(home, PROGRAM, ours));
        println!("| `{ours}` | {own:.2} s | {peer:.2} s | {factor:.2} | {target:.2} | {memory:.0} MB |");
    }
    let pair = |_| ["fix a.mrc", "check a.mrc"].map(|work| seconds(&mut command(home, PROGRAM, work)).unwrap()).into();
    let (fix, check): (Vec<f64>, Vec<f64>) = (0..RUNS).map(pair).unzip::<f64, f64, _, _>();
    let (fix, check) = (percentile(fix, 50), percentile(check, 50));
    println!("fix: {fix:.2} s, {:.2} times as long as check", fix / check);
    for work in ["convert ten.mrc --to marcxml", "convert ten.mrc --to pica3", "check ten.mrc", "fix ten.mrc"] {
        println!("{work}: {:.0} MB of memory", peak_memory(&mut command(home, PROGRAM, work)));
    }
}

fn editor(home: &Home) {
    let open = |name: &str| {
        let mut terminal = Terminal::start(home, &[name], (120, 40));
        terminal.see("^Q Quit");
        terminal
    };
    for fields in [60, 1000] {
        keystroke::measure(home, fields);
    }
    home.write("small.txt", home::SAMPLE);
    for name in ["small.txt", "ten.mrc"] {
        let first_frame = |_| {
            let start = Instant::now();
            let _terminal = open(name);
            start.elapsed().as_secs_f64() * 1e3
        };
        println!(
            "first frame, {:.0} MB: {:.0} ms",
            megabytes(&home.path(name)),
            percentile((0..RUNS).map(first_frame).collect(), 50)
        );
    }
    let idle = open("small.txt");
    while idle.output.recv_timeout(Duration::from_millis(500)).is_ok() {}
    println!(
        "idle for 3 s: {} bytes drawn",
        idle.output.recv_timeout(Duration::from_secs(3)).map_or(0, |bytes| bytes.len())
    );
}

fn index(home: &Home) {
    const COUNT: u64 = 1_000_000;
    generate(&home.path("million.txt"), COUNT);
    seconds(&mut command(home, PROGRAM, "convert million.txt --to marc -o million.mrc"));
    let taken = seconds(&mut command(home, PROGRAM, "index add million.mrc")).unwrap();
    println!(
        "index: {:.0} records a second, {:.0} MB",
        COUNT as f64 / taken,
        megabytes(&home.path("own/data/index.sqlite"))
    );
    searches(home);
    completion(home);
    let check = |settings: &str| {
        home.write("own/settings.toml", settings);
        seconds(&mut command(home, PROGRAM, "check a.mrc")).unwrap()
    };
    let (with, without): (Vec<_>, Vec<_>) = (0..RUNS).map(|_| (check(""), check("index = \"none\""))).unzip();
    let (with, without) = (percentile(with, 50), percentile(without, 50));
    println!("check: {with:.2} s with the index, {without:.2} s without, {:.2} times", with / without);
}

/// Types the beginnings of names into a relation and deletes them again, without waiting for their links.
fn completion(home: &Home) {
    home.write("typed.txt", "005 Tb1\n008 kio\n110 USA$bArmy$bInfantry Division, 27.\n510 A");
    let mut terminal = Terminal::start(home, &["typed.txt"], (120, 40));
    terminal.see("^Q Quit").press("\x1b[1;5F\x7f").until(|screen| !screen.contents().contains("510 A"));
    settle(&mut terminal);
    let (mut generator, mut times) = (Generator::new(), Vec::new());
    let (row, first) = terminal.parser.screen().cursor_position();
    while times.len() < 2000 {
        let word: Vec<char> = generator.word().chars().take(8).collect();
        let typed = word.iter().copied().zip(first + 1..);
        for (key, column) in typed.chain((first..first + word.len() as u16).rev().map(|column| ('\x7f', column))) {
            let start = Instant::now();
            terminal.press(&key.to_string()).until(|screen| screen.cursor_position() == (row, column));
            times.push(start.elapsed().as_secs_f64() * 1e3);
            settle(&mut terminal);
        }
    }
    println!(
        "keystroke with completion: median {:.2} ms, 99th percentile {:.2} ms",
        percentile(times.clone(), 50),
        percentile(times, 99)
    );
}

fn searches(home: &Home) {
    fn beginning(generator: &mut Generator, letters: usize) -> String {
        generator.word().chars().take(letters).collect()
    }
    fn heading(generator: &mut Generator, last_digit: u64) -> String {
        records::heading_of(generator.target(last_digit)).0.replace("$g", " ").replace("$b", " ")
    }
    let mut generator = Generator::new();
    for (kind, query) in [
        ("two letters", (|generator| beginning(generator, 2)) as fn(&mut Generator) -> String),
        ("seven letters", |generator| beginning(generator, 7)),
        ("two beginnings", |generator| format!("{} {}", beginning(generator, 4), beginning(generator, 4))),
        ("a word", Generator::word),
        ("a person", |generator| heading(generator, 0)),
        ("a parent", |generator| heading(generator, 5)),
        ("a department", |generator| heading(generator, 6)),
    ] {
        let search =
            |_| seconds(&mut command(home, PROGRAM, &format!("search {}", query(&mut generator)))).unwrap() * 1e3;
        println!("search, {kind}: 95th percentile {:.1} ms", percentile((0..200).map(search).collect(), 95));
    }
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let parts = [("batch", batch as fn(&Home)), ("editor", editor), ("index", index)];
    let (chosen, files): (Vec<&String>, Vec<&String>) =
        arguments.iter().partition(|word| parts.iter().any(|(name, _)| name == word));
    let home = Home::new();
    if let Some(file) = files.first() {
        // yaz would spend time on complaining of line feeds between the records.
        let records = std::fs::read_to_string(file).unwrap().replace("\x1d\n", "\x1d");
        let count = records.matches('\x1d').count();
        home.write("own.mrc", &records);
        repeated(&home, "own.mrc", 100_000_usize.div_ceil(count), "a.mrc");
    } else {
        generate(&home.path("a.txt"), 100_000);
        seconds(&mut command(&home, PROGRAM, "convert a.txt --to marc -o a.mrc"));
    }
    repeated(&home, "a.mrc", 10, "ten.mrc");
    for (name, measure) in parts {
        if chosen.is_empty() || chosen.iter().any(|word| *word == name) {
            measure(&home);
        }
    }
}
