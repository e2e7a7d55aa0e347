//! [`Import`]: adds entries to the index in transactions, so that an interruption keeps what came before it.

use rusqlite::{Connection, params};

use super::{Entry, Index};
use crate::text::Fallible;

const ENTRIES_PER_TRANSACTION: usize = 100_000;

pub struct Import<'a> {
    index: &'a Index,
    uncommitted: usize,
}

impl Index {
    pub fn import(&self) -> Fallible<Import<'_>> {
        let settings = "PRAGMA synchronous = NORMAL; PRAGMA cache_size = -200000; BEGIN IMMEDIATE;
                        INSERT INTO words (words, rank) VALUES ('hashsize', 33554432)";
        self.connection().execute_batch(settings).map_err(|error| self.failure(&error))?;
        Ok(Import { index: self, uncommitted: 0 })
    }
}

impl Import<'_> {
    pub fn add(&mut self, entries: &[Entry]) -> Fallible<()> {
        let connection = self.index.connection();
        self.uncommitted += entries.len();
        let stored = entries.iter().try_for_each(|entry| store(&connection, entry)).and_then(|()| {
            if self.uncommitted >= ENTRIES_PER_TRANSACTION {
                self.uncommitted = 0;
                connection.execute_batch("COMMIT; BEGIN IMMEDIATE")?;
            }
            Ok(())
        });
        stored.map_err(|error| self.index.failure(&error))
    }

    pub fn finish(self) -> Fallible<()> {
        self.index
            .connection()
            .execute_batch("COMMIT; PRAGMA wal_checkpoint(TRUNCATE)")
            .map_err(|error| self.index.failure(&error))
    }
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
    let read = |row: &rusqlite::Row| {
        Ok(Known { id: row.get(0)?, idn: row.get(1)?, gnd: row.get(2)?, second_hand: row.get(3)? })
    };
    connection.prepare_cached(sql)?.query_map([idn, gnd], read)?.collect()
}

fn remove(connection: &Connection, row: &Known) -> rusqlite::Result<()> {
    connection.prepare_cached("DELETE FROM records WHERE id = ?1")?.execute([row.id])?;
    connection.prepare_cached("DELETE FROM words WHERE rowid = ?1")?.execute([row.id]).map(drop)
}

/// Notes that the record with these numbers is no more.
fn withdraw(
    connection: &Connection,
    idn: Option<&str>,
    gnd: Option<&str>,
    successor: Option<&str>,
) -> rusqlite::Result<()> {
    let rows = known(connection, idn, gnd)?;
    let of_rows = rows.iter().flat_map(|row| [row.idn.as_deref(), row.gnd.as_deref()]);
    for number in of_rows.chain([idn, gnd]).flatten() {
        connection.prepare_cached("INSERT OR REPLACE INTO gone VALUES (?1, ?2)")?.execute([Some(number), successor])?;
    }
    rows.iter().try_for_each(|row| remove(connection, row))
}

fn store(connection: &Connection, entry: &Entry) -> rusqlite::Result<()> {
    let new = &entry.authority;
    let (idn, gnd) = (new.idn.as_deref().map(str::to_uppercase), new.gnd.as_deref().map(str::to_uppercase));
    let (idn, gnd) = (idn.as_deref(), gnd.as_deref());
    if new.deleted || new.merged_into.is_some() {
        return withdraw(connection, idn, gnd, new.merged_into.as_deref());
    }
    for former in &entry.former_numbers {
        withdraw(connection, None, Some(former), Some(new.number()))?;
    }
    let mut rows = known(connection, idn, gnd)?;
    rows.sort_by_key(|row| row.second_hand);
    let idn = idn.or_else(|| rows.iter().find_map(|row| row.idn.as_deref()));
    let gnd = gnd.or_else(|| rows.iter().find_map(|row| row.gnd.as_deref()));
    // A link's copy of a name never replaces what is known, but it may bring the other number.
    if let Some((best, others)) = rows.split_first().filter(|_| new.second_hand) {
        others.iter().try_for_each(|row| remove(connection, row))?;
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
    rows.iter().try_for_each(|row| remove(connection, row))?;
    let (kind, codes) = (new.record_type.map(|kind| kind.code()), new.entity_codes.join(" "));
    let values = params![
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
    let id =
        connection.prepare_cached("INSERT INTO records VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")?.insert(values)?;
    connection
        .prepare_cached("INSERT INTO words (rowid, text) VALUES (?1, ?2)")?
        .execute(params![id, entry.words])
        .map(drop)
}
