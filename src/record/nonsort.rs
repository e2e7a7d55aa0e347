//! Words that do not sort. A record holds them between MARC's two control codes; PICA spells the
//! same with `@`, Aleph and Alma with `<<…>>`.

use std::borrow::Cow;

use crate::text::{has_any, split_at_sign};

pub const OPEN: char = '\u{98}';
pub const CLOSE: char = '\u{9c}';
/// What both begin with in UTF-8.
pub const FIRST_BYTE: u8 = 0xc2;

pub fn has_marks(text: &str) -> bool {
    has_any(text, [FIRST_BYTE]) && text.contains([OPEN, CLOSE])
}

/// The leading words that do not sort, and the rest with any blank between.
pub fn article_and_rest(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix(OPEN)?.split_once(CLOSE)
}

/// `text` with its first `length` bytes marked as not sorting; a blank stays outside.
pub fn mark(text: &str, length: usize) -> String {
    let (article, rest) = text.split_at(text[..length].trim_end().len());
    format!("{OPEN}{article}{CLOSE}{rest}")
}

pub fn unmarked(text: &str) -> Cow<'_, str> {
    if has_marks(text) { text.replace([OPEN, CLOSE], "").into() } else { text.into() }
}

/// The part that sorts.
pub fn sorting(text: &str) -> &str {
    article_and_rest(text).map_or(text, |(_, rest)| rest.trim_start())
}

/// Where an `@` stands directly before a word and after another. Elsewhere it is a letter of the name.
pub fn at_sign(text: &str) -> Option<usize> {
    let at = memchr::memchr(b'@', text.as_bytes())?;
    let before = text[..at].chars().next_back()?;
    let after = text[at + 1..].chars().next()?;
    let ends_word = !before.is_alphanumeric() || matches!(before, 'ʼ' | 'ʾ');
    let combining = unicode_normalization::char::is_combining_mark(before);
    (ends_word && !combining && !after.is_whitespace() && !text[..at].trim().is_empty()).then_some(at)
}

pub fn from_at_sign(text: &str) -> Option<String> {
    let at = at_sign(text)?;
    Some(mark(&text.replacen('@', "", 1), at))
}

/// PICA can mark leading words only; other marks are dropped.
pub fn to_at_sign(text: &str) -> Cow<'_, str> {
    match article_and_rest(text) {
        Some((article, rest)) if !rest.trim().is_empty() => {
            let word = rest.trim_start();
            format!("{article}{}@{}", &rest[..rest.len() - word.len()], unmarked(word)).into()
        }
        _ => unmarked(text),
    }
}

fn replace_pairs<'a>(text: &'a str, old: [&str; 2], new: [&str; 2]) -> Cow<'a, str> {
    let mut result = String::new();
    let mut rest = text;
    while let Some((before, tail)) = split_at_sign(rest, old[0])
        && let Some((inside, after)) = split_at_sign(tail, old[1])
    {
        result.extend([before, new[0], inside, new[1]]);
        rest = after;
    }
    if result.is_empty() { text.into() } else { (result + rest).into() }
}

#[inline]
pub fn from_brackets(text: &str) -> Cow<'_, str> {
    if has_any(text, [b'<']) { replace_pairs(text, ["<<", ">>"], ["\u{98}", "\u{9c}"]) } else { text.into() }
}

pub fn to_brackets(text: &str) -> Cow<'_, str> {
    if has_marks(text) { replace_pairs(text, ["\u{98}", "\u{9c}"], ["<<", ">>"]) } else { text.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_three_spellings_agree() {
        for (pica, aleph) in [("La @Pensée", "<<La>> Pensée"), ("L'@Aurore", "<<L'>>Aurore")] {
            let marked = from_at_sign(pica).unwrap();
            assert_eq!((&*to_brackets(&marked), &*to_at_sign(&marked)), (aleph, pica));
            assert_eq!(from_brackets(aleph), marked);
        }
    }

    #[test]
    fn an_at_sign_inside_a_name_is_text() {
        for name in ["Arts@Work", "Arts @ Work", "@home", "Cafe\u{301}@Net"] {
            assert_eq!(from_at_sign(name), None, "{name}");
        }
    }
}
