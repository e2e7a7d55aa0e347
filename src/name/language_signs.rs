//! Tells the language of a name by its words, its letters and its state.

use super::{Certainty, Language, Reading, words};

/// The weights of a word in the name itself, of one in a level above it, and of the state.
const OWN_WORD: u32 = 4;
const PARENT_WORD: u32 = 2;
const STATE: u32 = 3;

impl Language {
    /// `None` where nothing shows it, or as much speaks for another.
    pub fn of<'a>(
        own: &str,
        parents: impl IntoIterator<Item = &'a str>,
        state: Option<Language>,
    ) -> Option<Reading<Language>> {
        let mut scores = [0; Language::COUNT];
        count(own, OWN_WORD, &mut scores);
        for parent in parents {
            count(parent, PARENT_WORD, &mut scores);
        }
        if let Some(language) = state {
            scores[language as usize] += STATE;
        }
        let mut ranking: Vec<(u32, Language)> = scores.into_iter().zip(Language::all()).collect();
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

fn count(text: &str, weight: u32, scores: &mut [u32; Language::COUNT]) {
    for traits in words::traits_of_each(text) {
        for language in Language::all().filter(|language| traits.speaks(*language)) {
            scores[language as usize] += weight;
        }
    }
    let mut has_letter = [false; Language::COUNT];
    for letter in text.chars().filter(|letter| !letter.is_ascii()).flat_map(char::to_lowercase) {
        if let Some(language) = Language::of_letter(letter) {
            has_letter[language as usize] = true;
        }
    }
    // Names of persons and places carry such letters into any language, so they count for less than a word.
    for language in Language::all().filter(|language| has_letter[*language as usize]) {
        scores[language as usize] += weight / 2;
    }
}
