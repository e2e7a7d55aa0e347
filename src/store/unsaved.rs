//! [`Unsaved`]: the changes since the last save, with all that is needed to make them again in a file that
//! has changed meanwhile. A draft stores it.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::changes::RecordId;
use super::table::lock;
use super::{Fingerprint, RecordFile};
use crate::format::{Dialect, Format, ReadOptions, encoding_named};

/// How many records on each side of a changed one are noted.
pub const NEIGHBOURS: usize = 32;
/// So many bytes of their texts are noted at most, since a draft is written often.
const NEIGHBOURS_BYTES: usize = 128 << 10;

/// What happened to one record.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    /// How many records stand before it in the saved file.
    pub position: usize,
    /// `None` for a new record.
    pub before: Option<String>,
    /// `None` for a deleted one.
    pub after: Option<String>,
    /// The record in its file's own spelling, where that holds more than its lines.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// Other versions of that, from which a merge has brought lines.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earlier_sources: Vec<String>,
}

/// All but `dialect` and `changes` may be absent from a draft, and is then done without.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unsaved {
    pub dialect: Dialect,
    /// In the order of the file.
    pub changes: Vec<Change>,
    #[serde(default)]
    format: String,
    /// What the user had said about the file.
    #[serde(default)]
    is_format_stated: bool,
    #[serde(default)]
    encoding: Option<String>,
    /// The changed records of the saved file and those around them, by position.
    #[serde(default)]
    pub(super) fingerprints: Vec<(usize, Fingerprint)>,
    /// The texts of those around them, by position. They tell a changed record from its namesakes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) neighbours: Vec<(usize, String)>,
    /// How many records the saved file has.
    #[serde(default)]
    pub(super) count: Option<usize>,
}

impl Unsaved {
    /// How the file was read when the changes were made, unless the user says otherwise `now`.
    pub fn read_options(&self, now: ReadOptions) -> ReadOptions {
        let encoding = self.encoding.as_ref().and_then(|name| encoding_named(name).ok());
        ReadOptions {
            format: now.format.or(self.is_format_stated.then(|| self.format())),
            encoding: now.encoding.or(encoding),
        }
    }

    /// Whether the file had records when it was last saved.
    pub fn has_stored_records(&self) -> bool {
        self.count != Some(0)
    }

    pub fn format(&self) -> Format {
        Format::all().iter().copied().find(|format| format.name() == self.format).unwrap_or(self.dialect.format())
    }
}

/// Records of the saved file, by position.
type Noted = BTreeMap<usize, (RecordId, Fingerprint)>;

impl RecordFile {
    pub fn unsaved(&self) -> Unsaved {
        let (stored, is_finished) = self.views.extent();
        let mut ids: Vec<RecordId> = self.unsaved_ids().collect();
        ids.sort();
        let mut changes = Vec::with_capacity(ids.len());
        let mut noted = BTreeMap::new();
        let mut earlier = self.saved.0.iter().peekable();
        let (mut added, mut deleted) = (0, 0);
        for id in ids {
            while let Some((other, text)) = earlier.next_if(|(other, _)| **other < id) {
                added += usize::from(other.is_added());
                deleted += usize::from(text.is_none());
            }
            let position = id.stored_before() + added - deleted;
            changes.push(self.change(id, position, stored));
            self.note_neighbours(id, position, stored, &mut noted);
        }
        let neighbours = self.texts_of(&noted, &changes);
        Unsaved {
            dialect: self.shape.format.dialect(),
            changes,
            format: self.shape.format.name().to_owned(),
            is_format_stated: self.options.format.is_some(),
            encoding: self.options.encoding.map(|encoding| encoding.name().to_owned()),
            fingerprints: noted.into_iter().map(|(position, (_, fingerprint))| (position, fingerprint)).collect(),
            neighbours,
            count: is_finished.then(|| self.saved.count(stored)),
        }
    }

    fn change(&self, id: RecordId, position: usize, stored: usize) -> Change {
        let view = self.view(id).ok();
        let original = || view.as_ref().map(|view| view.text()).unwrap_or_default();
        let before = match self.saved.0.get(&id) {
            _ if !self.saved.has(id, stored) => None,
            Some(Some(text)) => Some(text.clone()),
            _ => Some(original()),
        };
        let after = match self.changes.written(id) {
            Some(text) => text.map(str::to_owned),
            None if id.is_added() => None,
            None => Some(original()),
        };
        let source = view
            .as_ref()
            .filter(|view| view.holds_more_than_lines() && (after.is_some() || view.format().is_dialect()));
        let earlier_sources = source.map(|view| view.earlier_sources().to_vec()).unwrap_or_default();
        Change { position, before, after, source: source.map(|view| view.source().to_owned()), earlier_sources }
    }

    /// The saved texts of the `noted` records that are not among the `changes`.
    fn texts_of(&self, noted: &Noted, changes: &[Change]) -> Vec<(usize, String)> {
        let changed: FxHashSet<usize> =
            changes.iter().filter(|change| change.before.is_some()).map(|change| change.position).collect();
        let mut texts = Vec::new();
        let mut room = NEIGHBOURS_BYTES;
        for (position, (id, _)) in noted {
            if changed.contains(position) {
                continue;
            }
            let saved = self.saved.0.get(id).cloned().flatten();
            let Some(text) = saved.or_else(|| Some(self.view(*id).ok()?.text())) else { continue };
            let Some(left) = room.checked_sub(text.len()) else { break };
            room = left;
            texts.push((*position, text));
        }
        texts
    }

    fn saved_fingerprint(&self, id: RecordId) -> Option<Fingerprint> {
        if self.saved.0.contains_key(&id) {
            return self.saved_fingerprints.get(&id).copied();
        }
        Some(lock(&self.table.contents).slots.get(id.slot()?)?.fingerprint)
    }

    /// Changes come in order, so what is noted already need not be walked again.
    fn note_neighbours(&self, id: RecordId, position: usize, stored: usize, noted: &mut Noted) {
        let reached = noted.last_key_value().map_or(0, |(last, _)| last + 1);
        let mut note = |position: usize, id: RecordId| {
            noted.extend(self.saved_fingerprint(id).map(|found| (position, (id, found))));
        };
        let before = std::iter::successors(self.saved.before(id, stored), |id| self.saved.before(*id, stored));
        for (position, id) in (reached.max(position.saturating_sub(NEIGHBOURS))..position).rev().zip(before) {
            note(position, id);
        }
        let first = if self.saved.has(id, stored) { Some(id) } else { self.saved.after(id, stored) };
        let after = std::iter::successors(first, |id| self.saved.after(*id, stored));
        for (position, id) in (position..=position + NEIGHBOURS).zip(after) {
            note(position, id);
        }
    }
}
