//! Saves a [`RecordFile`]: the stored bytes, with the changed records in their places, read back before they
//! replace anything.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, Read, Write};
use std::path::Path;

use encoding_rs::UTF_8;
use rustc_hash::FxHashMap;

use super::changes::RecordId;
use super::joiner::Joiner;
use super::read_back::marker_found_in;
use super::stamp::{Stamp, Version};
use super::table::{Slot, lock, overwritten};
use super::{Fingerprint, Intended, RecordFile, atomic};
use crate::format::{Packing, ReadOptions, Retyping, Shape};
use crate::text::{Fallible, Text, text};

/// Real system numbers count up from 1, so those of new records begin far above them.
const FIRST_NEW_NUMBER: u64 = 900_000_001;

/// A changed record as it will be written; `None` if it is left out.
type Spelled = (RecordId, Option<Vec<u8>>);

impl RecordFile {
    /// Writes the file, under another name if `path` is one. After a failure all is as before.
    /// `before_replacing` is told what the file at `path` is about to be.
    pub fn save(&mut self, path: &Path, mut before_replacing: impl FnMut(Version)) -> Fallible<()> {
        self.table.wait();
        let absolute = Self::absolute(path);
        let is_own = self.path.as_ref() == Some(&absolute);
        if is_own && let Some(failure) = self.failure().or(self.shape.retyped.map(Retyping::cannot_be_written)) {
            return Err(elsewhere(&failure).at(path.display()));
        }
        let gzip = if is_own { self.shape.packing.gzip } else { Packing::for_name(path).gzip };
        let packing = Packing { gzip, ..self.shape.packing };
        let options = ReadOptions {
            encoding: if self.to_utf8 || self.shape.retyped.is_some() { None } else { self.options.encoding },
            ..self.options
        };
        let mut spelled = self.spelled_changes().map_err(|cause| cause.at(path.display()))?;
        let meant = Shape { encoding: if self.to_utf8 { Some(UTF_8) } else { self.shape.encoding }, ..self.shape };
        let other_marker: Cell<Option<char>> = Cell::new(None);
        let mut replace = |spelled: &[Spelled], shape: Shape| {
            let write = |out: &mut dyn Write| packing.pack(out, |out| self.write(spelled, is_own, out));
            let read_back = |records: Vec<Fingerprint>, written: File| {
                let is_cut_off = self.failure().is_some();
                let intended = Intended { records, is_cut_off, ..Intended::new(shape, options) };
                let version = written.metadata().map(|metadata| Version::of(&metadata));
                let again = written.try_clone();
                if let Err(cause) = intended.read_back(Box::new(written)) {
                    let found = again.ok().and_then(|again| marker_found_in(again, options));
                    other_marker.set(found.filter(|marker| *marker != shape.marker));
                    return Err(cause.at(path.display()));
                }
                if let Ok(version) = version {
                    before_replacing(version);
                }
                Ok(())
            };
            atomic::write_checked(path, write, read_back)
        };
        let mut respelled = 0;
        if let Err(cause) = replace(&spelled, meant) {
            // The records that showed the file's marker are gone, and the others must say the same without them.
            let Some(marker) = other_marker.get() else { return Err(cause) };
            let records = self.respelled_for(marker, &meant, &spelled).map_err(|_| cause)?;
            respelled = records.len();
            let mut all: BTreeMap<RecordId, Option<Vec<u8>>> = spelled.into_iter().collect();
            all.extend(records);
            spelled = all.into_iter().collect();
            replace(&spelled, Shape { marker, ..meant })?;
        }
        self.respelled = respelled;
        self.stamp = Stamp::of(path);
        self.path = Some(absolute);
        self.shape.packing = packing;
        self.shape.retyped = None;
        self.options = options;
        self.mark_saved();
        self.saved_fingerprints = FxHashMap::default();
        for (id, bytes) in spelled {
            self.saved_fingerprints.extend(bytes.map(|bytes| (id, Fingerprint::of(&bytes))));
        }
        Ok(())
    }

    fn spelled_changes(&self) -> Fallible<Vec<Spelled>> {
        let (late_encoding, highest) = {
            let contents = lock(&self.table.contents);
            (contents.late_encoding, contents.highest_number)
        };
        let mut views = Vec::new();
        for id in self.changes.0.keys().copied() {
            match self.changes.0[&id].as_deref() {
                Some(text) => views.push((id, Some((self.storing_view(id)?, text)))),
                None => views.push((id, None)),
            }
        }
        let own_numbers =
            views.iter().filter_map(|(_, view)| self.shape.format.number_of(view.as_ref()?.0.source().as_bytes()));
        let highest = own_numbers.chain(highest).max();
        let mut next_number = highest.map_or(1, |highest| FIRST_NEW_NUMBER.max(highest + 1));
        let mut spelled = Vec::with_capacity(views.len());
        for (id, view) in views {
            let mut bytes = Vec::new();
            if let Some((view, text)) = view {
                let view = if self.to_utf8 { view.in_utf8() } else { view.in_file_of(late_encoding) };
                bytes = view.store(text, next_number).map_err(|cause| {
                    let number = self.number(id);
                    text!("Datensatz {number}: {}", "record {number}: {}", cause)
                })?;
                next_number += u64::from(view.source().is_empty() && !bytes.is_empty());
            }
            if !bytes.is_empty() || !id.is_added() {
                spelled.push((id, Some(bytes).filter(|bytes| !bytes.is_empty())));
            }
        }
        Ok(spelled)
    }

    /// The records that a file with `marker` would read otherwise than `meant`, in the spelling that it needs.
    fn respelled_for(&self, marker: char, meant: &Shape, spelled: &[Spelled]) -> Fallible<Vec<Spelled>> {
        let mut respelled = Vec::new();
        let mut respell = |id: RecordId, bytes: &[u8]| -> Fallible<()> {
            if let Some(bytes) = meant.respelled_for(marker, bytes)? {
                respelled.push((id, Some(bytes)));
            }
            Ok(())
        };
        for (id, bytes) in spelled {
            respell(*id, bytes.as_deref().unwrap_or_default())?;
        }
        let mut contents = lock(&self.table.contents);
        for slot in 0..contents.slots.len() {
            let id = RecordId::stored(slot);
            if self.changes.0.contains_key(&id) || contents.slots[slot].fingerprint == Fingerprint::DAMAGED {
                continue;
            }
            let bytes = contents.record(slot)?;
            if self.to_utf8 {
                respell(id, self.shape.decode(&bytes)?.0.as_bytes())?;
            } else {
                respell(id, &bytes)?;
            }
        }
        Ok(respelled)
    }

    /// Returns the fingerprints of the records that it means to have written.
    fn write(&self, spelled: &[Spelled], is_own: bool, out: &mut dyn Write) -> io::Result<Vec<Fingerprint>> {
        let mut contents = lock(&self.table.contents);
        let length = contents.length;
        let (slots, source) = contents.slots_and_stream()?;
        let source = BufReader::with_capacity(64 << 10, source);
        let mut base = Base { shape: &self.shape, to_utf8: self.to_utf8, slots, source, position: 0, next: 0 };
        let head = base.read_to(slots.first().map_or(length, |first| first.offset))?;
        let grows = spelled.iter().any(|(id, _)| id.is_added());
        let enclosure = match self.shape.enclosure(head, slots.len(), grows) {
            Some(enclosure) => Some(enclosure),
            None if is_own => None,
            None => self.shape.enclosure(Vec::new(), 0, grows),
        };
        let enclosure = enclosure.ok_or_else(|| {
            elsewhere(&text!(
                "Die Datei enthält keinen Datensatz, aber anderes, das verloren ginge.",
                "The file holds no record, but other things that would be lost."
            ))
        })?;
        out.write_all(&enclosure.head)?;
        let mut joiner = Joiner::new(out, &self.shape, enclosure.gap);
        let mut records = Vec::with_capacity(slots.len() + spelled.len());
        for (id, bytes) in spelled {
            base.copy_up_to(id.stored_before(), &mut joiner, &mut records)?;
            if !id.is_added() {
                base.skip_record(&mut joiner)?;
            }
            if id.is_added() || bytes.is_none() {
                joiner.disturb();
            }
            if let Some(bytes) = bytes {
                records.push(Fingerprint::of(bytes));
                joiner.record(bytes.clone(), true)?;
            }
            if id.is_added() {
                joiner.disturb();
            }
        }
        base.copy_up_to(slots.len(), &mut joiner, &mut records)?;
        joiner.finish(&[&base.read_to(length)?, enclosure.tail.as_bytes()].concat())?;
        Ok(records)
    }
}

fn elsewhere(cause: &Text) -> Text {
    text!("{} Speichern Sie unter anderem Namen.", "{} Save under another name.", cause)
}

/// The bytes that were opened, read once from start to end.
struct Base<'a> {
    shape: &'a Shape,
    to_utf8: bool,
    slots: &'a [Slot],
    source: BufReader<&'a mut dyn Read>,
    position: u64,
    /// The first record that is neither copied nor skipped yet.
    next: usize,
}

/// A file that ends early has been overwritten.
fn explained(error: io::Error) -> io::Error {
    if error.kind() == io::ErrorKind::UnexpectedEof { overwritten().into() } else { error }
}

impl Base<'_> {
    fn stored_to(&mut self, end: u64) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; (end - self.position) as usize];
        self.position = end;
        self.source.read_exact(&mut bytes).map_err(explained)?;
        Ok(bytes)
    }

    fn read_to(&mut self, end: u64) -> io::Result<Vec<u8>> {
        let bytes = self.stored_to(end)?;
        self.encoded(bytes)
    }

    fn encoded(&self, bytes: Vec<u8>) -> io::Result<Vec<u8>> {
        if !self.to_utf8 || bytes.is_ascii() {
            return Ok(bytes);
        }
        Ok(self.shape.decode(&bytes)?.0.into_owned().into_bytes())
    }

    /// Hands on what stands before the next record, and returns that record.
    fn skip_record(&mut self, joiner: &mut Joiner) -> io::Result<Vec<u8>> {
        let slot = self.slots[self.next];
        if self.next > 0 {
            joiner.gap(self.read_to(slot.offset)?)?;
        }
        self.next += 1;
        let bytes = self.stored_to(slot.end())?;
        if slot.holds(&bytes) { Ok(bytes) } else { Err(overwritten().into()) }
    }

    /// Copies the records before the slot `end`. All but the first go in one piece, unless they are encoded anew.
    fn copy_up_to(&mut self, end: usize, joiner: &mut Joiner, records: &mut Vec<Fingerprint>) -> io::Result<()> {
        let end = end.min(self.slots.len());
        while self.next < end {
            let stored = self.slots[self.next].fingerprint;
            let bytes = self.skip_record(joiner)?;
            let bytes = self.encoded(bytes)?;
            records.push(if stored == Fingerprint::DAMAGED { stored } else { Fingerprint::of(&bytes) });
            joiner.record(bytes, false)?;
            if !self.to_utf8
                && let [.., last] = &self.slots[self.next..end]
            {
                joiner
                    .unchanged(&mut self.source, last.offset - self.position, last.length as usize)
                    .map_err(explained)?;
                records.extend(self.slots[self.next..end].iter().map(|slot| slot.fingerprint));
                self.position = last.end();
                self.next = end;
            }
        }
        Ok(())
    }
}
