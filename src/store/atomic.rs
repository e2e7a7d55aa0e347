//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::text::{Fallible, Text, file_problem};

/// Lets a message travel through code that knows only I/O errors.
#[derive(Debug)]
struct Refusal(Text);

impl std::fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.0.en)
    }
}

impl std::error::Error for Refusal {}

impl From<Text> for io::Error {
    fn from(message: Text) -> io::Error {
        io::Error::other(Refusal(message))
    }
}

/// The message for an error that came up while writing `path`.
pub fn explain(path: &Path, error: io::Error) -> Text {
    error.downcast::<Refusal>().map_or_else(|error| file_problem(path, &error), |refusal| refusal.0)
}

/// The file that a chain of symbolic links ends at, even if it does not exist yet.
fn resolved(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..40 {
        let Ok(target) = fs::read_link(&path) else { break };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    path
}

/// Replaces `path` by what `fill` writes, once that is safely on the disk.
pub fn write<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Fallible<T> {
    replace(path, true, fill).map_err(|error| explain(path, error))
}

/// The same without waiting for the disk, for what is written every moment.
pub fn write_quickly(path: &Path, bytes: &[u8]) -> Fallible<()> {
    replace(path, false, |out| out.write_all(bytes)).map_err(|error| explain(path, error))
}

fn fill_file<T>(file: &File, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let mut out = BufWriter::with_capacity(64 << 10, file);
    let result = fill(&mut out)?;
    out.flush().map(|()| result)
}

fn replace<T>(path: &Path, sync: bool, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let before = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, only written to.
    if before.as_ref().is_some_and(|before| !before.is_file()) {
        return fill_file(&File::options().write(true).open(path)?, fill);
    }
    if before.as_ref().is_some_and(|before| before.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let target = resolved(path);
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let temporary = tempfile::Builder::new().prefix(".normsatz-").make_in(folder, create)?;
    if let Some(before) = &before {
        File::options().write(true).open(&target)?;
        keep_owner(temporary.as_file(), before);
        temporary.as_file().set_permissions(before.permissions())?;
    }
    let result = fill_file(temporary.as_file(), fill)?;
    if sync {
        temporary.as_file().sync_all()?;
    }
    fs::rename(temporary.path(), &target)?;
    // Windows cannot open a folder, and some file systems cannot sync one.
    let _ = sync.then(|| File::open(folder).and_then(|folder| folder.sync_all()));
    Ok(result)
}

#[cfg(unix)]
fn keep_owner(file: &File, before: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    // Only root may give a file away, but anyone may keep its group.
    let _ = fchown(file, Some(before.uid()), Some(before.gid())).or_else(|_| fchown(file, None, Some(before.gid())));
}

/// On Windows a new file inherits its access rights from the folder.
#[cfg(not(unix))]
fn keep_owner(_: &File, _: &fs::Metadata) {}
