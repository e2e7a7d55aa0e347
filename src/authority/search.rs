//! Searches the index by word beginnings. Ranking all hits of a short query would take seconds, so
//! three cheap look-ups gather candidates and only those are ranked.

use rusqlite::{Row, params};

use super::Index;
use super::entry::{search_words, type_word};
use super::index::{COLUMNS, authority};
use crate::record::{Authority, Lookup, RecordType, identifier};
use crate::text::{Fallible, composed, key_of};

const CANDIDATES: usize = 150;
const MOST_WORDS: usize = 12;
/// Beginnings up to this length have an index of their own; see `prefix` in the schema.
const INDEXED_BEGINNING: usize = 5;

fn with_variants(row: &Row) -> rusqlite::Result<(Authority, String)> {
    Ok((authority(row)?, row.get(8)?))
}

fn has_all(text: &str, words: &[&str]) -> bool {
    words.iter().all(|word| text.split(' ').any(|own| own.starts_with(word)))
}

/// Lower is better; `None` if the record does not match.
fn rank(found: &Authority, variants: &str, query: &str, words: &[&str]) -> Option<u8> {
    let heading = key_of([found.heading.as_str()]);
    if heading == query {
        Some(0)
    } else if found.name.key() == query || found.name.bare_key() == query {
        Some(1)
    } else if variants.lines().any(|variant| key_of([variant]) == query) {
        Some(2)
    } else if heading.starts_with(query) {
        Some(3)
    } else if has_all(&search_words(&found.heading), words) {
        Some(4)
    } else if has_all(&search_words(&format!("{} {variants}", found.heading)), words) {
        Some(5)
    } else {
        None
    }
}

impl Index {
    /// The best `limit` records with a word beginning for each word of `query`, or with that number.
    pub fn search(&self, query: &str, kind: Option<RecordType>, limit: usize) -> Fallible<Vec<Authority>> {
        let number = identifier::bare(query);
        if identifier::is_valid(number)
            && let Some(found) = self.by_number(number)
        {
            let live = match &found.merged_into {
                Some(successor) => self.by_number(successor),
                None => Some(found),
            };
            let fits = |found: &Authority| {
                !found.heading.is_empty() && kind.is_none_or(|kind| found.record_type == Some(kind))
            };
            return Ok(live.into_iter().filter(fits).collect());
        }
        let query = key_of([&*composed(query)]);
        let words: Vec<&str> = query.split_whitespace().take(MOST_WORDS).collect();
        if words.is_empty() {
            return Ok(Vec::new());
        }
        let code = kind.map(RecordType::code);
        let most = CANDIDATES.max(limit) as i64;
        let by_key = format!(
            "SELECT {COLUMNS} FROM records WHERE key >= ?1 AND key <= ?2 AND (?3 IS NULL OR type = ?3) LIMIT ?4"
        );
        let mut candidates =
            self.rows(&by_key, params![query, format!("{query}\u{10ffff}"), code, most], with_variants)?;
        // The key leaves out qualifiers and dates, with which the query may end.
        for (end, _) in query.match_indices(' ').take(MOST_WORDS) {
            candidates.extend(self.rows(&by_key, params![&query[..end], &query[..end], code, most], with_variants)?);
        }
        // Words hold only letters and digits, so quoting them is all the escaping they need.
        let by_words = |longest_beginning: usize| {
            let term =
                |word: &&str| format!("\"{word}\"{}", if word.chars().count() > longest_beginning { "" } else { "*" });
            let terms: Vec<String> =
                words.iter().map(term).chain(kind.map(|kind| format!("\"{}\"", type_word(kind)))).collect();
            let sql = format!(
                "SELECT {COLUMNS} FROM words CROSS JOIN records ON id = words.rowid WHERE words MATCH ?1 LIMIT ?2"
            );
            self.rows(&sql, params![terms.join(" "), most], with_variants)
        };
        // A long beginning of a common word is slow to look up, but then the word itself finds enough.
        let whole = by_words(INDEXED_BEGINNING)?;
        if (whole.len() as i64) < most && words.iter().any(|word| word.chars().count() > INDEXED_BEGINNING) {
            candidates.extend(by_words(usize::MAX)?);
        }
        candidates.extend(whole);
        let mut ranked: Vec<(u8, Authority)> = candidates
            .into_iter()
            .filter_map(|(found, variants)| Some((rank(&found, &variants, &query, &words)?, found)))
            .collect();
        ranked.sort_by(|(a_rank, a), (b_rank, b)| {
            (a_rank, a.heading.len(), &a.heading, a.number()).cmp(&(b_rank, b.heading.len(), &b.heading, b.number()))
        });
        ranked.dedup_by(|(_, a), (_, b)| a.number() == b.number());
        Ok(ranked.into_iter().map(|(_, found)| found).take(limit).collect())
    }
}
