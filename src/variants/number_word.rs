//! The numeral as a word, and a word as a numeral.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Language, Number, Numeral, Position};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "number-word",
    reason: Text::fixed("Zahl als Wort, Zahlwort als Zahl", "a numeral as a word, a word as a numeral"),
    source: "EH-K-09",
    example: "Berufsschule III in Graz → Berufsschule Drei in Graz",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, found)) = subject.numbered() else { return };
    let number = found.number;
    let Some(language) = subject.language else { return };
    let leads = found.position == Position::Leading;
    let other = match (number.numeral, number.ordinal, language) {
        _ if found.position == Position::AfterComma || found.has_label() || number.value > 20 => None,
        (Numeral::Word, ordinal, Language::German | Language::English | Language::Dutch) if ordinal == leads => {
            let digits = number.value.to_string();
            Some(Number { numeral: Numeral::Arabic, stem: &digits, ..number }.in_front(Some(language), false))
        }
        (Numeral::Word, ..) => None,
        _ if body.is_unit() => None,
        (_, false, _) | (_, true, Language::English | Language::Dutch) if number.ordinal == leads => {
            number.words(language).next().map(str::to_owned)
        }
        (_, true, Language::German) if leads => {
            let ending = german_ending(&found.stem());
            ending.and_then(|ending| number.words(language).find(|word| word.ends_with(ending))).map(str::to_owned)
        }
        _ => None,
    };
    if let Some(other) = other {
        offers.name(Rank::Optional, &body.name.with_own_name(found.with_number(&other)));
    }
}

/// A German ordinal takes the ending of the adjective behind it, or that of a noun known to be feminine.
fn german_ending(name: &str) -> Option<&'static str> {
    if let Some((first, _)) = name.split_once(' ')
        && (first.contains("isch") || first.contains("lich"))
        && let Some(ending) = ["er", "es", "e"].into_iter().find(|ending| first.ends_with(ending))
    {
        return Some(ending);
    }
    let noun = name.split(' ').next()?.to_lowercase();
    let is_feminine = ["klinik", "schule", "ung", "kammer"].iter().any(|end| noun.ends_with(end));
    is_feminine.then_some("e")
}
