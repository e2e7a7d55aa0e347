//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::leftovers::{folder_of, temporary_in};
use super::stamp::Version;
use crate::text::{Fallible, Text, file_problem, text};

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
pub(super) fn resolved(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..40 {
        let Ok(target) = fs::read_link(&path) else { break };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    path
}

/// Replaces `path` by what `fill` writes, once that is safely on the disk.
pub fn write<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Fallible<T> {
    let write = || {
        let Some(successor) = Successor::begin(path, false)? else { return fill_device(path, fill) };
        let result = fill_file(successor.file(), fill)?;
        successor.file().sync_all()?;
        successor.take_over(true)?;
        Ok(result)
    };
    write().map_err(|error| explain(path, error))
}

/// The same, but only if `check` agrees. It gets what `fill` returned, and the written file to read.
pub fn write_checked<T>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    check: impl FnOnce(T, File) -> Fallible<()>,
) -> Fallible<()> {
    let write = || {
        let version = Version::at(path);
        let Some(successor) = Successor::begin(path, false)? else { return fill_device(path, fill).map(drop) };
        let result = fill_file(successor.file(), fill)?;
        let mut written = successor.file().try_clone()?;
        written.rewind()?;
        // Reading back takes about as long as the disk does, so both run at once.
        std::thread::scope(|scope| {
            let synced = scope.spawn(|| successor.file().sync_all());
            check(result, written)?;
            synced.join().unwrap_or_else(|_| Err(io::ErrorKind::Other.into()))
        })?;
        if Version::at(path) != version {
            return Err(text!(
                "ein anderes Programm hat die Datei gerade geändert; sie bleibt, wie sie ist. Versuchen Sie es noch einmal.",
                "another program has just changed the file, which stays as it is. Try again."
            )
            .at(path.display())
            .into());
        }
        successor.take_over(true)
    };
    write().map_err(|error| explain(path, error))
}

/// For the program's own files: only their owner may read them, and nobody waits for the disk.
pub fn write_privately(path: &Path, bytes: &[u8]) -> Fallible<()> {
    let write = || {
        let Some(successor) = Successor::begin(path, true)? else { return fs::write(path, bytes) };
        successor.file().write_all(bytes)?;
        successor.take_over(false)
    };
    write().map_err(|error| explain(path, error))
}

fn fill_file<T>(file: &File, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let mut out = BufWriter::with_capacity(64 << 10, file);
    let result = fill(&mut out)?;
    out.flush().map(|()| result)
}

fn fill_device<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    fill_file(&File::options().write(true).open(path)?, fill)
}

/// A temporary file that is to take the place of `target`. Dropping it removes it.
struct Successor {
    temporary: NamedTempFile,
    target: PathBuf,
}

impl Successor {
    /// `None` for a device or a pipe, which cannot be replaced, only written to.
    fn begin(path: &Path, is_private: bool) -> io::Result<Option<Successor>> {
        let before = fs::metadata(path).ok();
        match &before {
            Some(before) if !before.is_file() => return Ok(None),
            Some(before) if before.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
            _ => {}
        }
        let target = resolved(path);
        let temporary = temporary_in(folder_of(&target), is_private || before.is_some())?;
        if let Some(before) = &before {
            File::options().write(true).open(&target)?;
            keep_owner(temporary.as_file(), before);
            if !is_private {
                temporary.as_file().set_permissions(before.permissions())?;
            }
        }
        Ok(Some(Successor { temporary, target }))
    }

    fn file(&self) -> &File {
        self.temporary.as_file()
    }

    fn take_over(self, waits_for_disk: bool) -> io::Result<()> {
        fs::rename(self.temporary.path(), &self.target)?;
        if waits_for_disk {
            // Windows cannot open a folder, and some file systems cannot sync one.
            let _ = File::open(folder_of(&self.target)).and_then(|folder| folder.sync_all());
        }
        Ok(())
    }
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
