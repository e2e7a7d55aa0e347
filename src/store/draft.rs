//! [`Draft`]: unsaved work on the disk, to be offered after a crash.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

use serde::{Deserialize, Serialize};

use super::{RecordFile, versioned};
use crate::format::Dialect;
use crate::settings::Folders;
use crate::text::{Fallible, file_problem};

const MOMENT: &str = "%Y-%m-%d %H:%M:%S";

/// What happened to one record since the last save.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    /// How many records stand before it in the saved file.
    pub position: usize,
    /// `None` for a new record.
    pub before: Option<String>,
    /// `None` for a deleted one.
    pub after: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Draft {
    /// As text, because a name that is no Unicode must not keep the draft from being written.
    pub file: Option<String>,
    pub dialect: Dialect,
    pub written: String,
    pub changes: Vec<Change>,
    #[serde(skip)]
    location: PathBuf,
}

fn folder(folders: &Folders) -> PathBuf {
    folders.data.join("drafts")
}

fn lock_of(draft: &Path) -> PathBuf {
    draft.with_extension("lock")
}

fn remove(draft: &Path) {
    // What cannot be removed is offered once more, which harms nothing.
    let _ = (fs::remove_file(draft), fs::remove_file(lock_of(draft)));
}

impl Draft {
    /// The drafts that no running editor is writing, newest first.
    pub fn orphans(folders: &Folders) -> Vec<Draft> {
        let paths = fs::read_dir(folder(folders)).into_iter().flatten().flatten().map(|entry| entry.path());
        let is_free = |path: &PathBuf| {
            File::open(lock_of(path)).map_or(true, |lock| !matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock)))
        };
        let free = paths.filter(|path| path.extension().is_some_and(|extension| extension == "json")).filter(is_free);
        let mut drafts: Vec<Draft> = free
            .filter_map(|location| Some(Draft { location: location.clone(), ..versioned::load(&location).ok()?? }))
            .collect();
        drafts.sort_by(|a, b| b.written.cmp(&a.written));
        drafts
    }

    /// When it was written, to the minute and with the day first.
    pub fn moment(&self) -> String {
        let moment = jiff::civil::DateTime::strptime(MOMENT, &self.written);
        moment.map_or_else(|_| self.written.clone(), |moment| moment.strftime("%d.%m.%Y, %H:%M").to_string())
    }

    pub fn is_for(&self, path: &Path) -> bool {
        self.file.as_deref() == Some(&*path.to_string_lossy())
    }

    pub fn discard(&self) {
        remove(&self.location);
    }
}

/// Keeps the draft of one open file. Its lock tells other editors that the draft is alive.
#[derive(Default)]
pub struct DraftWriter {
    own: Option<(PathBuf, File)>,
    writing: Option<JoinHandle<Fallible<()>>>,
}

impl DraftWriter {
    /// Writes what `file` has unsaved, or removes the draft if that is nothing. Only the first write holds up
    /// the typing; a later one runs beside it, and its failure is told by the next call.
    pub fn keep(&mut self, folders: &Folders, file: &RecordFile) -> Fallible<()> {
        let changes = file.unsaved();
        if changes.is_empty() {
            self.discard();
            return Ok(());
        }
        let (earlier, is_first) = (self.wait(), self.own.is_none());
        let location = match &self.own {
            Some((location, _)) => location.clone(),
            None => self.own.insert(Self::claim(&folder(folders))?).0.clone(),
        };
        let written = jiff::ZonedDateTime::now().strftime(MOMENT).to_string();
        let name = file.path.as_ref().map(|path| path.to_string_lossy().into_owned());
        let draft = Draft { file: name, dialect: file.shape.format.dialect(), written, changes, location };
        self.writing = Some(std::thread::spawn(move || versioned::save(&draft.location, &draft)));
        if is_first { self.wait() } else { earlier }
    }

    /// Until the draft is written.
    pub fn wait(&mut self) -> Fallible<()> {
        self.writing.take().and_then(|thread| thread.join().ok()).unwrap_or(Ok(()))
    }

    fn claim(folder: &Path) -> Fallible<(PathBuf, File)> {
        let claim = || {
            fs::create_dir_all(folder)?;
            let (lock, path) = tempfile::Builder::new().prefix("draft-").suffix(".lock").tempfile_in(folder)?.keep()?;
            // A file system without locks only means that a live draft may be offered.
            let _ = lock.try_lock();
            Ok((path.with_extension("json"), lock))
        };
        claim().map_err(|error: std::io::Error| file_problem(folder, &error))
    }

    pub fn discard(&mut self) {
        let _ = self.wait();
        if let Some((location, lock)) = self.own.take() {
            drop(lock);
            remove(&location);
        }
    }
}

impl Drop for DraftWriter {
    fn drop(&mut self) {
        let _ = self.wait();
    }
}
