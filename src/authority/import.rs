//! [`Import`]: adds entries to the index in transactions, so that an interruption keeps what came before it.

use std::collections::BTreeMap;

use rusqlite::{Connection, Row, params};

use super::entry::words_of;
use super::{Entry, Index};
use crate::record::{Authority, RecordType};
use crate::text::Fallible;

const ENTRIES_PER_TRANSACTION: usize = 200_000;

/// Most targets of links come as records of their own later on, so they wait in `targets` until the end.
const SETUP: &str = "
    PRAGMA synchronous = NORMAL; PRAGMA cache_size = -200000;
    CREATE TEMP TABLE IF NOT EXISTS targets (idn, gnd, type, heading, name, key)";

pub struct Import<'a> {
    index: &'a Index,
    uncommitted: usize,
    words: NewWords,
}

/// The words of the rows added in this transaction. FTS5 is fast only when it gets its rows in rising
/// order with no other statement between them, so they wait for the commit.
#[derive(Default)]
struct NewWords {
    last_id: i64,
    by_id: BTreeMap<i64, String>,
}

impl NewWords {
    fn begin(connection: &Connection) -> rusqlite::Result<NewWords> {
        connection.execute_batch("BEGIN IMMEDIATE")?;
        let last_id = connection.query_row("SELECT last_id FROM counter", [], |row| row.get(0))?;
        Ok(NewWords { last_id, ..NewWords::default() })
    }

    fn add(&mut self, words: String) -> i64 {
        self.last_id += 1;
        self.by_id.insert(self.last_id, words);
        self.last_id
    }

    fn commit(self, connection: &Connection) -> rusqlite::Result<()> {
        connection.execute("UPDATE counter SET last_id = ?1", [self.last_id])?;
        let mut insert = connection.prepare_cached("INSERT INTO words (rowid, text) VALUES (?1, ?2)")?;
        for row in self.by_id {
            insert.execute(row)?;
        }
        connection.execute_batch("COMMIT")
    }
}

impl Index {
    pub fn import(&self) -> Fallible<Import<'_>> {
        let connection = self.connection();
        let words = connection
            .execute_batch(SETUP)
            .and_then(|()| NewWords::begin(&connection))
            .map_err(|error| self.failure(&error))?;
        Ok(Import { index: self, uncommitted: 0, words })
    }
}

impl Import<'_> {
    pub fn add(&mut self, entries: Vec<Entry>) -> Fallible<()> {
        let index = self.index;
        let connection = index.connection();
        for entry in entries {
            let added = if entry.authority.second_hand {
                postpone(&connection, &entry)
            } else {
                self.store(&connection, entry)
            };
            added.map_err(|error| index.failure(&error))?;
        }
        Ok(())
    }

    fn store(&mut self, connection: &Connection, entry: Entry) -> rusqlite::Result<()> {
        self.uncommitted += 1;
        if self.uncommitted > ENTRIES_PER_TRANSACTION {
            std::mem::take(&mut self.words).commit(connection)?;
            self.words = NewWords::begin(connection)?;
            self.uncommitted = 0;
        }
        store(connection, &mut self.words, entry)
    }

    pub fn finish(mut self) -> Fallible<()> {
        let index = self.index;
        let connection = index.connection();
        let finish = || {
            self.store_postponed(&connection)?;
            self.words.commit(&connection)?;
            connection.execute_batch("DROP TABLE targets; PRAGMA main.wal_checkpoint(TRUNCATE)")
        };
        finish().map_err(|error| index.failure(&error))
    }

    /// Stores the targets that did not come as records of their own.
    fn store_postponed(&mut self, connection: &Connection) -> rusqlite::Result<()> {
        let unknown = "SELECT * FROM targets AS t WHERE NOT EXISTS (SELECT 1 FROM records WHERE idn = t.idn AND (t.gnd IS NULL OR gnd = t.gnd))";
        let mut statement = connection.prepare(unknown)?;
        for entry in statement.query_map([], postponed)? {
            self.store(connection, entry?)?;
        }
        Ok(())
    }
}

fn postpone(connection: &Connection, Entry { authority, name_json, key, .. }: &Entry) -> rusqlite::Result<()> {
    let kind = authority.record_type.map(RecordType::code);
    let values = params![authority.idn, authority.gnd, kind, authority.heading, name_json, key];
    connection.prepare_cached("INSERT INTO targets VALUES (?, ?, ?, ?, ?, ?)")?.execute(values)?;
    Ok(())
}

fn postponed(row: &Row) -> rusqlite::Result<Entry> {
    let record_type = row.get_ref(2)?.as_str_or_null()?.and_then(RecordType::parse);
    let idn = row.get(0)?;
    let gnd = row.get(1)?;
    let heading = row.get(3)?;
    let authority = Authority { idn, gnd, record_type, heading, second_hand: true, ..Authority::default() };
    Ok(Entry {
        words: words_of(&authority, ""),
        authority,
        name_json: row.get(4)?,
        key: row.get(5)?,
        ..Entry::default()
    })
}

struct Known {
    id: i64,
    idn: Option<String>,
    gnd: Option<String>,
    second_hand: bool,
}

/// The rows that have one of the two numbers. There can be two, each known by one number only.
fn known(connection: &Connection, idn: Option<&str>, gnd: Option<&str>) -> rusqlite::Result<Vec<Known>> {
    let sql = "SELECT id, idn, gnd, second_hand FROM records WHERE idn = ?1
               UNION ALL SELECT id, idn, gnd, second_hand FROM records WHERE gnd = ?2 AND (?1 IS NULL OR idn IS NOT ?1)";
    let read = |row: &Row| Ok(Known { id: row.get(0)?, idn: row.get(1)?, gnd: row.get(2)?, second_hand: row.get(3)? });
    connection.prepare_cached(sql)?.query_map([idn, gnd], read)?.collect()
}

fn remove(connection: &Connection, words: &mut NewWords, row: &Known) -> rusqlite::Result<()> {
    words.by_id.remove(&row.id);
    connection.prepare_cached("DELETE FROM records WHERE id = ?1")?.execute([row.id])?;
    Ok(())
}

/// Notes that the record with these numbers is no more.
fn withdraw(
    connection: &Connection,
    words: &mut NewWords,
    idn: Option<&str>,
    gnd: Option<&str>,
    successor: Option<&str>,
) -> rusqlite::Result<()> {
    let rows = known(connection, idn, gnd)?;
    let of_rows = rows.iter().flat_map(|row| [row.idn.as_deref(), row.gnd.as_deref()]);
    for number in of_rows.chain([idn, gnd]).flatten() {
        connection.prepare_cached("INSERT OR REPLACE INTO gone VALUES (?1, ?2)")?.execute([Some(number), successor])?;
    }
    for row in &rows {
        remove(connection, words, row)?;
    }
    Ok(())
}

fn store(connection: &Connection, words: &mut NewWords, entry: Entry) -> rusqlite::Result<()> {
    let new = &entry.authority;
    let idn = new.idn.as_deref().map(str::to_uppercase);
    let idn = idn.as_deref();
    let gnd = new.gnd.as_deref().map(str::to_uppercase);
    let gnd = gnd.as_deref();
    if new.deleted || new.merged_into.is_some() {
        return withdraw(connection, words, idn, gnd, new.merged_into.as_deref());
    }
    for former in &entry.former_numbers {
        withdraw(connection, words, None, Some(former), Some(new.number()))?;
    }
    let mut rows = known(connection, idn, gnd)?;
    rows.sort_by_key(|row| row.second_hand);
    let idn = idn.or_else(|| rows.iter().find_map(|row| row.idn.as_deref()));
    let gnd = gnd.or_else(|| rows.iter().find_map(|row| row.gnd.as_deref()));
    // A link's copy of a name never replaces what is known, but it may bring the other number.
    if new.second_hand
        && let Some((best, others)) = rows.split_first()
    {
        for row in others {
            remove(connection, words, row)?;
        }
        if (best.idn.as_deref(), best.gnd.as_deref()) != (idn, gnd) {
            connection
                .prepare_cached("UPDATE records SET idn = ?2, gnd = ?3 WHERE id = ?1")?
                .execute(params![best.id, idn, gnd])?;
        }
        return Ok(());
    }
    if connection.prepare_cached("SELECT 1 FROM gone WHERE number = ?1 OR number = ?2")?.exists([idn, gnd])? {
        if new.second_hand {
            return Ok(());
        }
        connection.prepare_cached("DELETE FROM gone WHERE number = ?1 OR number = ?2")?.execute([idn, gnd])?;
    }
    let kind = new.record_type.map(RecordType::code);
    let codes = new.entity_codes.join(" ");
    // A record whose names are as they were keeps its id, and with it its words.
    let mut kept = None;
    for row in &rows {
        let sql = "DELETE FROM records WHERE id = ?1 AND type IS ?2 AND heading = ?3 AND variants = ?4";
        let same = params![row.id, kind, new.heading, entry.variants];
        if kept.is_none() && connection.prepare_cached(sql)?.execute(same)? > 0 {
            kept = Some(row.id);
        } else {
            remove(connection, words, row)?;
        }
    }
    let id = kept.unwrap_or_else(|| words.add(entry.words));
    let values = params![
        id,
        idn,
        gnd,
        kind,
        codes,
        entry.name_json,
        new.heading,
        new.details,
        new.second_hand,
        entry.variants,
        entry.key
    ];
    // OR FAIL spares each statement a journal of its own; any failure ends the transaction anyway.
    let sql = "INSERT OR FAIL INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
    connection.prepare_cached(sql)?.execute(values)?;
    Ok(())
}
