//! [`Table`]: where each record of an open file lies. It is built behind the user's back.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

use encoding_rs::Encoding;
use tempfile::SpooledTempFile;

use super::Fingerprint;
use crate::format::{Batch, ReadOptions, Shape, Source};
use crate::text::{Fallible, Text, file_problem, text};

/// Files up to this size are copied, so that another program's writing cannot disturb the editor.
const LARGEST_COPY: u64 = 32 << 20;
/// This much is read before the first frame.
const AT_ONCE: u64 = 512 << 10;

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub offset: u64,
    pub length: u32,
    pub fingerprint: Fingerprint,
}

impl Slot {
    pub fn end(self) -> u64 {
        self.offset + u64::from(self.length)
    }

    /// Whether `bytes`, read from its place, are still its record.
    pub fn holds(self, bytes: &[u8]) -> bool {
        self.fingerprint == Fingerprint::DAMAGED || self.fingerprint == Fingerprint::of(bytes)
    }
}

enum Bytes {
    Copy(SpooledTempFile),
    Original(File),
}

impl Bytes {
    /// The unpacked stream from `offset` on.
    fn from(&mut self, offset: u64) -> io::Result<&mut dyn Read> {
        match self {
            Bytes::Copy(copy) => copy.seek(SeekFrom::Start(offset)).map(|_| copy as &mut dyn Read),
            Bytes::Original(file) => file.seek(SeekFrom::Start(offset)).map(|_| file as &mut dyn Read),
        }
    }
}

pub struct Contents {
    bytes: Bytes,
    pub slots: Vec<Slot>,
    /// Of the unpacked stream, as far as it is read.
    pub length: u64,
    pub finished: bool,
    /// Why the end of the file could not be read.
    pub failure: Option<Text>,
    /// The encoding that a file with a start in ASCII shows further down.
    pub late_encoding: Option<&'static Encoding>,
    /// In a format that numbers its records.
    pub highest_number: Option<u64>,
}

pub fn overwritten() -> Text {
    text!(
        "ein anderes Programm hat diese große Datei überschrieben. Wählen Sie den Befehl „Neu laden“.",
        "another program has overwritten this large file. Choose the command \"Reload\"."
    )
}

impl Contents {
    pub fn is_copy(&self) -> bool {
        matches!(self.bytes, Bytes::Copy(_))
    }

    pub fn slots_and_stream(&mut self) -> io::Result<(&[Slot], &mut dyn Read)> {
        Ok((&self.slots, self.bytes.from(0)?))
    }

    pub fn record(&mut self, slot: usize) -> Fallible<Vec<u8>> {
        let slot = self.slots.get(slot).copied().filter(|slot| slot.fingerprint != Fingerprint::DAMAGED);
        let slot = slot.ok_or_else(|| {
            text!("er ist größer als 4 MB oder sein Anfang fehlt", "it is larger than 4 MB or its start is missing")
        })?;
        let mut bytes = vec![0; slot.length as usize];
        match self.bytes.from(slot.offset).and_then(|stream| stream.read_exact(&mut bytes)) {
            Ok(()) if slot.holds(&bytes) => Ok(bytes),
            Err(error) if error.kind() != io::ErrorKind::UnexpectedEof => {
                Err(file_problem(Path::new("normsatz"), &error))
            }
            _ => Err(overwritten()),
        }
    }

    fn add(&mut self, shape: &Shape, batch: &Batch) -> Fallible<()> {
        if let Bytes::Copy(copy) = &mut self.bytes {
            let appended = copy.seek(SeekFrom::End(0)).and_then(|_| copy.write_all(&batch.bytes));
            appended.map_err(|error| file_problem(&std::env::temp_dir(), &error))?;
        }
        if shape.packing.utf16.is_some() {
            // Broken UTF-16 is refused now, because saving would write other bytes in its place.
            shape.decode(&batch.bytes)?;
        }
        self.late_encoding = self.late_encoding.or_else(|| shape.late_encoding(&batch.bytes));
        for piece in batch.pieces.iter().filter(|piece| piece.is_record()) {
            let bytes = batch.bytes_of(piece);
            let fingerprint = Fingerprint::of_piece(piece, bytes);
            self.slots.push(Slot { offset: piece.offset, length: bytes.len() as u32, fingerprint });
            self.highest_number = self.highest_number.max(shape.format.number_of(bytes));
        }
        self.length += batch.bytes.len() as u64;
        Ok(())
    }
}

/// Counts what is read of the packed file, for the progress.
struct Counted(File, Arc<AtomicU64>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1.fetch_add(length as u64, Ordering::Relaxed);
        Ok(length)
    }
}

pub type Shared = Arc<Mutex<Contents>>;

pub fn lock(contents: &Shared) -> MutexGuard<'_, Contents> {
    contents.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Table {
    pub contents: Shared,
    read: Arc<AtomicU64>,
    size: u64,
    worker: Option<JoinHandle<()>>,
}

impl Table {
    fn of(bytes: Bytes, size: u64, read: Arc<AtomicU64>) -> Table {
        let contents = Contents {
            bytes,
            slots: Vec::new(),
            length: 0,
            finished: size == 0,
            failure: None,
            late_encoding: None,
            highest_number: None,
        };
        Table { contents: Arc::new(Mutex::new(contents)), read, size, worker: None }
    }

    pub fn empty() -> Table {
        Table::of(Bytes::Copy(SpooledTempFile::new(0)), 0, Arc::default())
    }

    pub fn open(path: &Path, options: ReadOptions) -> Fallible<(Table, Shape)> {
        let problem = |error: io::Error| file_problem(path, &error);
        if path.is_dir() {
            return Err(problem(io::ErrorKind::IsADirectory.into()));
        }
        let file = File::open(path).map_err(problem)?;
        let size = file.metadata().map_err(problem)?.len();
        let read = Arc::new(AtomicU64::new(0));
        let mut source =
            Source::open(Box::new(Counted(file, read.clone())), options).map_err(|cause| cause.at(path.display()))?;
        let shape = source.shape;
        let bytes = if shape.packing.is_plain() && shape.retyped.is_none() && size > LARGEST_COPY {
            Bytes::Original(File::open(path).map_err(problem)?)
        } else {
            Bytes::Copy(SpooledTempFile::new(LARGEST_COPY as usize))
        };
        let mut table = Table::of(bytes, size.max(1), read);
        while step(&mut source, &table.contents) {
            let contents = lock(&table.contents);
            if contents.length >= AT_ONCE && !contents.slots.is_empty() {
                let shared = Arc::downgrade(&table.contents);
                // The worker ends by itself once the file is closed.
                let work = move || while shared.upgrade().is_some_and(|contents| step(&mut source, &contents)) {};
                table.worker = Some(std::thread::spawn(work));
                break;
            }
        }
        Ok((table, shape))
    }

    /// How much is read, in percent; `None` once all is.
    pub fn progress(&self) -> Option<u64> {
        (!lock(&self.contents).finished).then(|| (self.read.load(Ordering::Relaxed) * 100 / self.size).min(99))
    }

    pub fn wait(&mut self) {
        if let Some(worker) = self.worker.take() {
            // A worker that has panicked leaves the table unfinished.
            let _ = worker.join();
        }
    }
}

/// Enters one batch and says whether there may be more.
fn step(source: &mut Source, contents: &Shared) -> bool {
    let batch = source.next_batch();
    let mut contents = lock(contents);
    let has_more = match batch {
        Ok(Some(batch)) => contents.add(&source.shape, &batch).map(|()| true),
        Ok(None) => Ok(false),
        Err(cause) => Err(cause),
    };
    contents.finished = has_more != Ok(true);
    contents.failure = has_more.err();
    !contents.finished
}
