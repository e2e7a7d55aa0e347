//! Finds the words of a value in a result, which may have split it, joined it to others or put markers between.

use crate::text::find_byte;

/// They belong to some spelling of a date or a number: `ca. 1500`, `; ID: gnd/…`, `(uri)…`.
const FILLERS: [&str; 4] = ["ca", "ID", "gnd", "uri"];

/// The runs of letters and digits in `value`, without the code behind a `$`.
pub fn words(value: &str) -> impl Iterator<Item = &str> {
    let mut rest = value;
    std::iter::from_fn(move || {
        while !rest.is_empty() {
            let length = rest.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(rest.len());
            let (word, behind) = rest.split_at(length);
            rest = without_separator(behind);
            if !word.is_empty() && !FILLERS.contains(&word) {
                return Some(word);
            }
        }
        None
    })
}

/// `text` without its first character, and without the code if that is a `$`.
fn without_separator(text: &str) -> &str {
    if let [b'$', code, ..] = text.as_bytes()
        && code.is_ascii_alphanumeric()
    {
        return &text[2..];
    }
    let mut letters = text.chars();
    letters.next();
    letters.as_str()
}

/// Whether `wanted` stands in `text`, and is not just a piece of a longer word there.
pub fn stands_in(wanted: &str, text: &str) -> bool {
    let Some(first) = wanted.bytes().next() else { return true };
    let Some(last_start) = text.len().checked_sub(wanted.len()) else { return false };
    if last_start == 0 {
        return wanted == text;
    }
    let bytes = text.as_bytes();
    let mut from = 0;
    while let Some(start) = find_byte(bytes, from, first)
        && start <= last_start
    {
        let end = start + wanted.len();
        if ends_word(text, end) && begins_word(text, start) && bytes[start..end] == *wanted.as_bytes() {
            return true;
        }
        from = start + 1;
    }
    false
}

fn begins_word(text: &str, place: usize) -> bool {
    match text.as_bytes()[..place] {
        [] | [.., b'$', _] => true,
        [.., before @ ..0x80] => !before.is_ascii_alphanumeric(),
        _ => text.get(..place).is_some_and(|before| !before.ends_with(char::is_alphanumeric)),
    }
}

fn ends_word(text: &str, place: usize) -> bool {
    match text.as_bytes().get(place) {
        None => true,
        Some(behind @ ..0x80) => !behind.is_ascii_alphanumeric(),
        Some(_) => text.get(place..).is_some_and(|behind| !behind.starts_with(char::is_alphanumeric)),
    }
}

/// The rest of a PICA3 `line` whose first subfield is just `value`.
#[inline]
pub fn behind_value<'a>(value: &str, line: &'a str) -> Option<&'a str> {
    let unmarked = if line.starts_with('$') { line.get(2..)? } else { line };
    // Most other values differ in length, which is cheaper to see than their letters.
    if !matches!(unmarked.as_bytes().get(value.len()..)?, [] | [b'$', ..]) {
        return None;
    }
    unmarked.strip_prefix(value)
}
