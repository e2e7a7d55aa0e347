//! Names that were copied in capitals, as logos and title pages have them.

use super::{Certainty, Class, Number, legal_form, person, words};
use crate::record::date;
use crate::text::folded;

/// A shorter word in capitals may well be an acronym: `EUROSTAT`.
const SHORTEST_PLAIN_WORD: usize = 9;

fn letters(word: &str) -> usize {
    word.chars().filter(|letter| letter.is_alphabetic()).count()
}

fn has_vowel(word: &str) -> bool {
    folded(word).contains(['a', 'e', 'i', 'o', 'u', 'y'])
}

/// Whether the lists know `word` as a noun, a forename or a town.
pub fn is_known_word(word: &str) -> bool {
    const KINDS: [Class; 9] = [
        Class::Body,
        Class::Club,
        Class::Civil,
        Class::Trade,
        Class::Meeting,
        Class::Government,
        Class::Forename,
        Class::Town,
        Class::Speech,
    ];
    letters(word) > 4 && words::traits_of_whole(word).has_any(&KINDS)
}

/// How sure it is that `name` has words in capitals, and not acronyms. `None` if it has small letters.
pub fn in_capitals(name: &str) -> Option<Certainty> {
    // Nearly every name shows it by its second letter.
    if name.as_bytes().get(1).is_some_and(u8::is_ascii_lowercase) {
        return None;
    }
    // `ß` and `GmbH` stay as they are on a logo.
    let is_small = |word: &str| word.contains(|letter: char| letter.is_lowercase() && letter != 'ß');
    let mut parts = name.split([' ', '-']);
    if parts.any(|word| is_small(word) && !legal_form::is_part_of_one(word)) || !name.contains(char::is_uppercase) {
        return None;
    }
    let parts = || name.split([' ', '-', ',']).filter(|word| !is_small(word));
    if parts().any(is_known_word) {
        return Some(Certainty::Likely);
    }
    let spoken = parts().filter(|word| letters(word) > 3 && has_vowel(word)).count();
    (spoken > 1 || parts().any(|word| letters(word) >= SHORTEST_PLAIN_WORD)).then_some(Certainty::Doubtful)
}

/// `name` with a capital only at the start of each word. Acronyms stay, and prepositions get none.
pub fn in_title_case(name: &str) -> String {
    let parts: Vec<&str> = name.split_inclusive([' ', '-', '/', '+']).collect();
    let mut cased = String::new();
    for (position, part) in parts.iter().enumerate() {
        let word = part.trim_end_matches([' ', '-', '/', '+', ',', ':', ';']);
        let traits = words::traits_of_whole(word);
        let is_minor = traits.has_any(&[Class::Link, Class::Article]) && letters(word) > 1 && !word.contains('.');
        let is_before_year = parts.get(position + 1).is_some_and(|next| date::years_in(next).next().is_some());
        let may_be_acronym = letters(word) <= 3 || word.starts_with('(') || letters(word) <= 6 && is_before_year;
        let is_listed = is_minor
            || traits.has_any(&[Class::Month, Class::Town, Class::Meeting, Class::Forename, Class::Club])
                && letters(word) > 2
                && has_vowel(word)
            || matches!(word, "BAD" | "NEW" | "SAN" | "ST." | "DR.");
        let is_listed = is_listed || position > 0 && parts[position - 1] == "BAD ";
        if word == "E.V." {
            cased += &part.replacen('E', "e", 1);
        } else if word.starts_with(|first: char| first.is_ascii_digit()) || is_minor && position > 0 {
            cased += &part.to_lowercase();
        } else if word.contains(|letter: char| letter.is_lowercase() && letter != 'ß')
            || !is_listed && (may_be_acronym || !has_vowel(word) || Number::alone(word).is_some())
        {
            cased += part;
        } else {
            let start = part.find(char::is_alphabetic).unwrap_or(0);
            cased += &part[..start];
            cased += &person::capitalized(&part[start..].to_lowercase());
        }
    }
    cased
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_lose_their_capitals_and_acronyms_keep_them() {
        for (typed, meant) in [
            ("MASCHINENFABRIK ESSLINGEN GmbH", "Maschinenfabrik Esslingen GmbH"),
            ("VEREIN FÜR GESCHICHTE DER STADT BAD ORB", "Verein für Geschichte der Stadt Bad Orb"),
            ("5TH SYMPOSIUM ON BIRDS, ICDE 2012, MAY 3-5, USA", "5th Symposium on Birds, ICDE 2012, May 3-5, USA"),
        ] {
            assert!(in_capitals(typed).is_some(), "{typed}");
            assert_eq!(in_title_case(typed), meant);
        }
        for acronym in ["UNESCO", "EUROSTAT", "BASF AG", "RWTH Aachen", "AC/DC", "1860"] {
            assert_eq!(in_capitals(acronym), None, "{acronym}");
        }
    }
}
