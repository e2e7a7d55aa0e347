//! The mnemonics that MARCMaker and MarcEdit have for what ASCII lacks. As in MARC-8, an accent stands before its
//! letter: `{uml}u`, or in one name, `{uuml}`.

use std::borrow::Cow;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::mnemonics::escape;
use crate::text::{composed, rows};

/// Of several names for a sign, the first is written.
static SIGNS: LazyLock<Vec<(&str, char)>> = LazyLock::new(|| {
    let table = rows(include_str!("../data/mnemonics.tsv"));
    table.filter_map(|[name, number]| Some((name, by_number(number)?))).collect()
});

fn by_number(hexadecimal: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(hexadecimal, 16).ok()?)
}

/// A sign, and the accent that its name includes.
fn named(name: &str) -> Option<(char, Option<char>)> {
    let listed = |name: &str| SIGNS.iter().find(|(own, _)| *own == name).map(|(_, sign)| *sign);
    if let Some(sign) = listed(name).or_else(|| by_number(name.strip_prefix("U+")?)) {
        return Some((sign, None));
    }
    let letter = name.chars().next().filter(char::is_ascii_alphabetic)?;
    Some((letter, Some(listed(&name[1..]).filter(|accent| is_combining_mark(*accent))?)))
}

/// The name in braces that `text` begins with.
fn name_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('{')?;
    Some(&rest[..rest.bytes().take(12).position(|byte| byte == b'}')?])
}

pub fn unknown_names(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices('{').filter_map(|(at, _)| name_at(&text[at..])).filter(|name| named(name).is_none())
}

/// A name of a Cyrillic or Greek letter, or of a byte, which only a reader of MARC-8 could resolve.
pub fn has_other_script(text: &str) -> bool {
    let is_byte = |name: &str| name.len() == 2 && u8::from_str_radix(name, 16).is_ok_and(|byte| byte >= 0xa1);
    unknown_names(text).any(|name| is_byte(name) || name.len() > 2 && (name.ends_with("cy") || name.ends_with("gr")))
}

/// Braces around anything but a known name are text.
pub fn resolved(value: &str) -> Cow<'_, str> {
    if !value.contains('{') {
        return value.into();
    }
    let mut plain = String::new();
    let mut waiting = String::new();
    let mut rest = value;
    while let Some(first) = rest.chars().next() {
        let known = name_at(rest).and_then(|name| Some((name, named(name)?)));
        let (sign, accent) = known.map_or((first, None), |(_, signs)| signs);
        rest = &rest[known.map_or(first.len_utf8(), |(name, _)| name.len() + 2)..];
        if is_combining_mark(sign) && known.is_some_and(|(name, _)| !name.starts_with("U+")) {
            waiting.push(sign);
        } else if accent.is_some() || !waiting.is_empty() {
            let letter: String = [sign].into_iter().chain(accent).chain(waiting.drain(..)).collect();
            plain += &composed(&letter);
        } else {
            plain.push(sign);
        }
    }
    (plain + &waiting).into()
}

/// `value` in ASCII.
pub fn spelled(value: &str) -> String {
    let mut out = String::new();
    let mut letter_start = 0;
    for sign in escape(value).nfd() {
        let name = if sign.is_ascii() { None } else { SIGNS.iter().find(|(_, own)| *own == sign) };
        if !is_combining_mark(sign) {
            letter_start = out.len();
        }
        match name {
            Some((name, _)) if is_combining_mark(sign) => {
                out.insert_str(letter_start, &format!("{{{name}}}"));
                letter_start += name.len() + 2;
            }
            Some((name, _)) => out.extend(["{", name, "}"]),
            None if sign.is_ascii() => out.push(sign),
            None => out += &format!("{{U+{:04X}}}", u32::from(sign)),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_accent_goes_behind_its_letter_and_back() {
        assert_eq!(
            resolved("M{uml}u{eszett}ig {Eacute}{U+0416} {Sammlung} {lcub}uml{rcub}"),
            "Müßig ÉЖ {Sammlung} {uml}"
        );
        for value in ["Łódź", "Việt Nam {x} $", "Жук"] {
            assert!(spelled(value).is_ascii() && composed(&resolved(&spelled(value))) == value, "{}", spelled(value));
        }
    }
}
