//! Reads the input files and works on their records on all cores, with the results in input order.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};

use super::{App, Outcome, Status};
use crate::format::{Batch, Format, Kind, Piece, ReadOptions, Shape, Source, no_record};
use crate::record::Record;
use crate::text::{Fallible, Text, excerpt, file_problem, text};

/// Smaller files are done before anyone could read a progress bar.
const LARGE: u64 = 16 << 20;
/// Standard input is held up to this size, so that it can be read twice.
const MOST_HELD: u64 = 4 << 20;
const MOST_THREADS: usize = 8;

pub struct Input {
    pub name: String,
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    pub shape: Shape,
    /// All of standard input, if that is short.
    held: Option<Arc<[u8]>>,
    source: Source,
    bar: ProgressBar,
}

pub struct Item<'a> {
    pub file: &'a str,
    pub shape: &'a Shape,
    pub piece: &'a Piece,
    pub bytes: &'a [u8],
}

impl Item<'_> {
    pub fn text(&self) -> Fallible<(Cow<'_, str>, Format)> {
        self.shape.text(self.bytes)
    }

    /// In NFC, with the format it was in.
    pub fn record(&self) -> Fallible<(Record, Format)> {
        let (text, format) = self.text()?;
        Ok((format.read_composed(&text)?, format))
    }
}

/// What a command does with the records of a batch. `Part` collects the results of one batch.
pub trait Work: Sync {
    type Part: Default + Send;

    /// After a failure the record counts as skipped.
    fn record(&self, item: &Item, part: &mut Self::Part) -> Fallible<()>;

    /// What is no record, and a record that was skipped.
    fn other(&self, _: &Item, _: &mut Self::Part) {}
}

/// The work of a command that only prints text for each record.
pub struct Print<F>(pub F);

impl<F: Fn(&Item, &mut String) -> Fallible<()> + Sync> Work for Print<F> {
    type Part = String;

    fn record(&self, item: &Item, part: &mut String) -> Fallible<()> {
        self.0(item, part)
    }
}

fn open(app: &App, path: &Path, holds: bool) -> Fallible<Input> {
    let named = Some(path).filter(|path| *path != Path::new("-"));
    let (mut reader, size): (Box<dyn Read + Send>, Option<u64>) = match named {
        Some(path) if path.is_dir() => return Err(file_problem(path, &io::ErrorKind::IsADirectory.into())),
        Some(path) => {
            let file = File::open(path).map_err(|error| file_problem(path, &error))?;
            let size = file.metadata().ok().map(|metadata| metadata.len());
            (Box::new(file), size)
        }
        None => (Box::new(io::stdin()), None),
    };
    if named.is_none() && io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl+Z, Enter" } else { "Ctrl+D" };
        app.tell(&text!(
            "Tippen Sie einen Datensatz oder fügen Sie ihn ein; {end} beendet die Eingabe.",
            "Type or paste a record; {end} ends the input."
        ));
    }
    let name = named.map_or_else(|| "-".to_owned(), |path| path.display().to_string());
    let mut start = Vec::new();
    let holds = holds && named.is_none_or(|path| !path.is_file());
    if holds {
        reader.by_ref().take(MOST_HELD).read_to_end(&mut start).map_err(|error| file_problem(path, &error))?;
    }
    let held: Option<Arc<[u8]>> = (holds && (start.len() as u64) < MOST_HELD).then(|| start.as_slice().into());
    let reader: Box<dyn Read + Send> =
        if held.is_some() { Box::new(Cursor::new(start)) } else { Box::new(Cursor::new(start).chain(reader)) };
    // A bar would be torn by results on the same screen; it hides itself where there is no terminal.
    let bar = size.filter(|size| *size > LARGE).map_or_else(ProgressBar::hidden, ProgressBar::new);
    bar.set_style(
        ProgressStyle::with_template("{wide_bar} {percent:>3}% {bytes_per_sec:>12} {eta:>4}")
            .unwrap_or_else(|_| ProgressStyle::default_bar()),
    );
    let reader = if bar.is_hidden() { reader } else { Box::new(bar.wrap_read(reader)) };
    let source = Source::open(reader, app.read).map_err(|cause| cause.at(&name))?;
    if let Some(notice) = source.shape.notice() {
        app.tell(&notice.at(&name));
    }
    Ok(Input { name, path: named.map(Path::to_owned), shape: source.shape, held, source, bar })
}

/// Visits each file, or standard input. One that cannot be opened is reported, and the others go on.
pub fn each(app: &App, files: &[PathBuf], visit: impl FnMut(Input) -> Outcome) -> Outcome {
    visit_each(app, files, false, visit)
}

/// The same for a command that may read its input a second time.
pub fn each_twice(app: &App, files: &[PathBuf], visit: impl FnMut(Input) -> Outcome) -> Outcome {
    visit_each(app, files, true, visit)
}

fn visit_each(app: &App, files: &[PathBuf], holds: bool, mut visit: impl FnMut(Input) -> Outcome) -> Outcome {
    let standard = [PathBuf::from("-")];
    let mut status = Status::Fine;
    for path in if files.is_empty() { &standard } else { files } {
        status = status.max(match open(app, path, holds) {
            Ok(input) => visit(input)?,
            Err(problem) => {
                app.tell(&problem);
                Status::CouldNotRun
            }
        });
    }
    Ok(status)
}

/// The result of one batch, and what to tell about it.
#[derive(Default)]
struct Done<P> {
    part: P,
    notes: Vec<(Status, Text)>,
    read: usize,
    skipped: usize,
}

impl<P: Default> Done<P> {
    fn failed(cause: Text) -> Done<P> {
        Done { notes: vec![(Status::CouldNotRun, cause)], ..Done::default() }
    }
}

fn work_on<W: Work>(batch: Fallible<Batch>, file: &str, shape: &Shape, work: &W) -> Done<W::Part> {
    let mut part = W::Part::default();
    let batch = match batch {
        Ok(batch) => batch,
        Err(cause) => return Done::failed(cause.at(file)),
    };
    let mut notes = Vec::new();
    let mut read = 0;
    for piece in &batch.pieces {
        let item = Item { file, shape, piece, bytes: batch.bytes_of(piece) };
        let position = || piece.position(shape.format.counts_lines());
        let number = piece.number;
        let skipped = |cause: &Text| {
            text!(
                "{file}: Datensatz {number} ({}) übersprungen: {}.",
                "{file}: record {number} ({}) skipped: {}.",
                position(),
                cause.without_full_stop()
            )
        };
        match &piece.kind {
            Kind::Record => match work.record(&item, &mut part) {
                Ok(()) => {
                    read += 1;
                    continue;
                }
                Err(cause) => {
                    // The work may fail on a sound record too.
                    read += usize::from(item.record().is_ok());
                    notes.push((Status::Flawed, skipped(&cause)));
                }
            },
            Kind::Damaged(cause) => notes.push((Status::Flawed, skipped(cause))),
            Kind::Stray => {
                let start = excerpt(String::from_utf8_lossy(item.bytes).trim().lines().next().unwrap_or_default());
                let note = text!(
                    "{file}: {}: Text, der kein Datensatz ist, wurde übergangen: „{start}“",
                    "{file}: {}: text that is no record was passed over: \"{start}\"",
                    position()
                );
                notes.push((Status::Fine, note));
            }
            Kind::Gap => {}
        }
        work.other(&item, &mut part);
    }
    let skipped = notes.iter().filter(|(status, _)| *status == Status::Flawed).count();
    Done { part, notes, read, skipped }
}

/// A worker that died would leave a hole in the output, and the last one would leave the command waiting.
fn guarded<P: Default>(file: &str, work: impl FnOnce() -> Done<P>) -> Done<P> {
    std::panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        let note = text!(
            "interner Fehler; ein Teil der Datei wurde nicht bearbeitet.",
            "internal error; a part of the file was not worked on."
        );
        Done::failed(note.at(file))
    })
}

impl Input {
    /// A way to read it again from its start, unless it is a long pipe.
    pub fn opener(&self, options: ReadOptions) -> impl Fn() -> Option<Source> + Sync + use<> {
        let (held, path) = (self.held.clone(), self.path.clone().filter(|path| path.is_file()));
        move || {
            let reader: Box<dyn Read + Send> = match &held {
                Some(bytes) => Box::new(Cursor::new(bytes.clone())),
                None => Box::new(File::open(path.as_ref()?).ok()?),
            };
            Source::open(reader, options).ok()
        }
    }

    pub fn process<W: Work>(self, app: &App, work: &W, consume: impl FnMut(W::Part) -> io::Result<()>) -> Outcome {
        let Input { name, shape, source, bar, .. } = self;
        let threads = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
        let (queue, results) = sync_channel(2 * threads);
        let batches = Batches { open: Mutex::new(Some((source, queue))) };
        let labour = || {
            while let Some((batch, sender)) = batches.next() {
                // Nobody listens once the output has failed.
                let _ = sender.send(guarded(&name, || work_on(batch, &name, &shape, work)));
            }
        };
        let outcome = std::thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).map(|_| scope.spawn(labour)).collect();
            let outcome = gather(app, &name, &bar, results, consume);
            // The scope does not wait for a thread's very end, and an exit before that can crash under Wine.
            for worker in workers {
                let _ = worker.join();
            }
            outcome
        });
        bar.finish_and_clear();
        outcome
    }
}

/// Each batch's result has a channel of its own, and those queue up here in the order of reading.
type Queue<P> = SyncSender<Receiver<Done<P>>>;

/// Hands out the batches of a source to the threads.
struct Batches<P> {
    /// `None` after the last batch. That closes the queue, which ends `gather`.
    open: Mutex<Option<(Source, Queue<P>)>>,
}

impl<P> Batches<P> {
    /// A batch or the failure to read one, and where its result goes.
    fn next(&self) -> Option<(Fallible<Batch>, SyncSender<Done<P>>)> {
        let mut open = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut source, queue) = open.take()?;
        let batch = source.next_batch().transpose()?;
        let (sender, receiver) = sync_channel(1);
        queue.send(receiver).ok()?;
        if batch.is_ok() {
            *open = Some((source, queue));
        }
        Some((batch, sender))
    }
}

/// Takes the results in the order of reading, and tells the user what was skipped.
fn gather<P>(
    app: &App,
    file: &str,
    bar: &ProgressBar,
    results: Receiver<Receiver<Done<P>>>,
    mut consume: impl FnMut(P) -> io::Result<()>,
) -> Outcome {
    let shares_screen = io::stdout().is_terminal();
    let mut status = Status::Fine;
    let (mut has_read, mut has_skipped) = (false, false);
    for result in results {
        let Ok(Done { part, notes, read, skipped }) = result.recv() else { continue };
        has_read |= read > 0;
        has_skipped |= skipped > 0;
        if shares_screen {
            bar.suspend(|| consume(part))?;
        } else {
            consume(part)?;
        }
        for (weight, note) in notes {
            status = status.max(weight);
            bar.suspend(|| app.tell(&note));
        }
    }
    if has_skipped && !has_read && status != Status::CouldNotRun {
        bar.suspend(|| app.tell(&no_record().at(file)));
        status = Status::CouldNotRun;
    }
    Ok(status)
}

/// Prints what `work` writes for each record of `files`.
pub fn print_each(app: &App, files: &[PathBuf], work: impl Fn(&Item, &mut String) -> Fallible<()> + Sync) -> Outcome {
    let (work, mut out) = (Print(work), super::output::stdout());
    each(app, files, |input| input.process(app, &work, |part| out.write_all(part.as_bytes())))
}
