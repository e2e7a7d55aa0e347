//! Finds the words of a value in a result, which may have split it, joined it to others or put markers between.

/// They belong to some spelling of a date or a number: `ca. 1500`, `; ID: gnd/…`, `(uri)…`.
const FILLERS: [&str; 4] = ["ca", "ID", "gnd", "uri"];

/// The runs of letters and digits in `value`, without the code behind a `$`.
pub fn words(value: &str) -> impl Iterator<Item = &str> {
    let parts = value.split('$').enumerate();
    let uncoded = parts.map(|(place, part)| if place == 0 { part } else { part.get(1..).unwrap_or(part) });
    let words = uncoded.flat_map(|part| part.split(|letter: char| !letter.is_alphanumeric()));
    words.filter(|word| !word.is_empty() && !FILLERS.contains(word))
}

/// Whether `wanted` stands in `text`, and is not just a piece of a longer word there.
pub fn stands_in(wanted: &str, text: &str) -> bool {
    let Some(first) = wanted.bytes().next() else { return true };
    let Some(last_start) = text.len().checked_sub(wanted.len()) else { return false };
    if last_start == 0 {
        return wanted == text;
    }
    let bytes = text.as_bytes();
    for start in memchr::memchr_iter(first, &bytes[..=last_start]) {
        if !bytes[start..].starts_with(wanted.as_bytes()) {
            continue;
        }
        let is_behind_marker = start >= 2 && bytes[start - 2] == b'$';
        let begins = is_behind_marker || !text[..start].ends_with(char::is_alphanumeric);
        if begins && !text[start + wanted.len()..].starts_with(char::is_alphanumeric) {
            return true;
        }
    }
    false
}
