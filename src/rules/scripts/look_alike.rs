//! The rule `look-alike`: a character only looks like the one that is meant.

use crate::name::Number;
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::kept_rows;
use crate::text::{Text, has_byte_from, text};

pub static RULE: Rule = Rule {
    id: "look-alike",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("1XX 4XX 5XX"),
    title: Text::fixed(
        "Ein Zeichen sieht nur aus wie das gemeinte",
        "A character only looks like the one that is meant",
    ),
    explanation: Text::fixed(
        "Ein kyrillisches о in einem lateinischen Wort, eine Null statt O oder ein kleines l statt I fällt niemandem auf, doch keine Suche findet den Namen.",
        "Nobody notices a Cyrillic о in a Latin word, a zero for an O or a small l for an I, but no search finds the name.",
    ),
    source: "Unicode TR 39",
    wrong: "100 Prоbe, Eva",
    right: "100 Probe, Eva",
    check: Check::Record(check),
};

/// In UTF-8, the letters of Greek and Cyrillic begin with this byte or a higher one.
const FIRST_BYTE_OF_GREEK: u8 = 0xce;

fn check(cx: &Context, found: &mut Findings) {
    let heading = cx.record.heading_position().map(|index| (index, &cx.record.fields[index]));
    let others =
        cx.unusual_fields().filter(|(_, field)| field.tag.is_name() && !field.tag.is_heading() && !field.is_linked());
    for (index, field) in heading.into_iter().chain(others) {
        let is_new_heading = field.tag.is_heading() && !cx.is_old;
        for (position, subfield) in field.subfields.iter().enumerate() {
            let may_have_stand_in = is_new_heading && may_have_stand_in(&subfield.value);
            if !may_have_stand_in && !has_byte_from(&subfield.value, FIRST_BYTE_OF_GREEK)
                || !field.is_name_code(subfield.code)
            {
                continue;
            }
            if !may_have_stand_in && !subfield.value.contains(is_greek_or_cyrillic) {
                continue;
            }
            let mut meant = String::new();
            let mut odd = None;
            for word in subfield.value.split_inclusive(|sign: char| !sign.is_alphanumeric()) {
                let mended =
                    in_one_script(word).or_else(|| if is_new_heading { without_stand_ins(word, field) } else { None });
                meant += mended.as_deref().unwrap_or(word);
                odd = odd
                    .or(mended.and_then(|mended| word.chars().zip(mended.chars()).find(|(own, right)| own != right)));
            }
            let place = Place::Subfield(index, position);
            if let Some((own, right)) = odd {
                let number = u32::from(own);
                let message = text!(
                    "Hier steht {own} (U+{number:04X}) statt {right}",
                    "This has {own} (U+{number:04X}) in the place of {right}"
                );
                found
                    .at(place, message)
                    .hint_if(field.has('U'))
                    .review(Purpose::Guesses, [Edit::set_value(index, position, meant)]);
            } else if has_foreign_letter_in_word(&meant) {
                found
                    .at(
                        place,
                        text!(
                            "Mitten in einem lateinischen Wort steht ein Buchstabe einer anderen Schrift",
                            "A letter of another script stands within a Latin word"
                        ),
                    )
                    .hint_if(cx.is_old);
            } else if is_new_heading
                && field.tag == Tag::PERSON
                && "ad".contains(subfield.code)
                && has_figure_in_word(&meant)
            {
                found.at(place, text!("Im Namen steht eine Ziffer", "The name has a digit in it"));
            }
        }
    }
}

/// Whether it has a digit, or a word that begins with two strokes.
fn may_have_stand_in(name: &str) -> bool {
    let has_strokes = |word: &[u8]| matches!(word, [b'l' | b'I' | b'V' | b'X', b'l' | b'I' | b'V' | b'X', ..]);
    name.bytes().any(|byte| byte.is_ascii_digit()) || name.as_bytes().split(|byte| *byte == b' ').any(has_strokes)
}

fn is_latin(letter: char) -> bool {
    letter.is_alphabetic() && letter < '\u{2b0}'
}

fn is_greek_or_cyrillic(letter: char) -> bool {
    ('\u{370}'..'\u{530}').contains(&letter)
}

/// `word` in the one script that all of its letters can be read in, if it mixes two. `βCarotin` does so on purpose.
fn in_one_script(word: &str) -> Option<String> {
    if !word.contains(is_latin) || !word.contains(is_greek_or_cyrillic) {
        return None;
    }
    let pairs = || kept_rows!("look-alikes.tsv", 2);
    let as_latin =
        |letter: char| pairs().find(|[_, others]| others.contains(letter)).and_then(|[latin, _]| latin.chars().next());
    let as_cyrillic =
        |letter: char| pairs().find(|[latin, _]| latin.contains(letter))?[1].chars().find(|other| *other >= '\u{400}');
    let latin: Option<String> =
        word.chars().map(|own| if is_greek_or_cyrillic(own) { as_latin(own) } else { Some(own) }).collect();
    let is_cyrillic = word.contains(|letter: char| ('\u{400}'..'\u{530}').contains(&letter));
    let cyrillic: Option<String> =
        word.chars().map(|own| if is_latin(own) { as_cyrillic(own) } else { Some(own) }).collect();
    let is_mostly_latin = word.matches(is_latin).count() >= word.matches(is_greek_or_cyrillic).count();
    if is_mostly_latin || cyrillic.is_none() || !is_cyrillic { latin } else { cyrillic }
}

/// `III.` for `lll.`, and `Otto` for `0tto`.
fn without_stand_ins(word: &str, field: &Field) -> Option<String> {
    let bare = word.trim_end_matches(|sign: char| !sign.is_alphanumeric());
    let roman = bare.replace('l', "I");
    // `Il` is an article, and `Ill.` a state.
    let is_numeral =
        bare.len() > 1 && bare.chars().all(|letter| "lIVX".contains(letter)) && !matches!(bare, "Il" | "Ill");
    if is_numeral && roman != bare && Number::alone(&roman).is_some() && (word.ends_with('.') || bare != "ll") {
        return Some(word.replacen(bare, &roman, 1));
    }
    let rest = bare.replacen('0', "", 1);
    let is_word = rest.len() > 2
        && rest.len() < bare.len()
        && rest.chars().skip(1).all(char::is_lowercase)
        && rest.starts_with(char::is_alphabetic)
        && !bare.ends_with('0');
    (is_word && field.tag != Tag::WORK).then(|| word.replacen('0', if bare.starts_with('0') { "O" } else { "o" }, 1))
}

fn has_figure_in_word(name: &str) -> bool {
    name.split(' ').any(|word| {
        word.starts_with(char::is_uppercase)
            && word.ends_with(char::is_lowercase)
            && word.contains(|sign: char| sign.is_ascii_digit())
    })
}

/// `Mьller`, `Groβe`.
fn has_foreign_letter_in_word(name: &str) -> bool {
    let letters: Vec<char> = name.chars().collect();
    letters.windows(3).any(|three| is_latin(three[0]) && is_greek_or_cyrillic(three[1]) && is_latin(three[2]))
}
