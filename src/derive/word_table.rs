//! [`WordTable`]: finds the words and phrases of a data file in a name. In such a file `*word` is the end of a
//! compound, and `_` joins the words of a phrase.

use rustc_hash::FxHashMap;

use crate::text::key_of;

/// One letter before an ending makes no compound.
const SHORTEST_FIRST_PART: usize = 2;

struct Entry<T> {
    /// The words of a phrase behind its first.
    rest: Vec<String>,
    ends_compounds: bool,
    value: T,
}

pub struct WordTable<T> {
    by_first_word: FxHashMap<String, Vec<Entry<T>>>,
}

impl<T: Copy> WordTable<T> {
    pub fn new() -> WordTable<T> {
        WordTable { by_first_word: FxHashMap::default() }
    }

    /// `cell` separates its words by blanks.
    pub fn add(&mut self, cell: &str, value: T) {
        for pattern in cell.split(' ') {
            let key = key_of([pattern]);
            let mut words = key.split(' ').map(str::to_owned);
            let first = words.next().unwrap_or_default();
            let entry = Entry { rest: words.collect(), ends_compounds: pattern.starts_with('*'), value };
            self.by_first_word.entry(first).or_default().push(entry);
        }
    }

    /// What begins with the first of these folded words, and how many it covers. The longest fit counts.
    pub fn at_start(&self, words: &[&str]) -> Option<(T, usize)> {
        let (word, following) = words.split_first()?;
        for (start, _) in word.char_indices().filter(|(start, _)| *start == 0 || *start >= SHORTEST_FIRST_PART) {
            let Some(entries) = self.by_first_word.get(&word[start..]) else { continue };
            let fits = |entry: &&Entry<T>| {
                (start == 0 || entry.ends_compounds)
                    && following.get(..entry.rest.len()).is_some_and(|next| entry.rest == next)
            };
            if let Some(entry) = entries.iter().filter(fits).max_by_key(|entry| entry.rest.len()) {
                return Some((entry.value, 1 + entry.rest.len()));
            }
        }
        None
    }
}
