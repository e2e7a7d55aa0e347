//! What other systems leave in a text, and the text that it stood for.

use encoding_rs::{MACINTOSH, WINDOWS_1252};
use quick_xml::escape::resolve_html5_entity;
use unicode_normalization::UnicodeNormalization;

use super::unicode::composed;

/// `&CounterClockwiseContourIntegral;` is the longest, but no name has one as long.
const LONGEST_ENTITY: usize = 10;
const TAGS: [&str; 9] = ["i", "b", "em", "strong", "u", "span", "sup", "sub", "p"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Damage {
    /// `&amp;`, or a ligature from a PDF. Each can stand for only one thing.
    Entity,
    /// `<i>`.
    Markup,
    /// `M%C3%BCller`, `M√ºller`, `Mu¨ller`.
    Encoding,
}

/// `text` as it was meant, and the worst that has happened to it. `None` if it is whole.
pub fn mended(text: &str) -> Option<(String, Damage)> {
    let is_address = || text.contains("://") || text.contains("www.");
    let (mut whole, mut worst) = (String::new(), None);
    let mut rest = text;
    while let Some(at) = rest.bytes().position(may_begin_damage) {
        whole += &rest[..at];
        rest = &rest[at..];
        let sign = rest.chars().next()?;
        let is_in_word =
            whole.ends_with(char::is_alphabetic) && rest[sign.len_utf8()..].starts_with(char::is_lowercase);
        let found = match sign {
            '&' => entity(rest).map(|found| (found, Damage::Entity)),
            'ﬀ'..='ﬆ' => Some(((sign.nfkc().collect(), sign.len_utf8()), Damage::Entity)),
            '<' => tag(rest).map(|found| (found, Damage::Markup)),
            '%' if !is_address() => percent_code(rest).map(|found| (found, Damage::Encoding)),
            '\\' => backslash_code(rest).map(|found| (found, Damage::Encoding)),
            '√' | '├' => misread_pair(rest).map(|found| (found, Damage::Encoding)),
            '¨' if whole.ends_with(['a', 'o', 'u', 'A', 'O', 'U']) => {
                Some((("\u{308}".to_owned(), 2), Damage::Encoding))
            }
            '´' if whole.ends_with(char::is_alphabetic) && rest[2..].starts_with(char::is_uppercase) => {
                Some((("'".to_owned(), 2), Damage::Encoding))
            }
            _ if is_in_word => dos_letter(sign).map(|letter| ((letter.to_string(), sign.len_utf8()), Damage::Encoding)),
            _ => None,
        };
        match found {
            Some(((meant, length), damage)) => {
                whole += &meant;
                rest = &rest[length..];
                worst = worst.max(Some(damage));
            }
            None => {
                whole.push(sign);
                rest = &rest[sign.len_utf8()..];
            }
        }
    }
    worst.map(|damage| (composed(&(whole + rest)).into_owned(), damage))
}

/// The last three begin, in UTF-8, the signs beyond ASCII that are looked for.
fn may_begin_damage(byte: u8) -> bool {
    matches!(byte, b'&' | b'<' | b'%' | b'\\' | 0xc2 | 0xe2 | 0xef)
}

/// Each of these functions gives what the start of `text` stands for, and how many bytes that start has.
fn entity(text: &str) -> Option<(String, usize)> {
    let end = text.bytes().take(LONGEST_ENTITY).position(|byte| byte == b';')?;
    let name = &text[1..end];
    let meant = match name.strip_prefix('#') {
        Some(number) => {
            let code = number.strip_prefix(['x', 'X']).map_or(number.parse(), |hex| u32::from_str_radix(hex, 16));
            match code.ok()? {
                // Browsers read these as Windows-1252.
                code @ 0x80..=0x9f => {
                    WINDOWS_1252.decode(&[code as u8]).0.chars().find(|sign| !sign.is_control())?.to_string()
                }
                code => char::from_u32(code).filter(|sign| !sign.is_control())?.to_string(),
            }
        }
        None => resolve_html5_entity(name).filter(|meant| !meant.contains(char::is_control))?.to_owned(),
    };
    Some((meant, end + 1))
}

fn tag(text: &str) -> Option<(String, usize)> {
    let end = text.bytes().take(LONGEST_ENTITY).position(|byte| byte == b'>')?;
    match text[1..end].trim_matches(['/', ' ']) {
        "br" => Some((" ".to_owned(), end + 1)),
        name if TAGS.contains(&name) => Some((String::new(), end + 1)),
        _ => None,
    }
}

fn percent_code(text: &str) -> Option<(String, usize)> {
    let mut bytes = Vec::new();
    while let Some(code) = text.get(3 * bytes.len()..).and_then(|rest| rest.strip_prefix('%')?.get(..2))
        && let Ok(byte @ 0x80..) = u8::from_str_radix(code, 16)
    {
        bytes.push(byte);
    }
    let length = 3 * bytes.len();
    Some((String::from_utf8(bytes).ok().filter(|meant| !meant.is_empty())?, length))
}

fn backslash_code(text: &str) -> Option<(String, usize)> {
    let code = u32::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok()?;
    Some((char::from_u32(code).filter(|sign| !sign.is_control())?.to_string(), "\\u0000".len()))
}

/// UTF-8 that was read as Mac Roman or on a DOS screen.
fn misread_pair(text: &str) -> Option<(String, usize)> {
    let pair: String = text.chars().take(2).collect();
    let bytes =
        if pair.starts_with('√') { MACINTOSH.encode(&pair).0 } else { yore::code_pages::CP850.encode(&pair).ok()? };
    let meant = String::from_utf8(bytes.into_owned()).ok()?;
    meant.starts_with(char::is_alphabetic).then_some((meant, pair.len()))
}

/// The umlauts of DOS, read as Windows-1252.
fn dos_letter(sign: char) -> Option<char> {
    match sign {
        '\u{81}' => Some('ü'),
        '„' => Some('ä'),
        '”' => Some('ö'),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_debris_is_read_back() {
        for damaged in [
            "M&uuml;ller",
            "M&#252;ller",
            "M&#xFC;ller",
            "<i>Müller</i>",
            "M%C3%BCller",
            "M\\u00fcller",
            "M√ºller",
            "M├╝ller",
            "Mu¨ller",
            "M\u{81}ller",
        ] {
            assert_eq!(mended(damaged).unwrap().0, "Müller", "{damaged}");
        }
        for whole in [
            "Müller & Co; Bonn",
            "R&D;",
            "100%",
            "Hessen <Land>",
            "√2",
            "„Haus“",
            "https://x.org/%C3%BC",
            "&#0;",
            "%",
            "&",
        ] {
            assert_eq!(mended(whole), None, "{whole}");
        }
    }
}
