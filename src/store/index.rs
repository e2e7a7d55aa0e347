//! [`Index`]: where each record of an open file lies. It is built behind the user's back.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

use tempfile::SpooledTempFile;

use crate::format::{Kind, ReadOptions, Shape, Source};
use crate::text::{Fallible, Text, file_problem};

/// Files up to this size are copied, so that another program's writing cannot disturb the editor.
const LARGEST_COPY: u64 = 32 << 20;
/// This much is indexed before the first frame.
const AT_ONCE: u64 = 512 << 10;

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub offset: u64,
    pub length: u32,
    /// Too large or too broken to be read at all.
    pub damaged: bool,
}

enum Bytes {
    Copy(SpooledTempFile),
    /// With its length and time when it was opened.
    Original(File, (u64, Option<std::time::SystemTime>)),
}

pub struct Contents {
    bytes: Bytes,
    pub slots: Vec<Slot>,
    /// Of the unpacked stream, as far as it is indexed.
    pub length: u64,
    pub finished: bool,
    /// Why the end of the file could not be read.
    pub failure: Option<Text>,
}

fn state_of(file: &File) -> io::Result<(u64, Option<std::time::SystemTime>)> {
    file.metadata().map(|metadata| (metadata.len(), metadata.modified().ok()))
}

impl Contents {
    /// The unpacked stream from `offset` on.
    pub fn reader(&mut self, offset: u64) -> io::Result<&mut dyn Read> {
        match &mut self.bytes {
            Bytes::Copy(copy) => copy.seek(SeekFrom::Start(offset)).map(|_| copy as &mut dyn Read),
            Bytes::Original(file, opened) if state_of(file)? != *opened => Err(crate::text::text!(
                "ein anderes Programm hat diese große Datei überschrieben. Wählen Sie den Befehl „Neu laden“; Ihre Änderungen bleiben erhalten.",
                "another program has overwritten this large file. Choose the command \"Reload\"; your changes stay."
            )
            .into()),
            Bytes::Original(file, _) => file.seek(SeekFrom::Start(offset)).map(|_| file as &mut dyn Read),
        }
    }

    pub fn read(&mut self, slot: Slot) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; slot.length as usize];
        self.reader(slot.offset)?.read_exact(&mut bytes).map(|()| bytes)
    }
}

/// Counts what is read of the packed file, for the progress.
struct Counted(File, Arc<AtomicU64>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|length| _ = self.1.fetch_add(*length as u64, Ordering::Relaxed))
    }
}

pub type Shared = Arc<Mutex<Contents>>;

pub fn lock(contents: &Shared) -> MutexGuard<'_, Contents> {
    contents.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Index {
    pub contents: Shared,
    read: Arc<AtomicU64>,
    size: u64,
    worker: Option<JoinHandle<()>>,
}

impl Index {
    fn of(bytes: Bytes, size: u64, read: Arc<AtomicU64>) -> Index {
        let contents = Contents { bytes, slots: Vec::new(), length: 0, finished: size == 0, failure: None };
        Index { contents: Arc::new(Mutex::new(contents)), read, size, worker: None }
    }

    pub fn empty() -> Index {
        Index::of(Bytes::Copy(SpooledTempFile::new(0)), 0, Arc::default())
    }

    pub fn open(path: &Path, options: ReadOptions) -> Fallible<(Index, Shape)> {
        let problem = |error: io::Error| file_problem(path, &error);
        if path.is_dir() {
            return Err(problem(io::ErrorKind::IsADirectory.into()));
        }
        let (file, read) = (File::open(path).map_err(problem)?, Arc::new(AtomicU64::new(0)));
        let state = state_of(&file).map_err(problem)?;
        let mut source =
            Source::open(Box::new(Counted(file, read.clone())), options).map_err(|cause| cause.at(path.display()))?;
        let shape = source.shape;
        let bytes = match shape.packing.is_plain() && state.0 > LARGEST_COPY {
            true => Bytes::Original(File::open(path).map_err(problem)?, state),
            false => Bytes::Copy(SpooledTempFile::new(LARGEST_COPY as usize)),
        };
        let mut index = Index::of(bytes, state.0.max(1), read);
        while step(&mut source, &index.contents) {
            let contents = lock(&index.contents);
            if contents.length >= AT_ONCE && !contents.slots.is_empty() {
                let shared = Arc::downgrade(&index.contents);
                // The worker ends by itself once the file is closed.
                let work = move || while shared.upgrade().is_some_and(|contents| step(&mut source, &contents)) {};
                index.worker = Some(std::thread::spawn(work));
                break;
            }
        }
        Ok((index, shape))
    }

    /// How much is indexed, in percent; `None` once all is.
    pub fn progress(&self) -> Option<u64> {
        (!lock(&self.contents).finished).then(|| (self.read.load(Ordering::Relaxed) * 100 / self.size).min(99))
    }

    pub fn wait(&mut self) {
        self.worker.take().into_iter().for_each(|worker| drop(worker.join()));
    }
}

/// Indexes one batch and says whether there may be more.
fn step(source: &mut Source, contents: &Shared) -> bool {
    let batch = source.next_batch();
    let mut contents = lock(contents);
    let stored = batch.and_then(|batch| {
        let Some(batch) = batch else { return Ok(false) };
        if let Bytes::Copy(copy) = &mut contents.bytes {
            copy.seek(SeekFrom::End(0))
                .and_then(|_| copy.write_all(&batch.bytes))
                .map_err(|error| file_problem(&std::env::temp_dir(), &error))?;
        }
        if source.shape.packing.utf16.is_some() {
            // Bytes that are no UTF-16 would be saved as something else.
            source.shape.decode(&batch.bytes)?;
        }
        let records = batch.pieces.iter().filter(|piece| piece.is_record());
        contents.slots.extend(records.map(|piece| Slot {
            offset: piece.offset,
            length: piece.range.len() as u32,
            damaged: piece.kind != Kind::Record,
        }));
        contents.length += batch.bytes.len() as u64;
        Ok(true)
    });
    contents.finished = stored != Ok(true);
    contents.failure = stored.err();
    !contents.finished
}
