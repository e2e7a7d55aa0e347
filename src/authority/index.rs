//! [`Index`]: the SQLite file, and a connection to it for each thread that asks.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::ThreadId;
use std::time::Duration;

use jiff::Timestamp;
use rusqlite::{Connection, ErrorCode, MAIN_DB, OpenFlags, Params, Row, ffi};
use rustc_hash::FxHashMap;

use super::entry::StoredName;
use super::schema::{self, STAND_INS, VERSION};
use crate::record::{Authority, Beginning, Lookup, Precedents, RecordType};
use crate::store::versioned::create_folder_of;
use crate::text::{Fallible, Text, text};

/// A larger index of version 1 would keep the program from starting. It is read as it is, until it is next added to.
const LARGEST_QUICK_MIGRATION: u64 = 20 << 20;

pub(super) const COLUMNS: &str = "idn, gnd, type, codes, name, heading, details, second_hand, countries";

/// How to get an index.
pub fn no_index() -> Text {
    text!(
        "Ohne lokalen Index sind nur häufige Orte, Berufe und Begriffe bekannt. „normsatz index fetch“ lädt die GND; eine eigene Datei nimmt „normsatz index add“ auf.",
        "Without a local index only common places, professions and terms are known. \"normsatz index fetch\" downloads the GND; \"normsatz index add\" takes a file of your own."
    )
}

#[derive(Clone, Copy, PartialEq)]
enum Access {
    Writable,
    /// SQLite takes no locks, and makes no files beside it.
    ReadOnly,
}

pub struct Index {
    path: PathBuf,
    access: Access,
    is_migrated: bool,
    /// Each reader keeps what it first saw, which spares the locks and lets it remember answers.
    is_frozen: bool,
    /// Each with the thread that used it last.
    idle: Mutex<Vec<(ThreadId, Box<Reader>)>>,
}

pub(super) struct Reader {
    pub connection: Connection,
    /// The mark of the name for each hash of a number. `None` unless the index is frozen.
    pub marks: Option<FxHashMap<u64, Option<i64>>>,
    /// What has been counted, and the `data_version` of the file at that time.
    pub precedents: (i64, FxHashMap<Beginning, Arc<Precedents>>),
}

pub struct Status {
    /// Records of each type that were added themselves.
    pub by_type: Vec<(String, i64)>,
    pub second_hand: i64,
    pub gone: i64,
}

/// A type that was fetched.
pub struct Fetch {
    /// `None` for the merges and deletions.
    pub kind: Option<RecordType>,
    /// What tells this dump from a later one.
    pub edition: String,
    /// The index has its changes until then.
    pub until: Timestamp,
}

pub(super) fn authority(row: &Row) -> rusqlite::Result<Authority> {
    let words = |column: usize| {
        Ok::<_, rusqlite::Error>(row.get_ref(column)?.as_str()?.split_whitespace().map(str::to_owned).collect())
    };
    Ok(Authority {
        idn: row.get(0)?,
        gnd: row.get(1)?,
        record_type: row.get_ref(2)?.as_str_or_null()?.and_then(RecordType::parse),
        entity_codes: words(3)?,
        name: StoredName::read(row.get_ref(4)?.as_str()?),
        heading: row.get(5)?,
        details: row.get(6)?,
        second_hand: row.get(7)?,
        countries: words(8)?,
        ..Authority::default()
    })
}

fn connect(path: &Path, access: Access) -> rusqlite::Result<Connection> {
    let connection = if access == Access::Writable {
        Connection::open(path)?
    } else {
        // Only a URI can say that the file is immutable. A backslash is a letter of the name on Unix.
        let plain = path.to_string_lossy().replace('%', "%25").replace('?', "%3f").replace('#', "%23");
        let plain = if cfg!(windows) { plain.replace('\\', "/") } else { plain };
        let authority = if plain.starts_with('/') { "//" } else { "" };
        let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        Connection::open_with_flags(format!("file:{authority}{plain}?immutable=1"), flags)?
    };
    connection.busy_timeout(Duration::from_secs(10))?;
    connection.set_prepared_statement_cache_capacity(32);
    Ok(connection)
}

fn is_refusal(error: &rusqlite::Error) -> bool {
    matches!(error.sqlite_error_code(), Some(ErrorCode::ReadOnly | ErrorCode::CannotOpen | ErrorCode::PermissionDenied))
}

impl Index {
    /// For reading. `None` if nothing has been added yet.
    pub fn open(path: &Path) -> Fallible<Option<Index>> {
        let Ok(metadata) = path.metadata() else { return Ok(None) };
        let opened = if metadata.permissions().readonly() {
            Index::with(path, Access::ReadOnly, false)
        } else {
            match Index::with(path, Access::Writable, metadata.len() <= LARGEST_QUICK_MIGRATION) {
                Err(error) if is_refusal(&error) => Index::with(path, Access::ReadOnly, false),
                opened => opened,
            }
        };
        opened.map_err(|error| failure(path, &error))?.map(Some)
    }

    /// For adding to.
    pub fn create(path: &Path) -> Fallible<Index> {
        create_folder_of(path)?;
        if path.metadata().is_ok_and(|metadata| metadata.permissions().readonly()) {
            return Err(read_only().at(path.display()));
        }
        let index = Index::with(path, Access::Writable, true).map_err(|error| failure(path, &error))??;
        index.read(|reader| schema::add_subjects(&reader.connection))?;
        Ok(index)
    }

    fn with(path: &Path, access: Access, migrates: bool) -> rusqlite::Result<Fallible<Index>> {
        let connection = connect(path, access)?;
        // A query on a read-only index would leave log files beside it that the index's owner cannot write.
        if access == Access::Writable && connection.is_readonly(MAIN_DB)? {
            return Err(rusqlite::Error::SqliteFailure(ffi::Error::new(ffi::SQLITE_READONLY), None));
        }
        if migrates {
            schema::prepare(&connection)?;
        }
        let version = schema::version(&connection)?;
        if version > VERSION {
            let later = text!(
                "der Index stammt von einer neueren Version. Aktualisieren Sie normsatz.",
                "the index comes from a later version. Update normsatz."
            );
            return Ok(Err(later.at(path.display())));
        }
        let index = Index {
            path: path.to_owned(),
            access,
            is_migrated: version == VERSION,
            is_frozen: false,
            idle: Mutex::default(),
        };
        let reader = index.reader_of(connection)?;
        Ok(Ok(Index { idle: Mutex::new(vec![(std::thread::current().id(), reader)]), ..index }))
    }

    /// For a command that asks much and ends soon: it sees no later change.
    pub fn frozen(self) -> Index {
        Index { is_frozen: true, idle: Mutex::default(), ..self }
    }

    pub fn as_lookup(&self) -> &dyn Lookup {
        self
    }

    pub fn is_migrated(&self) -> bool {
        self.is_migrated
    }

    pub(super) fn connect(&self) -> Fallible<Connection> {
        connect(&self.path, self.access).map_err(|error| self.failure(&error))
    }

    fn reader_of(&self, connection: Connection) -> rusqlite::Result<Box<Reader>> {
        if !self.is_migrated {
            connection.execute_batch(STAND_INS)?;
        }
        // A mapped file that vanishes with its network would end the program.
        let is_mapped = self.access == Access::Writable;
        connection.execute_batch(if is_mapped {
            "PRAGMA mmap_size = 2147418112"
        } else {
            "PRAGMA cache_size = -16000"
        })?;
        if self.is_frozen {
            connection.execute_batch("BEGIN")?;
        }
        Ok(Box::new(Reader {
            connection,
            marks: self.is_frozen.then(FxHashMap::default),
            precedents: Default::default(),
        }))
    }

    pub(super) fn read<T>(&self, work: impl FnOnce(&mut Reader) -> rusqlite::Result<T>) -> Fallible<T> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let thread = std::thread::current().id();
        let taken = {
            let mut idle = idle();
            // The reader that this thread had last is the fastest, being still in its core's cache.
            let own = idle.iter().position(|(last, _)| *last == thread);
            own.map(|place| idle.swap_remove(place)).or_else(|| idle.pop())
        };
        let mut reader = match taken {
            Some((_, reader)) => reader,
            None => self.reader_of(self.connect()?).map_err(|error| self.failure(&error))?,
        };
        let result = work(&mut reader);
        idle().push((thread, reader));
        result.map_err(|error| self.failure(&error))
    }

    pub(super) fn failure(&self, error: &rusqlite::Error) -> Text {
        failure(&self.path, error)
    }

    pub(super) fn rows<T>(
        &self,
        sql: &str,
        parameters: impl Params,
        read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Fallible<Vec<T>> {
        self.read(|reader| reader.connection.prepare_cached(sql)?.query_map(parameters, read)?.collect())
    }

    pub fn fetches(&self) -> Fallible<Vec<Fetch>> {
        self.rows("SELECT type, edition, until FROM dumps", [], |row| {
            let until = Timestamp::from_second(row.get(2)?).unwrap_or_default();
            Ok(Fetch { kind: RecordType::parse(row.get_ref(0)?.as_str()?), edition: row.get(1)?, until })
        })
    }

    pub fn status(&self) -> Fallible<Status> {
        let count = |sql: &str| Ok::<i64, Text>(self.rows(sql, [], |row| row.get(0))?.into_iter().next().unwrap_or(0));
        Ok(Status {
            by_type: self.rows(
                "SELECT coalesce(type, '?'), count(*) FROM records WHERE NOT second_hand GROUP BY 1",
                [],
                |row| Ok((row.get(0)?, row.get(1)?)),
            )?,
            second_hand: count("SELECT count(*) FROM records WHERE second_hand")?,
            gone: count("SELECT count(*) FROM gone")?,
        })
    }
}

fn read_only() -> Text {
    text!(
        "der Index lässt sich nur lesen. Bitten Sie, wer ihn pflegt, oder nennen Sie in der Einstellung index einen eigenen.",
        "the index can only be read. Ask whoever keeps it, or name one of your own in the setting index."
    )
}

fn failure(path: &Path, error: &rusqlite::Error) -> Text {
    let way_out = match error.sqlite_error_code() {
        Some(ErrorCode::DatabaseBusy) => {
            text!("Warten Sie, bis der andere Import fertig ist.", "Wait until the other import has finished.")
        }
        Some(ErrorCode::DiskFull) => {
            text!("Schaffen Sie Platz auf dem Datenträger.", "Free some space on the disk.")
        }
        Some(ErrorCode::ReadOnly) => return read_only().at(path.display()),
        Some(ErrorCode::NotADatabase | ErrorCode::DatabaseCorrupt) => text!(
            "Löschen Sie die Datei und bauen Sie sie mit „normsatz index fetch“ oder „index add“ neu auf.",
            "Delete the file and build it again with \"normsatz index fetch\" or \"index add\"."
        ),
        _ => text!(
            "Prüfen Sie die Einstellung index, und ob Sie die Datei lesen und schreiben dürfen.",
            "Check the setting index, and that you may read and write the file."
        ),
    };
    text!("der Index ist nicht benutzbar ({error}). {}", "the index cannot be used ({error}). {}", way_out)
        .at(path.display())
}
