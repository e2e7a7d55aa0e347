//! Unicode forms, accent folding, and stand-ins for characters that must not reach a terminal.

use std::borrow::Cow;

use unicode_normalization::char::{compose, decompose_canonical, is_combining_mark};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick, is_nfd_quick};

use super::bytes::{find_byte_from, has_byte_from, has_control_or};

/// Whether accented letters are one character or a letter and its marks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    #[default]
    Nfc,
    Nfd,
}

impl Form {
    /// The form that `text` shows, if it has any letter that tells them apart.
    pub fn of(text: &str) -> Option<Form> {
        if let Cow::Owned(composed) = composed(text)
            && composed.chars().count() < text.chars().count()
        {
            return Some(Form::Nfd);
        }
        // ASCII is the same in both.
        let mut rest = text;
        while let Some(start) = find_byte_from(rest.as_bytes(), 0x80) {
            rest = &rest[start..];
            let (run, behind) = rest.split_at(rest.bytes().position(|byte| byte.is_ascii()).unwrap_or(rest.len()));
            if Form::Nfd.apply(run) != run {
                return Some(Form::Nfc);
            }
            rest = behind;
        }
        None
    }

    pub fn apply(self, text: &str) -> Cow<'_, str> {
        match self {
            Form::Nfc => composed(text),
            Form::Nfd if text.is_ascii() || is_nfd_quick(text.chars()) == IsNormalized::Yes => Cow::Borrowed(text),
            Form::Nfd => Cow::Owned(text.nfd().collect()),
        }
    }
}

/// The first combining mark. The characters before it stay as they are in NFC, unless a later one follows them.
const FIRST_MARK: char = '\u{300}';

/// What `FIRST_MARK` begins with in UTF-8. No earlier character has this byte or a higher one.
const FIRST_MARK_BYTE: u8 = 0xcc;

/// False means that `text` is in NFC, and so is whatever is put together from its parts.
#[inline]
pub fn may_need_composing(text: &str) -> bool {
    has_byte_from(text, FIRST_MARK_BYTE)
}

#[inline]
pub fn composed(text: &str) -> Cow<'_, str> {
    if may_need_composing(text) { compose_runs(text) } else { Cow::Borrowed(text) }
}

/// Normalises each run of characters from `FIRST_MARK` on, together with the one character before it.
fn compose_runs(text: &str) -> Cow<'_, str> {
    let mut result = String::new();
    let (mut copied, mut end) = (0, 0);
    while let Some(skipped) = find_byte_from(&text.as_bytes()[end..], FIRST_MARK_BYTE) {
        let first = end + skipped;
        let start = first - text[..first].chars().next_back().map_or(0, char::len_utf8);
        end = text[first..].find(|letter| letter < FIRST_MARK).map_or(text.len(), |length| first + length);
        let run = &text[start..end];
        let letter = accented_letter(run);
        if letter.is_none() && is_nfc_quick(run.chars()) == IsNormalized::Yes {
            continue;
        }
        result.reserve(text.len() - copied);
        result.push_str(&text[copied..start]);
        match letter {
            Some(letter) => result.push(letter),
            None => result.extend(run.nfc()),
        }
        copied = end;
    }
    if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(result + &text[copied..]) }
}

/// The commonest run is an ASCII letter with one accent, which a single look-up composes.
fn accented_letter(run: &str) -> Option<char> {
    let mut letters = run.chars();
    match (letters.next(), letters.next(), letters.next()) {
        (Some(letter), Some(accent), None) if letter.is_ascii() => compose(letter, accent),
        _ => None,
    }
}

/// Lower case without accents, for comparing and searching.
pub fn folded(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut plain = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_ascii() { plain.push(letter.to_ascii_lowercase()) } else { push_folded(letter, &mut plain) }
    }
    plain
}

fn push_folded(letter: char, plain: &mut String) {
    if let Some(vowel) = without_umlaut(letter) {
        plain.push(vowel);
    } else {
        decompose_canonical(letter, |part| {
            if part.is_ascii() {
                plain.push(part.to_ascii_lowercase());
            } else if !is_combining_mark(part) {
                for lower in part.to_lowercase() {
                    push_plain(lower, plain);
                }
            }
        });
    }
}

/// The commonest letters need no table.
fn without_umlaut(letter: char) -> Option<char> {
    match letter {
        'ä' | 'Ä' => Some('a'),
        'ö' | 'Ö' => Some('o'),
        'ü' | 'Ü' => Some('u'),
        _ => None,
    }
}

fn push_plain(letter: char, plain: &mut String) {
    match letter {
        'ß' => plain.push_str("ss"),
        'æ' => plain.push_str("ae"),
        'œ' => plain.push_str("oe"),
        'ø' => plain.push('o'),
        'ł' => plain.push('l'),
        'đ' => plain.push('d'),
        'ı' => plain.push('i'),
        '\u{98}' | '\u{9c}' => {}
        other => plain.push(other),
    }
}

/// The folded words of `parts` with one blank between them.
pub fn key_of<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let mut parts = parts.into_iter().peekable();
    let mut key = String::with_capacity(parts.peek().map_or(0, |first| first.len() + 1));
    for part in parts {
        push_words(part, &mut key);
    }
    key.pop();
    key
}

/// Adds each word with a blank behind it.
fn push_words(text: &str, key: &mut String) {
    for letter in text.chars() {
        match letter {
            'a'..='z' | '0'..='9' => key.push(letter),
            'A'..='Z' => key.push(letter.to_ascii_lowercase()),
            '\0'..='\x7f' => end_word(key),
            _ => push_beyond_ascii(letter, key),
        }
    }
    end_word(key);
}

#[inline]
fn end_word(key: &mut String) {
    if key.as_bytes().last().is_some_and(|last| *last != b' ') {
        key.push(' ');
    }
}

#[cold]
fn push_beyond_ascii(letter: char, key: &mut String) {
    if let Some(vowel) = without_umlaut(letter) {
        return key.push(vowel);
    }
    let mut letters = String::new();
    push_folded(letter, &mut letters);
    for letter in letters.chars() {
        if letter.is_alphanumeric() { key.push(letter) } else { end_word(key) }
    }
}

/// The words of a name in small letters, with the accents and signs that make another name: `Münster`, `C++`.
pub fn spelling_of<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let mut words: Vec<String> = Vec::new();
    for part in parts {
        let part = part.replace(['\u{98}', '\u{9c}'], "").to_lowercase();
        let cut = part.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c) && !matches!(c, '+' | '#'));
        words.extend(cut.filter(|word| !word.is_empty()).map(|word| composed(word).into_owned()));
    }
    words.join(" ")
}

pub fn with_umlauts_spelled_out(text: &str) -> String {
    text.to_lowercase().replace('ä', "ae").replace('ö', "oe").replace('ü', "ue")
}

/// A key in which `ue` is `u`, as `ü` is already, and so for the other umlauts.
pub fn loose(key: &str) -> Cow<'_, str> {
    let is_spelled_out = |pair: &[u8]| matches!(pair, [b'a' | b'o' | b'u', b'e']);
    if !key.as_bytes().windows(2).any(is_spelled_out) {
        return key.into();
    }
    key.replace("ae", "a").replace("oe", "o").replace("ue", "u").into()
}

/// Characters without a shape that slip in by copying. Joiners and direction marks have a job in
/// other scripts and are not among them.
pub fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// A visible stand-in for a character that would drive the terminal, reorder the line or hide.
pub fn symbol_for(character: char) -> Option<char> {
    match character {
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)),
        '\x7f' => Some('␡'),
        '\u{98}' => Some('‹'),
        '\u{9c}' => Some('›'),
        '\u{80}'..='\u{9f}' | '\u{2028}' | '\u{2029}' => Some('␦'),
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => Some('⇄'),
        _ if is_invisible(character) => Some('·'),
        _ => None,
    }
}

/// `text` as it may be shown, character for character.
pub fn visible(text: &str) -> Cow<'_, str> {
    let is_plain = !has_control_or(text, []) && !has_byte_from(text, 0x7f);
    if !is_plain && text.chars().any(|c| symbol_for(c).is_some()) {
        text.chars().map(|c| symbol_for(c).unwrap_or(c)).collect()
    } else {
        Cow::Borrowed(text)
    }
}

/// The start of `text`, to quote it in a message.
pub fn excerpt(text: &str) -> String {
    let end = text.char_indices().nth(40).map_or(text.len(), |(end, _)| end);
    format!("{}{}", visible(&text[..end]), if end < text.len() { "…" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn composing_by_runs_equals_composing_the_whole() {
        for text in ["Ko\u{308}ln", "\u{308}a", "a\u{323}\u{302}b\u{1100}\u{1161}e\u{301}", "=\u{338}"] {
            assert_eq!(composed(text), text.nfc().collect::<String>());
        }
    }

    #[test]
    fn any_letter_and_any_accent_compose_as_in_the_whole() {
        for letter in ['a', 'E', 'u', '<', ' ', 'ü', 'Å', 'ſ', '\u{2126}'] {
            for accent in '\u{2f0}'..'\u{380}' {
                let text = format!("{letter}{accent}ö{letter}{accent}\u{323}");
                assert_eq!(composed(&text), text.nfc().collect::<String>());
            }
        }
    }

    #[test]
    fn folding_ignores_case_accents_and_form() {
        assert_eq!(folded("Universite\u{301} LUMIÈRE Łódź Preußen"), "universite lumiere lodz preussen");
    }

    #[test]
    fn a_key_has_the_folded_words_of_all_parts() {
        assert_eq!(key_of(["„Groß-KÖLN“ – ", "", "\u{98}L'\u{9c}E\u{301}te\u{301}, 2."]), "gross koln l ete 2");
        assert_eq!(key_of([" - "]), "");
    }

    #[test]
    fn control_codes_become_symbols() {
        assert_eq!(visible("a\x1b]2;b\x07\u{9b}\u{202e}"), "a␛]2;b␇␦⇄");
    }
}
