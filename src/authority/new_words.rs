//! [`NewWords`]: the rows that wait to be written to the tables of words and names.

use rusqlite::Connection;

use super::words::row_of;

/// FTS5 slows down with more at once.
const WORDS_AT_ONCE: usize = 25_000;

/// The words and tokens of the rows added in this transaction. FTS5 is fast only when it gets its rows in rising
/// order with no other statement between them, so they wait until there are many.
#[derive(Default)]
pub struct NewWords {
    last_id: i64,
    rows: Vec<(i64, String, String)>,
}

impl NewWords {
    pub fn begin(connection: &Connection) -> rusqlite::Result<NewWords> {
        connection.execute_batch("BEGIN IMMEDIATE")?;
        let last_id = connection.query_row("SELECT last_id FROM counter", [], |row| row.get(0))?;
        Ok(NewWords { last_id, ..NewWords::default() })
    }

    /// Gives the id of the new record.
    pub fn add(&mut self, heading: &str, words: String, tokens: String) -> i64 {
        self.last_id += 1;
        self.put(self.last_id, heading, words, tokens);
        self.last_id
    }

    pub fn put(&mut self, id: i64, heading: &str, words: String, tokens: String) {
        self.put_row(row_of(id, heading), words, tokens);
    }

    pub fn put_row(&mut self, row: i64, words: String, tokens: String) {
        self.rows.push((row, words, tokens));
    }

    pub fn are_due(&self) -> bool {
        self.rows.len() >= WORDS_AT_ONCE
    }

    pub fn write(&mut self, connection: &Connection) -> rusqlite::Result<()> {
        self.rows.sort_unstable_by_key(|(row, ..)| *row);
        let mut insert = connection.prepare_cached("INSERT INTO words (rowid, text) VALUES (?1, ?2)")?;
        for (row, words, _) in &self.rows {
            insert.execute((row, words))?;
        }
        let mut insert = connection.prepare_cached("INSERT INTO names (rowid, text) VALUES (?1, ?2)")?;
        for (row, _, tokens) in self.rows.drain(..) {
            insert.execute((row, tokens))?;
        }
        Ok(())
    }

    pub fn commit(mut self, connection: &Connection) -> rusqlite::Result<()> {
        connection.execute("UPDATE counter SET last_id = ?1", [self.last_id])?;
        self.write(connection)?;
        connection.execute_batch("COMMIT")
    }
}
