//! A German compound with hyphens, with blanks and as one word.

use super::{Offers, Pattern, Subject};
use crate::name::{Class, Language, place, words};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "hyphens",
    reason: Text::fixed("mit und ohne Bindestrich", "with and without hyphens"),
    source: "real records",
    example: "Eberhard Karls Universität → Eberhard-Karls-Universität",
    offer,
};

/// A noun that ends a compound and is no compound itself: `Verlag`, but not `Buchverlag`.
fn is_head(word: &str) -> bool {
    words::is_listed(word, Class::Body)
        && words::traits(word).speaks(Language::German)
        && word.len() > 3
        && word.starts_with(char::is_uppercase)
        && word.chars().skip(1).all(char::is_lowercase)
}

/// A proper name, which an adjective such as `Deutscher` or `Bonner` is not.
fn is_name(word: &str) -> bool {
    let is_inflected = ["e", "er", "es", "en"].iter().filter_map(|ending| word.strip_suffix(ending)).any(|stem| {
        ["isch", "lich", "ig", "al", "sch", "ell", "ein", "frei", "neu", "iert"]
            .iter()
            .any(|suffix| stem.to_lowercase().ends_with(suffix))
    });
    let traits = words::traits_of_whole(word);
    word.starts_with(char::is_uppercase)
        && word.chars().all(char::is_alphabetic)
        && !is_inflected
        && !traits.has_any(&[Class::Body, Class::Club, Class::Speech, Class::Link, Class::Article, Class::Civil])
}

/// The words before the head joined to it, if they are a namesake or the name of a publisher.
fn hyphenated(name: &str) -> Option<String> {
    let words: Vec<&str> = name.split(' ').collect();
    let head = words.iter().position(|word| is_head(word)).filter(|head| (1..=3).contains(head))?;
    let is_namesake = head > 1 && words::is(words[0], Class::Forename);
    // `Altes Gymnasium` and `Bonner Stiftung` have adjectives; a publisher's name may end like one.
    let may_be_adjective = ["e", "er", "es", "en"].iter().any(|ending| words[0].ends_with(ending));
    let is_publisher = words[head] == "Verlag" && place::at_either_end(&words[..=head].join(" ")).is_none();
    let is_alone =
        !words::traits(words[0]).has_any(&[Class::Grouping, Class::Subdivision]) && words.get(head + 1) != Some(&"und");
    let is_named = is_namesake
        || head == 1 && is_alone && (is_publisher || !may_be_adjective && words[0].contains(char::is_lowercase));
    (is_named && words[..head].iter().all(|word| is_name(word)))
        .then(|| [&[&*words[..=head].join("-")], &words[head + 1..]].concat().join(" "))
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let is_german = subject.language == Some(Language::German);
    let Some((body, own)) = subject.civil_name().filter(|(_, own)| is_german && !own.contains([',', ':'])) else {
        return;
    };
    if let Some(name) = hyphenated(own) {
        offers.respelled(body, &name);
    }
    let Some(compound) = own.split(' ').find(|word| word.rsplit_once('-').is_some_and(|(_, last)| is_head(last)))
    else {
        return;
    };
    let parts: Vec<&str> = compound.split('-').collect();
    let is_word = |part: &&str| {
        part.len() > 2 && part.starts_with(char::is_uppercase) && part.chars().skip(1).all(char::is_lowercase)
    };
    // In `Johannes Gutenberg-Universität` the word before belongs to it.
    let (before, _) = own.split_once(compound).unwrap_or_default();
    let forename = before.trim_end().rsplit(' ').next().filter(|word| words::is(word, Class::Forename));
    let (other, old) = match (parts.as_slice(), forename) {
        _ if !parts.iter().all(is_word) => return,
        // Half of a longer name would be joined, and half not.
        _ if before.contains(" von ") || forename.is_some_and(|forename| before.trim_end() != forename) => return,
        (_, Some(forename)) => (format!("{forename}-{compound}"), format!("{forename} {compound}")),
        ([.., "Verlag"], _) => (parts.join(" "), compound.to_owned()),
        ([first, head], _) if !words::traits(head).has(Class::University) && !matches!(*head, "Bank" | "Union") => {
            (format!("{first}{}", head.to_lowercase()), compound.to_owned())
        }
        ([first, ..], _) if words::is(first, Class::Forename) => (parts.join(" "), compound.to_owned()),
        _ => return,
    };
    offers.respelled(body, &own.replacen(&old, &other, 1));
}
