//! [`Index`]: the SQLite file, its schema, and look-ups by number and name.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rusqlite::{Connection, OptionalExtension, Params, Row};

use super::entry::StoredName;
use crate::record::{Authority, Field, Lookup, RecordType};
use crate::store::versioned::create_folder_of;
use crate::text::{Fallible, Text, text};

const VERSION: i32 = 1;

/// `gone` has the numbers of merged and deleted records. `words` has a row for each id that `records`
/// ever had: deleting there is slow, so an id is never used again and a search passes over the dead ones.
const SCHEMA: &str = "
    CREATE TABLE records (
        id INTEGER PRIMARY KEY, idn TEXT, gnd TEXT, type TEXT, codes TEXT NOT NULL, name TEXT NOT NULL,
        heading TEXT NOT NULL, details TEXT NOT NULL, second_hand INTEGER NOT NULL, variants TEXT NOT NULL,
        key TEXT NOT NULL
    );
    CREATE INDEX by_idn ON records (idn) WHERE idn IS NOT NULL;
    CREATE INDEX by_gnd ON records (gnd) WHERE gnd IS NOT NULL;
    CREATE INDEX by_key ON records (key, type);
    CREATE TABLE gone (number TEXT PRIMARY KEY, successor TEXT) WITHOUT ROWID;
    CREATE VIRTUAL TABLE words USING fts5 (
        text, content = '', columnsize = 0, detail = none, prefix = '1 2 3 4 5', tokenize = 'ascii'
    );
    INSERT INTO words (words, rank) VALUES ('hashsize', 16777216), ('automerge', 16), ('crisismerge', 64);
    CREATE TABLE counter AS SELECT 0 AS last_id;";

pub(super) const COLUMNS: &str = "idn, gnd, type, codes, name, heading, details, second_hand, variants";

/// How to get an index.
pub fn no_index() -> Text {
    text!(
        "Es gibt noch keinen lokalen Index. Laden Sie einen GND-Abzug der DNB (data.dnb.de/GND) und rufen Sie „normsatz index add DATEI“ auf.",
        "There is no local index yet. Download a GND dump from the DNB (data.dnb.de/GND) and run \"normsatz index add FILE\"."
    )
}

pub struct Index {
    path: PathBuf,
    connection: Mutex<Connection>,
}

pub struct Status {
    /// Records of each type that were added themselves.
    pub by_type: Vec<(String, i64)>,
    pub second_hand: i64,
    pub gone: i64,
}

pub(super) fn authority(row: &Row) -> rusqlite::Result<Authority> {
    let name: Option<StoredName> = serde_json::from_str(row.get_ref(4)?.as_str()?).ok();
    Ok(Authority {
        idn: row.get(0)?,
        gnd: row.get(1)?,
        record_type: row.get_ref(2)?.as_str_or_null()?.and_then(RecordType::parse),
        entity_codes: row.get_ref(3)?.as_str()?.split_whitespace().map(str::to_owned).collect(),
        name: name.map(StoredName::into_field).unwrap_or_default(),
        heading: row.get(5)?,
        details: row.get(6)?,
        second_hand: row.get(7)?,
        ..Authority::default()
    })
}

impl Index {
    /// `None` if nothing has been added yet.
    pub fn open(path: &Path) -> Fallible<Option<Index>> {
        if path.exists() { Index::create(path).map(Some) } else { Ok(None) }
    }

    pub fn create(path: &Path) -> Fallible<Index> {
        create_folder_of(path)?;
        let connection = Connection::open(path).map_err(|error| failure(path, &error))?;
        match prepare(&connection).map_err(|error| failure(path, &error))? {
            VERSION => Ok(Index { path: path.to_owned(), connection: Mutex::new(connection) }),
            _ => Err(text!(
                "der Index stammt von einer neueren Version. Aktualisieren Sie normsatz.",
                "the index comes from a later version. Update normsatz."
            )
            .at(path.display())),
        }
    }

    pub fn as_lookup(&self) -> &dyn Lookup {
        self
    }

    pub(super) fn connection(&self) -> MutexGuard<'_, Connection> {
        self.connection.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn failure(&self, error: &rusqlite::Error) -> Text {
        failure(&self.path, error)
    }

    pub(super) fn rows<T>(
        &self,
        sql: &str,
        parameters: impl Params,
        read: fn(&Row) -> rusqlite::Result<T>,
    ) -> Fallible<Vec<T>> {
        let connection = self.connection();
        let rows =
            connection.prepare_cached(sql).and_then(|mut statement| statement.query_map(parameters, read)?.collect());
        rows.map_err(|error| self.failure(&error))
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

/// Creates the schema in a new file, and returns the file's version.
fn prepare(connection: &Connection) -> rusqlite::Result<i32> {
    connection.busy_timeout(Duration::from_secs(10))?;
    let version = || connection.pragma_query_value(None, "user_version", |row| row.get(0));
    if version()? == 0 {
        // With a write-ahead log, editors can read while an import writes.
        connection.execute_batch("PRAGMA page_size = 8192; PRAGMA journal_mode = WAL; BEGIN IMMEDIATE")?;
        if version()? == 0 {
            connection.execute_batch(&format!("{SCHEMA} PRAGMA user_version = {VERSION}"))?;
        }
        connection.execute_batch("COMMIT")?;
    }
    version()
}

fn failure(path: &Path, error: &rusqlite::Error) -> Text {
    let way_out = match error.sqlite_error_code() {
        Some(rusqlite::ErrorCode::DatabaseBusy) => {
            text!("Warten Sie, bis der andere Import fertig ist.", "Wait until the other import has finished.")
        }
        Some(rusqlite::ErrorCode::DiskFull) => {
            text!("Schaffen Sie Platz auf dem Datenträger.", "Free some space on the disk.")
        }
        _ => text!(
            "Löschen Sie die Datei und bauen Sie sie mit „normsatz index add“ neu auf.",
            "Delete the file and build it again with \"normsatz index add\"."
        ),
    };
    text!("der Index ist nicht benutzbar ({error}). {}", "the index cannot be used ({error}). {}", way_out)
        .at(path.display())
}

/// A failing index answers nothing here; searching and importing say why.
impl Lookup for Index {
    fn by_number(&self, number: &str) -> Option<Authority> {
        static BY_NUMBER: std::sync::LazyLock<String> =
            std::sync::LazyLock::new(|| format!("SELECT {COLUMNS} FROM records WHERE idn = ?1 OR gnd = ?1 LIMIT 1"));
        let number = number.to_uppercase();
        let live = self.rows(&BY_NUMBER, [&number], authority).ok()?.pop();
        live.or_else(|| {
            let connection = self.connection();
            let successor: Option<String> = connection
                .prepare_cached("SELECT successor FROM gone WHERE number = ?1")
                .ok()?
                .query_row([&number], |row| row.get(0))
                .optional()
                .ok()??;
            let (idn, gnd) =
                if number.contains('-') { (None, Some(number.clone())) } else { (Some(number.clone()), None) };
            Some(Authority { idn, gnd, deleted: successor.is_none(), merged_into: successor, ..Authority::default() })
        })
    }

    fn by_name(&self, name: &Field) -> Vec<Authority> {
        self.rows(&format!("SELECT {COLUMNS} FROM records WHERE key = ?1 LIMIT 500"), [name.bare_key()], authority)
            .unwrap_or_default()
    }
}
