//! [`Stamp`]: tells whether a file is still the same.

use std::fs::Metadata;
use std::hash::{DefaultHasher, Hasher};
use std::path::Path;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

const LARGEST_COMPARED: u64 = 2 << 20;

/// A file's length and the time of its last change, both of which a renaming keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Version {
    length: u64,
    modified: Option<SystemTime>,
}

impl Version {
    pub fn of(metadata: &Metadata) -> Version {
        Version { length: metadata.len(), modified: metadata.modified().ok() }
    }

    pub fn at(path: &Path) -> Option<Version> {
        Some(Version::of(&std::fs::metadata(path).ok()?))
    }
}

/// Small files are compared by content, since a time can change without it and the other way round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stamp {
    Absent,
    Content(u64),
    Large(Version),
}

impl Stamp {
    pub fn of(path: &Path) -> Stamp {
        let Ok(metadata) = std::fs::metadata(path) else { return Stamp::Absent };
        if metadata.is_file()
            && metadata.len() <= LARGEST_COMPARED
            && let Ok(bytes) = std::fs::read(path)
        {
            let mut hasher = DefaultHasher::new();
            hasher.write(&bytes);
            return Stamp::Content(hasher.finish());
        }
        Stamp::Large(Version::of(&metadata))
    }
}
