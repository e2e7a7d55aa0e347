//! The numeral as a word, and a word as a numeral.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Language, Number, Numeral, Position};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    reason: Text::fixed("Zahl als Wort, Zahlwort als Zahl", "a numeral as a word, a word as a numeral"),
    source: "EH-K-09",
    example: "Berufsschule III in Graz → Berufsschule Drei in Graz",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, found)) = subject.numbered() else { return };
    let (number, language) = (found.number, subject.language.unwrap_or(Language::German));
    let leads = found.position == Position::Leading;
    let other = match (number.numeral, number.ordinal, language) {
        _ if found.position == Position::AfterComma || found.has_label() || number.value > 20 => None,
        (Numeral::Word, ordinal, Language::German | Language::English | Language::Dutch) if ordinal == leads => {
            let digits = number.value.to_string();
            Some(Number { numeral: Numeral::Arabic, stem: &digits, ..number }.in_front(Some(language), false))
        }
        (Numeral::Word, ..) => None,
        _ if body.is_unit => None,
        (_, false, _) | (_, true, Language::English | Language::Dutch) if number.ordinal == leads => {
            number.words(language).next().map(str::to_owned)
        }
        // A German ordinal takes the ending of the adjective behind it.
        (_, true, Language::German) if leads => {
            let stem = found.stem();
            let adjective = stem
                .split_once(' ')
                .map(|(first, _)| first)
                .filter(|first| ["isch", "lich"].iter().any(|suffix| first.contains(suffix)));
            let ending = adjective
                .and_then(|adjective| ["er", "es", "e"].into_iter().find(|ending| adjective.ends_with(ending)));
            let ending = ending.or(stem
                .split(' ')
                .next()
                .filter(|noun| {
                    ["klinik", "schule", "ung", "kammer"].iter().any(|end| noun.to_lowercase().ends_with(end))
                })
                .map(|_| "e"));
            ending.and_then(|ending| number.words(language).find(|word| word.ends_with(ending))).map(str::to_owned)
        }
        _ => None,
    };
    other
        .into_iter()
        .for_each(|other| offers.name(Rank::Optional, &body.name.with_own_name(found.with_number(&other))));
}
