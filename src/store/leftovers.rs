//! The temporary files that a save writes beside its target, and those that a killed program left.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::NamedTempFile;

const PREFIX: &str = ".normsatz-";
const RANDOM_LENGTH: usize = 6;

/// Listing a large folder for each of its files would take quadratic time.
static SWEPT: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A new file in `folder`, locked for as long as it lives. With `is_private` only its owner may read it.
pub fn temporary_in(folder: &Path, is_private: bool) -> io::Result<NamedTempFile> {
    sweep_once(folder);
    let mut options = File::options();
    options.read(true).write(true).create_new(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, if is_private { 0o600 } else { 0o666 });
    #[cfg(not(unix))]
    let _ = is_private;
    loop {
        let mut builder = tempfile::Builder::new();
        let temporary = builder.prefix(PREFIX).rand_bytes(RANDOM_LENGTH).make_in(folder, |path| options.open(path))?;
        // Another editor removes unlocked leftovers, and may have removed this file before it was locked.
        // On a file system without locks nothing is removed.
        if temporary.as_file().lock().is_err() || temporary.path().exists() {
            return Ok(temporary);
        }
    }
}

fn sweep_once(folder: &Path) {
    let mut swept = SWEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if !swept.iter().any(|done| done == folder) {
        swept.push(folder.to_owned());
        sweep(folder);
    }
}

fn is_temporary(entry: &fs::DirEntry) -> bool {
    let name = entry.file_name();
    let random = name.to_str().and_then(|name| name.strip_prefix(PREFIX));
    random
        .is_some_and(|random| random.len() == RANDOM_LENGTH && random.bytes().all(|byte| byte.is_ascii_alphanumeric()))
        && entry.file_type().is_ok_and(|kind| kind.is_file())
}

/// Removes the temporary files in `folder` that no running program holds.
pub fn sweep(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if is_temporary(&entry)
            && let Ok(file) = File::open(entry.path())
            && file.try_lock().is_ok()
        {
            // What cannot be removed is another user's, and theirs to sweep.
            let _ = fs::remove_file(entry.path());
        }
    }
}
