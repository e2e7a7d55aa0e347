//! What the words of a text are, by the word lists: their [`Class`]es and their languages.

use std::ops::Range;

use super::class::Class;
use super::language::Language;
use super::word_lists::LISTS;
pub use super::word_lists::Traits;
use crate::record::nonsort;
use crate::text::{folded, key_of};

/// Words are too short for a search that needs setting up.
fn before_blank(text: &str) -> &str {
    &text[..text.bytes().position(|byte| byte == b' ').unwrap_or(text.len())]
}

fn begins_with_phrase(key: &str, phrase: &str) -> bool {
    key.strip_prefix(phrase).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
}

/// Tells `take` the traits of each word and phrase of `key`, with the bytes that it covers.
fn visit(key: &str, mut take: impl FnMut(Range<usize>, Traits)) {
    let lists = &*LISTS;
    let mut start = 0;
    while start < key.len() {
        let word = before_blank(&key[start..]);
        let mut traits = lists.of_affixes(word);
        if let Some(entry) = lists.entry(word) {
            traits = traits.and(entry.traits);
            for (phrase, traits) in &entry.phrases {
                if begins_with_phrase(&key[start..], phrase) {
                    take(start..start + phrase.len(), *traits);
                }
            }
        }
        take(start..start + word.len(), traits);
        start += word.len() + 1;
    }
}

/// What the words of `text` are, taken together.
pub fn traits(text: &str) -> Traits {
    let mut all = Traits::default();
    visit(&key_of([text]), |_, traits| all = all.and(traits));
    all
}

pub fn traits_of_each(text: &str) -> Vec<Traits> {
    let mut each = Vec::new();
    visit(&key_of([text]), |range, traits| {
        // A single letter is more often an initial than a word.
        if range.len() > 1 {
            each.push(traits);
        }
    });
    each
}

/// What `text` is as one word or phrase.
pub fn traits_of_whole(text: &str) -> Traits {
    whole(text, true)
}

/// Whether `text` as a whole is one word or phrase of `class`.
pub fn is(text: &str, class: Class) -> bool {
    whole(text, LISTS.has_affixes(class)).has(class)
}

fn whole(text: &str, with_affixes: bool) -> Traits {
    let lists = &*LISTS;
    let first = before_blank(text);
    let mut key = key_of([first]);
    if first.len() < text.len() {
        // Few words begin a phrase, so the rest of a long name is seldom folded.
        let has_more_words = !key.is_empty() && text[first.len()..].bytes().any(|byte| byte.is_ascii_alphanumeric());
        if has_more_words && lists.entry(before_blank(&key)).is_none_or(|entry| entry.phrases.is_empty()) {
            return Traits::default();
        }
        key = key_of([text]);
    }
    let word = before_blank(&key);
    let entry = lists.entry(word);
    if word.len() < key.len() {
        let phrases = entry.iter().flat_map(|entry| &entry.phrases).filter(|(phrase, _)| *phrase == key);
        return phrases.fold(Traits::default(), |all, (_, traits)| all.and(*traits));
    }
    let listed = entry.map(|entry| entry.traits).unwrap_or_default();
    if with_affixes { listed.and(lists.of_affixes(word)) } else { listed }
}

/// Whether the list has `word` itself in `class`, and not only its start or its end.
pub fn is_listed(word: &str, class: Class) -> bool {
    LISTS.entry(&folded(word)).is_some_and(|entry| entry.traits.has(class))
}

/// Whether the first word of `text` is of `class`.
pub fn begins_with(text: &str, class: Class) -> bool {
    is(before_blank(text), class)
}

/// Whether `text` names an organ and no more: `Stadtrat`, `Vorstand`.
pub fn is_organ(text: &str) -> bool {
    traits_of_whole(text).has_any(&[Class::Organ, Class::Government])
}

/// Whether `text` is such a word itself, and no compound: `Vorstand`, but not `Weltparlament`.
pub fn is_listed_organ(text: &str) -> bool {
    is_listed(text, Class::Organ) || is_listed(text, Class::Government)
}

/// Whether the head of `text` is of `class`: its last word in Germanic names, its first in Romance ones.
pub fn head_is(text: &str, class: Class) -> bool {
    const HEAD_FIRST: [Language; 5] =
        [Language::French, Language::Italian, Language::Spanish, Language::Portuguese, Language::Other];
    let key = key_of([text]);
    let mut is_head = false;
    visit(&key, |range, traits| {
        let leads = || range.start == 0 && HEAD_FIRST.iter().any(|language| traits.speaks(*language));
        is_head |= traits.has(class) && (range.end == key.len() || leads());
    });
    is_head
}

/// The length of the article that `name` begins with.
pub fn article_length(name: &str) -> Option<usize> {
    const LONGEST_ARTICLE: usize = 3;
    let end = name.find([' ', '\'', '’'])?;
    if end > LONGEST_ARTICLE || !is(&name[..end], Class::Article) {
        return None;
    }
    let elided = !name[end..].starts_with(' ');
    let length = if elided { end + name[end..].chars().next()?.len_utf8() } else { end };
    let word = folded(&name[..end]);
    // `A`, `I` and `De` begin too many names in which they are no article.
    let is_article =
        (word == "l") == elided && !word.ends_with(['.', ',']) && !matches!(&*word, "a" | "an" | "i" | "de" | "t");
    (is_article && !name[length..].trim().is_empty() && !begins_with_proper_name(name)).then_some(length)
}

/// `Los Angeles` has no article.
fn begins_with_proper_name(name: &str) -> bool {
    let mut is_proper = false;
    visit(&key_of([name]), |range, traits| is_proper |= range.start == 0 && traits.has(Class::Proper));
    is_proper
}

/// `name` with its leading article marked as not sorting.
pub fn with_article_marked(name: &str) -> String {
    match article_length(name) {
        Some(length) if !nonsort::has_marks(name) => nonsort::mark(name, length),
        _ => name.to_owned(),
    }
}

/// `text` without the prepositions, articles and commas at its ends.
pub fn without_loose_ends(text: &str) -> String {
    let mut words: Vec<&str> = text.split_whitespace().collect();
    let is_loose = |word: &&str| {
        !word.starts_with(char::is_uppercase) && is(word, Class::Link) || matches!(*word, "," | "-" | "–" | "/")
    };
    while words.last().is_some_and(is_loose) {
        words.pop();
    }
    let start = words.iter().take_while(|word| is_loose(word)).count();
    words[start..].join(" ").trim_matches([',', ' ']).replace(" ,", ",")
}
