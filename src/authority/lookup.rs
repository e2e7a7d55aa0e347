//! The [`Index`] as a [`Lookup`]. A failing index answers nothing here; searching and importing say why.

use std::sync::LazyLock;

use rusqlite::{Connection, OptionalExtension, Row};

use super::Index;
use super::index::{COLUMNS, authority};
use super::words::{ID_MASK, key, token};
use crate::name::profile::{name_key, period};
use crate::record::{Authority, Field, Lookup, Profile, Provenance, identifier};
use crate::text::key_of;

/// Most links go to a few targets.
const MOST_REMEMBERED: usize = 30_000;

fn select(condition: &str) -> String {
    format!("SELECT {COLUMNS} FROM records WHERE {condition}")
}

fn by_number(connection: &Connection, number: &str) -> rusqlite::Result<Option<Authority>> {
    static BY_COLUMN: LazyLock<[String; 2]> = LazyLock::new(|| ["idn = ?1", "gnd = ?1"].map(select));
    let idn = identifier::idn_of(number).map(str::to_owned);
    for sql in &BY_COLUMN[usize::from(idn.is_none())..] {
        if let Some(live) = connection.prepare_cached(sql)?.query_row([number], authority).optional()? {
            return Ok(Some(live));
        }
    }
    let mut gone = connection.prepare_cached("SELECT successor FROM gone WHERE number = ?1")?;
    let successor: Option<Option<String>> = gone.query_row([number], |row| row.get(0)).optional()?;
    let gnd = idn.is_none().then(|| number.to_owned());
    Ok(successor.map(|merged_into| Authority {
        idn,
        gnd,
        deleted: merged_into.is_none(),
        merged_into,
        ..Authority::default()
    }))
}

fn profile(row: &Row) -> rusqlite::Result<Profile> {
    let lines =
        |column: usize| Ok::<_, rusqlite::Error>(row.get_ref(column)?.as_str()?.lines().map(str::to_owned).collect());
    let found = authority(row)?;
    Ok(Profile {
        source: Provenance::Index(found.number().to_owned()),
        record_type: found.record_type,
        period: period(found.record_type, found.name.life_dates, &found.details),
        heading: found.heading,
        variants: lines(9)?,
        details: found.details,
        identifiers: lines(10)?,
    })
}

impl Lookup for Index {
    fn by_number(&self, number: &str) -> Option<Authority> {
        let found = self.read(|reader| {
            if let Some(known) = reader.remembered.as_ref().and_then(|remembered| remembered.get(number)) {
                return Ok(known.clone());
            }
            let found = by_number(&reader.connection, &number.to_uppercase())?;
            if let Some(remembered) = reader.remembered.as_mut().filter(|remembered| remembered.len() < MOST_REMEMBERED)
            {
                remembered.insert(number.to_owned(), found.clone());
            }
            Ok(found)
        });
        found.ok()?
    }

    fn by_name(&self, name: &Field) -> Vec<Authority> {
        static SQL: LazyLock<String> = LazyLock::new(|| select("key >= ?1 AND key < ?1 || ' ' LIMIT 500"));
        self.rows(&SQL, [name.bare_key()], authority).unwrap_or_default()
    }

    fn by_heading(&self, name: &Field, heading: &str) -> Vec<Authority> {
        static SQL: LazyLock<String> = LazyLock::new(|| select("key = ?1"));
        let bare = name.bare_key();
        let key = if self.is_migrated() { key(&bare, heading) } else { bare };
        let mut found = self.rows(&SQL, [key], authority).unwrap_or_default();
        found.retain(|other| other.heading == heading || key_of([other.heading.as_str()]) == key_of([heading]));
        found
    }

    fn lookalikes(&self, own: &Profile) -> Vec<Profile> {
        let keys = [name_key(&own.heading, own.record_type)].into_iter().chain(own.identifiers.iter().cloned());
        let sql = format!(
            "SELECT {COLUMNS}, variants, identifiers FROM names CROSS JOIN records ON id = names.rowid & {ID_MASK}
             WHERE names MATCH ?1 LIMIT 2000"
        );
        keys.flat_map(|key| self.rows(&sql, [token(&key)], profile).unwrap_or_default()).collect()
    }
}
