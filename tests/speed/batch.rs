//! The commands on a large file beside yaz-marcdump: their times, their memory and their instructions.

use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use crate::home::{Home, PROGRAM};
use crate::{RUNS, command, megabytes, percentile, seconds};

const YAZ: &str = "yaz-marcdump";
const TIMED_RECORDS: usize = 100_000;
const COUNTED_RECORDS: usize = 10_000;

/// The first `count` records of `sample` as it is repeated.
fn repeated(sample: &[u8], count: usize) -> Vec<u8> {
    let records: Vec<&[u8]> = sample.split_inclusive(|byte| *byte == 0x1d).cycle().take(count).collect();
    records.concat()
}

fn write(home: &Home, name: &str, bytes: &[u8], times: usize) {
    let mut file = File::create(home.path(name)).unwrap();
    for _ in 0..times {
        file.write_all(bytes).unwrap();
    }
    // Otherwise the system writes it out during the measurements.
    file.sync_all().unwrap();
}

/// Makes ISO 2709 files of `sample`, which may be in any format: `a.mrc` to be timed, `ten.mrc` of ten times that
/// size, and `counted.mrc`.
pub fn prepare(home: &Home, sample: &Path) {
    seconds(command(home, PROGRAM, "convert --to marc -o sample.mrc").arg(sample));
    let records = std::fs::read(home.path("sample.mrc")).unwrap();
    let timed = repeated(&records, TIMED_RECORDS);
    write(home, "a.mrc", &timed, 1);
    write(home, "ten.mrc", &timed, 10);
    write(home, "counted.mrc", &repeated(&records, COUNTED_RECORDS), 1);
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

fn times(home: &Home) {
    for target in ["a.xml --to marcxml", "a.dat --to pica-plus"] {
        seconds(&mut command(home, PROGRAM, &format!("convert a.mrc -o {target}")));
    }
    let size = |name: &str| megabytes(&home.path(name));
    println!("ISO 2709 {:.0} MB, MARCXML {:.0} MB, PICA+ {:.0} MB\n", size("a.mrc"), size("a.xml"), size("a.dat"));
    println!("| Work | normsatz | yaz-marcdump | Times as fast | Target | Memory |\n|---|---|---|---|---|---|");
    let works = [
        ("convert a.mrc --to marcxml", "-o marcxml a.mrc", 9.0, 1.0),
        ("convert a.mrc --to alma", "a.mrc", 5.0, 1.0),
        ("convert a.xml --to marc", "-i marcxml -o marc a.xml", 4.0, 1.0),
        ("convert a.dat --to pica-plain", "a.mrc", 2.0, size("a.dat") / size("a.mrc")),
        ("convert a.mrc --to pica3", "a.mrc", 2.0, 1.0),
        ("check a.mrc", "a.mrc", 1.3, 1.0),
    ];
    for (ours, theirs, target, share_of_bytes) in works {
        let (own, peer) = in_turns(command(home, PROGRAM, ours), command(home, YAZ, theirs));
        let factor = peer / own * share_of_bytes;
        let memory = peak_memory(&mut command(home, PROGRAM, ours));
        println!("| `{ours}` | {own:.2} s | {peer:.2} s | {factor:.2} | {target:.2} | {memory:.0} MB |");
    }
    let (fix, check) = in_turns(command(home, PROGRAM, "fix a.mrc"), command(home, PROGRAM, "check a.mrc"));
    println!("fix: {fix:.2} s, {:.2} times as long as check", fix / check);
}

/// The median seconds of two commands. Taking turns spreads a busy moment over both.
fn in_turns(mut first: Command, mut second: Command) -> (f64, f64) {
    let (mut of_first, mut of_second) = (Vec::new(), Vec::new());
    for _ in 0..RUNS {
        of_first.extend(seconds(&mut first));
        of_second.extend(seconds(&mut second));
    }
    (percentile(of_first, 50), percentile(of_second, 50))
}

fn is_installed(program: &str) -> bool {
    Command::new(program).arg("--version").output().is_ok()
}

/// Of a whole run, with its start and all its threads.
fn instructions_a_record(home: &Home, program: &str, arguments: &str) -> usize {
    let mut valgrind = command(home, "valgrind", "--tool=callgrind --callgrind-out-file=profile");
    seconds(valgrind.arg(program).args(arguments.split(' ')));
    let profile = std::fs::read_to_string(home.path("profile")).unwrap();
    let total: usize = profile.lines().find_map(|line| line.strip_prefix("summary: ")).unwrap().parse().unwrap();
    total / COUNTED_RECORDS
}

fn instructions(home: &Home) {
    for work in ["check", "convert --to pica3", "convert --to alma"] {
        let count = instructions_a_record(home, PROGRAM, &format!("{work} counted.mrc"));
        println!("{work}: {count} instructions a record");
    }
    if is_installed(YAZ) {
        println!("{YAZ}: {} instructions a record", instructions_a_record(home, YAZ, "counted.mrc"));
    }
}

pub fn measure(home: &Home, sample: &Path) {
    println!("\n{}, as {TIMED_RECORDS} records", sample.file_name().unwrap_or_default().display());
    prepare(home, sample);
    times(home);
    for work in ["convert ten.mrc --to marcxml", "convert ten.mrc --to pica3", "check ten.mrc", "fix ten.mrc"] {
        println!("{work}: {:.0} MB of memory", peak_memory(&mut command(home, PROGRAM, work)));
    }
    if is_installed("valgrind") {
        instructions(home);
    }
}
