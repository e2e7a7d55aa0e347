//! The rule `twice-encoded`: UTF-8 that some program took for Windows-1252.

use encoding_rs::WINDOWS_1252;

use crate::record::{Edit, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, composed, excerpt, has_any, text};

/// The first byte of the second sign in each such pair. Most accented text has none.
const SECOND_BLOCKS: [u8; 5] = [0xc2, 0xc5, 0xc6, 0xcb, 0xe2];

pub static RULE: Rule = Rule {
    id: "twice-encoded",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags::ALL,
    title: Text::fixed("Text ist doppelt kodiert", "Text is encoded twice"),
    explanation: Text::fixed(
        "Liest ein Programm UTF-8 als Windows-1252 und speichert es wieder, werden aus jedem Umlaut zwei Zeichen. Das geschieht oft in Excel und in Mails. Der Name ist so nicht mehr zu finden.",
        "If a program reads UTF-8 as Windows-1252 and saves it again, each umlaut becomes two characters. That often happens in Excel and in mail. The name can no longer be found then.",
    ),
    source: "GND-Format",
    wrong: "110 Stadtarchiv$gMÃ¼nchen",
    right: "110 Stadtarchiv$gMünchen",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.unusual_fields() {
        for (position, subfield) in field.subfields.iter().enumerate() {
            // Each such pair begins with a letter that has this first byte.
            if !has_any(&subfield.value, [0xc3]) {
                continue;
            }
            let Some((mut value, is_sure)) = decoded(&subfield.value) else { continue };
            while let Some((again, true)) = decoded(&value) {
                value = again;
            }
            let value = composed(&value);
            let meant = excerpt(&value);
            let message = text!(
                "Doppelt kodierter Text; gemeint ist „{meant}“",
                "Text that is encoded twice; it means \"{meant}\""
            );
            let finding = found.at(Place::Subfield(index, position), message).giving_up(&subfield.value);
            let edit = Edit::set_value(index, position, value);
            if is_sure {
                finding.safe(Purpose::Tidies, [edit]);
            } else {
                finding.review(Purpose::Tidies, [edit]);
            }
        }
    }
}

/// The byte that was read as `sign`, in Windows-1252 or Latin-1.
fn byte_of(sign: char) -> Option<u8> {
    u8::try_from(sign).ok().or_else(|| match WINDOWS_1252.encode(sign.encode_utf8(&mut [0; 4])) {
        (bytes, _, false) => bytes.first().copied(),
        _ => None,
    })
}

/// The character whose bytes `signs` begin with, and how many they are.
fn character_at(signs: &[char]) -> Option<(char, usize)> {
    let length = match signs[0] {
        'Â'..='ß' => 2,
        'à'..='ï' => 3,
        'ð' => 4,
        _ => return None,
    };
    let bytes: Vec<u8> = signs.get(..length)?.iter().map(|sign| byte_of(*sign)).collect::<Option<_>>()?;
    Some((str::from_utf8(&bytes).ok()?.chars().next()?, length))
}

/// `value` read anew, and whether that is beyond doubt. `Fuß“` has such a pair of signs by chance, so one counts
/// only inside a word, beside another, or if it is one of those that no language has.
fn decoded(value: &str) -> Option<(String, bool)> {
    if !has_any(value, SECOND_BLOCKS) {
        return None;
    }
    let signs: Vec<char> = value.chars().collect();
    let mut plain = String::new();
    let (mut is_shown, mut has_others) = (false, false);
    let mut at = 0;
    while at < signs.len() {
        let Some((character, length)) = character_at(&signs[at..]) else {
            has_others |= !signs[at].is_ascii();
            plain.push(signs[at]);
            at += 1;
            continue;
        };
        let rest = &signs[at + length..];
        let is_capital_in_word = matches!(signs[at], 'Ã' | 'Ä' | 'Å' | 'È' | 'Ì')
            && (at > 0 && signs[at - 1].is_lowercase() || rest.first().is_some_and(|next| next.is_lowercase()));
        let has_neighbour = !rest.is_empty() && character_at(rest).is_some();
        let is_telling = signs[at..].starts_with(&['â', '€'])
            || matches!(signs[at], 'Ã' | 'Â' | 'Ì') && !"“”’‘»«…–—›‹".contains(signs[at + 1]);
        let ends_word_in_capitals = at > 0 && signs[at - 1].is_uppercase() && signs[at + 1] == '\u{a0}';
        is_shown |= has_neighbour || (is_capital_in_word || is_telling) && !ends_word_in_capitals;
        plain.push(character);
        at += length;
    }
    is_shown.then_some((plain, !has_others))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pair_of_signs_by_chance_is_left_alone() {
        for right in [
            "„Zu Fuß“",
            "«IRMÃ»",
            "IRMÃ\u{a0}MARIA",
            "CAFÉ…",
            "SÃO PAULO",
            "Österreich – Ungarn",
            "„Ä“",
            "Łódź",
            "Váš š",
        ] {
            assert_eq!(decoded(right), None, "{right}");
        }
        for meant in ["München", "Österreich", "Straße 1–3", "Łódź", "Москва", "北京", "Mu\u{308}ller", "città"]
        {
            let wrong = WINDOWS_1252.decode_without_bom_handling(meant.as_bytes()).0;
            assert_eq!(decoded(&wrong), Some((meant.to_owned(), true)), "{wrong}");
        }
    }
}
