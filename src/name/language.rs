//! The [`Language`] of a name, by its words, its letters and its state.

use super::{Certainty, Reading, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    German,
    English,
    French,
    Italian,
    Dutch,
    Spanish,
    Portuguese,
    Latin,
    /// Known to be none of these.
    Other,
}

const CODES: [(&str, Language); 9] = [
    ("de", Language::German),
    ("en", Language::English),
    ("fr", Language::French),
    ("it", Language::Italian),
    ("nl", Language::Dutch),
    ("es", Language::Spanish),
    ("pt", Language::Portuguese),
    ("la", Language::Latin),
    ("xx", Language::Other),
];

/// The weights of a word in the name itself, of one in a level above it, and of the state.
const OWN_WORD: u32 = 4;
const PARENT_WORD: u32 = 2;
const STATE: u32 = 3;

impl Language {
    pub fn all() -> impl Iterator<Item = Language> {
        CODES.iter().map(|(_, language)| *language)
    }

    pub fn of_code(code: &str) -> Option<Language> {
        CODES.iter().find(|(own, _)| *own == code).map(|(_, language)| *language)
    }

    /// `None` where nothing shows it, or as much speaks for another.
    pub fn of<'a>(
        own: &str,
        parents: impl IntoIterator<Item = &'a str>,
        state: Option<Language>,
    ) -> Option<Reading<Language>> {
        let mut scores = [0; CODES.len()];
        count(own, OWN_WORD, &mut scores);
        for parent in parents {
            count(parent, PARENT_WORD, &mut scores);
        }
        if let Some(language) = state {
            scores[language as usize] += STATE;
        }
        let mut ranking = CODES.map(|(_, language)| (scores[language as usize], language));
        ranking.sort_by_key(|(score, _)| std::cmp::Reverse(*score));
        Some(Certainty::of_lead(ranking[0].0 - ranking[1].0)?.of(ranking[0].1))
    }

    fn of_letter(letter: char) -> Option<Language> {
        match letter {
            'ä' | 'ö' | 'ü' | 'ß' => Some(Self::German),
            'ç' | 'è' | 'ê' | 'î' | 'û' | 'œ' => Some(Self::French),
            'ñ' => Some(Self::Spanish),
            'ã' => Some(Self::Portuguese),
            'å' | 'æ' | 'ø' | 'ý' | 'ð' | 'þ' | '\u{100}'..='\u{24f}' | '\u{370}'..='\u{1fff}' | '\u{3000}'.. => {
                Some(Self::Other)
            }
            _ => None,
        }
    }
}

fn count(text: &str, weight: u32, scores: &mut [u32; CODES.len()]) {
    for traits in words::traits_of_each(text) {
        for (_, language) in CODES {
            scores[language as usize] += if traits.speaks(language) { weight } else { 0 };
        }
    }
    // Names of persons and places carry such letters into any language, so they count for less than a word.
    for (_, language) in CODES {
        if text.chars().flat_map(char::to_lowercase).any(|letter| Language::of_letter(letter) == Some(language)) {
            scores[language as usize] += weight / 2;
        }
    }
}
