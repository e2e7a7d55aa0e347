//! [`RecordFile`]: an open file with its unsaved changes.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::changes::{Changes, RecordId};
use super::index::{Index, Shared, lock};
use super::{Change, atomic};
use crate::format::{Format, Packing, ReadOptions, Shape, View};
use crate::text::{Fallible, Text, text};

/// Tells whether a file is still the same. Small files are compared by content, since a time can
/// change without it and the other way round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stamp {
    Absent,
    Content(u64),
    Metadata(u64, Option<SystemTime>),
}

impl Stamp {
    fn of(path: &Path) -> Stamp {
        let Ok(metadata) = std::fs::metadata(path) else { return Stamp::Absent };
        let content = (metadata.is_file() && metadata.len() <= 2 << 20).then(|| std::fs::read(path).ok()).flatten();
        content.map_or(Stamp::Metadata(metadata.len(), metadata.modified().ok()), |bytes| {
            let mut hasher = DefaultHasher::new();
            hasher.write(&bytes);
            Stamp::Content(hasher.finish())
        })
    }
}

/// The bytes that were opened stay the base after a save, so taking an edit back always gives them again.
pub struct RecordFile {
    /// Absolute. `None` until the file has a name.
    pub path: Option<PathBuf>,
    pub shape: Shape,
    pub(super) index: Index,
    pub(super) changes: Changes,
    /// The changes as of the last save.
    saved: Changes,
    stamp: Stamp,
    serial: usize,
    /// Write the whole file in UTF-8 instead of its own encoding.
    pub to_utf8: bool,
}

/// Reads a file's records on another thread, as they were when it was made.
pub struct Reader {
    shape: Shape,
    contents: Shared,
    changes: Changes,
}

fn view_of(shape: &Shape, contents: &Shared, id: RecordId) -> Fallible<View> {
    let mut contents = lock(contents);
    let Some(slot) = contents.slots.get(id.slot).copied().filter(|_| !id.is_added()) else {
        return Ok(View::blank(shape));
    };
    if slot.damaged {
        return Err(text!(
            "er ist größer als 4 MB oder sein Anfang fehlt",
            "it is larger than 4 MB or its start is missing"
        ));
    }
    let bytes = contents.read(slot).map_err(|error| atomic::explain(Path::new("normsatz"), error))?;
    drop(contents);
    View::open(shape, &bytes)
}

fn text_of(changes: &Changes, id: RecordId, view: &View) -> String {
    changes.0.get(&id).cloned().flatten().unwrap_or_else(|| view.text())
}

impl Reader {
    /// The record after `id`, or the first; waits for the index where it must.
    pub fn next(&self, id: Option<RecordId>) -> Option<(RecordId, Fallible<(View, String)>)> {
        loop {
            let (stored, finished) =
                Some(lock(&self.contents)).map(|contents| (contents.slots.len(), contents.finished))?;
            match id.map_or_else(|| self.changes.first(stored), |id| self.changes.after(id, stored)) {
                Some(id) => {
                    return Some((
                        id,
                        view_of(&self.shape, &self.contents, id)
                            .map(|view| (text_of(&self.changes, id, &view), view))
                            .map(|(text, view)| (view, text)),
                    ));
                }
                None if finished => return None,
                None => std::thread::sleep(std::time::Duration::from_millis(20)),
            }
        }
    }
}

impl RecordFile {
    pub fn untitled(format: Format) -> RecordFile {
        let (changes, saved) = Default::default();
        RecordFile {
            path: None,
            shape: Shape::new(format),
            index: Index::empty(),
            changes,
            saved,
            stamp: Stamp::Absent,
            serial: 0,
            to_utf8: false,
        }
    }

    /// A file that does not exist or is empty gets the format that its name asks for, or `fallback`.
    pub fn open(path: &Path, options: ReadOptions, fallback: Format) -> Fallible<RecordFile> {
        let mut file = RecordFile::untitled(options.format.or(Format::of_path(path)).unwrap_or(fallback));
        file.stamp = Stamp::of(path);
        file.path = Some(Self::absolute(path));
        if std::fs::metadata(path).is_ok_and(|metadata| metadata.len() > 0 || metadata.is_dir()) {
            (file.index, file.shape) = Index::open(path, options)?;
        } else {
            file.shape.packing = Packing::for_name(path);
        }
        Ok(file)
    }

    /// One name for a file, however it is reached.
    pub fn absolute(path: &Path) -> PathBuf {
        std::fs::canonicalize(path).or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
    }

    fn stored(&self) -> usize {
        lock(&self.index.contents).slots.len()
    }

    pub fn count(&self) -> usize {
        self.changes.count(self.stored())
    }

    /// From 1.
    pub fn number(&self, id: RecordId) -> usize {
        self.changes.position(id, self.stored()) + 1
    }

    pub fn first(&self) -> Option<RecordId> {
        self.changes.first(self.stored())
    }

    pub fn ids(&self) -> impl Iterator<Item = RecordId> {
        std::iter::successors(self.first(), |id| self.after(*id))
    }

    pub fn last(&self) -> Option<RecordId> {
        self.before(RecordId::stored(usize::MAX))
    }

    pub fn after(&self, id: RecordId) -> Option<RecordId> {
        self.changes.after(id, self.stored())
    }

    pub fn before(&self, id: RecordId) -> Option<RecordId> {
        self.changes.before(id, self.stored())
    }

    pub fn finish_index(&mut self) {
        self.index.wait();
    }

    pub fn progress(&self) -> Option<u64> {
        self.index.progress()
    }

    /// Why the end of the file could not be read. Such a file cannot be saved over.
    pub fn failure(&self) -> Option<Text> {
        lock(&self.index.contents).failure.clone()
    }

    pub fn view(&self, id: RecordId) -> Fallible<View> {
        view_of(&self.shape, &self.index.contents, id)
    }

    /// The record's lines as they are now.
    pub fn text(&self, id: RecordId, view: &View) -> String {
        text_of(&self.changes, id, view)
    }

    pub fn reader(&self) -> Reader {
        Reader { shape: self.shape, contents: self.index.contents.clone(), changes: self.changes.clone() }
    }

    /// Also brings back a deleted record. `unchanged` says that `text` is what the file had when opened.
    pub fn set_text(&mut self, id: RecordId, text: &str, unchanged: bool) {
        if unchanged && !id.is_added() {
            self.changes.0.remove(&id);
        } else {
            self.changes.0.insert(id, Some(text.to_owned()));
        }
    }

    /// Adds a record behind `after`, or at the end.
    pub fn add(&mut self, after: Option<RecordId>, text: &str) -> RecordId {
        self.serial += 1;
        let id =
            RecordId { slot: after.map_or(self.stored().saturating_sub(1), |after| after.slot), serial: self.serial };
        self.changes.0.insert(id, Some(text.to_owned()));
        id
    }

    pub fn delete(&mut self, id: RecordId) {
        if id.is_added() {
            self.changes.0.remove(&id)
        } else {
            self.changes.0.insert(id, None)
        };
    }

    /// The records that differ from the last save. A new record without a word in it does not count.
    fn unsaved_ids(&self) -> impl Iterator<Item = RecordId> {
        fn state(changes: &Changes, id: RecordId) -> Option<&Option<String>> {
            changes
                .0
                .get(&id)
                .filter(|text| !id.is_added() || text.as_ref().is_some_and(|text| !text.trim().is_empty()))
        }
        let only_saved = self.saved.0.keys().filter(|id| !self.changes.0.contains_key(id));
        self.changes
            .0
            .keys()
            .chain(only_saved)
            .copied()
            .filter(|id| state(&self.changes, *id) != state(&self.saved, *id))
    }

    pub fn is_modified(&self) -> bool {
        self.unsaved_ids().next().is_some()
    }

    /// Takes the present state for saved, as for the examples, which nobody has changed yet.
    pub fn mark_saved(&mut self) {
        self.saved = self.changes.clone();
        self.saved.0.retain(|id, text| !id.is_added() || text.as_ref().is_some_and(|text| !text.trim().is_empty()));
    }

    /// The changes since the last save, in terms of the file as it is on the disk.
    pub fn unsaved(&self) -> Vec<Change> {
        let stored = self.stored();
        let mut ids: Vec<RecordId> = self.unsaved_ids().collect();
        ids.sort();
        let text = |changes: &Changes, id: RecordId| {
            changes.has(id, stored).then(|| {
                changes.0.get(&id).cloned().flatten().or_else(|| Some(self.view(id).ok()?.text())).unwrap_or_default()
            })
        };
        ids.into_iter()
            .map(|id| Change {
                position: self.saved.position(id, stored),
                before: text(&self.saved, id),
                after: text(&self.changes, id),
            })
            .collect()
    }

    /// Makes changes again that were made to this file earlier. A changed record that is no longer there as it
    /// was is added beside the others, so that neither version is lost. Returns the first record concerned and
    /// how many were added in that way.
    pub fn redo(&mut self, changes: &[Change]) -> (Option<RecordId>, usize) {
        self.index.wait();
        let stored = self.stored();
        let has_text =
            |slot: &usize, text: &str| self.view(RecordId::stored(*slot)).is_ok_and(|view| view.text() == text);
        let find = |change: &Change| {
            let before = change.before.as_deref()?;
            let near = (0..stored.min(20_000))
                .flat_map(|step| [change.position.checked_add(step), change.position.checked_sub(step)])
                .flatten();
            near.filter(|slot| *slot < stored).find(|slot| has_text(slot, before)).map(RecordId::stored)
        };
        let found: Vec<Option<RecordId>> = changes.iter().map(find).collect();
        let (mut first, mut beside) = (None, 0);
        for (change, id) in changes.iter().zip(found) {
            match (id, &change.after) {
                (Some(id), text) => drop(self.changes.0.insert(id, text.clone())),
                (None, None) => {}
                (None, Some(text)) => {
                    beside += usize::from(change.before.is_some() && stored > 0);
                    let slot = (change.position + usize::from(change.before.is_some())).min(stored).saturating_sub(1);
                    first = first.or(Some(self.add(Some(RecordId::stored(slot)), text)));
                }
            }
            first = first.or(id.filter(|_| change.after.is_some()));
        }
        (first, beside)
    }

    pub fn changed_on_disk(&self) -> bool {
        self.path.as_deref().map(Stamp::of).is_some_and(|now| now != self.stamp && now != Stamp::Absent)
    }

    /// Writes the file, under another name if `path` is one. After a failure all is as before.
    pub fn save(&mut self, path: &Path) -> Fallible<()> {
        self.index.wait();
        if let Some(failure) = self.failure().filter(|_| self.path.as_deref() == Some(&Self::absolute(path))) {
            return Err(text!("{} Speichern Sie unter anderem Namen.", "{} Save under another name.", failure)
                .at(path.display()));
        }
        atomic::write(path, |out| self.shape.packing.pack(out, |out| self.write(out)))?;
        (self.path, self.stamp) = (Some(Self::absolute(path)), Stamp::of(path));
        self.mark_saved();
        Ok(())
    }

    /// Each record's text in its own format, with the changes, for converting the whole file.
    pub fn each_record(
        &mut self,
        mut visit: impl FnMut(usize, Fallible<(String, Format)>) -> std::io::Result<()>,
    ) -> std::io::Result<()> {
        self.index.wait();
        let (reader, mut id, mut number) = (self.reader(), None, 0);
        while let Some((next, record)) = reader.next(id) {
            (id, number) = (Some(next), number + 1);
            if !record.as_ref().is_ok_and(|(_, text)| text.trim().is_empty()) {
                visit(number, record.and_then(|(view, text)| view.stored_text(&text)))?;
            }
        }
        Ok(())
    }
}
