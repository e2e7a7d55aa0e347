//! The word lists of `data/words.tsv`. There `*word` is the end of a compound, `word*` its start,
//! and `_` joins the words of a phrase.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Language;
use crate::gazetteer;
use crate::record::{date, nonsort};
use crate::text::{folded, key_of, rows};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Names a military unit and nothing else.
    Unit,
    /// Names a military unit, but civil bodies too.
    Formation,
    Martial,
    /// Show the arm that a unit belongs to.
    Naval,
    Aerial,
    Ground,
    Force,
    /// Makes a body follow the general rules, whoever runs it.
    Civil,
    /// An organ that only a jurisdiction has.
    Government,
    Organ,
    /// Shows that a name is no jurisdiction's.
    Body,
    /// The same, beyond doubt.
    Private,
    /// Shows that it is one.
    Regional,
    /// Begins the name of a part of a body.
    Subdivision,
    /// A part of a church that is known by its own name.
    Diocese,
    /// Is run by a town.
    Municipal,
    StateRun,
    /// An adjective that says only who runs a body.
    Official,
    University,
    /// Has its founding year, or another body, in its name.
    Club,
    /// A number beside it counts bodies of its kind.
    Countable,
    /// A number beside it may count, or be part of a proper name: `Gruppe 47`.
    Grouping,
    /// Makes a proper name or an address of the number behind it: `Agenda 21`.
    Naming,
    /// Is counted by letters.
    Lettered,
    Feminine,
    /// Forms a set phrase with the number before it: `20. Jahrhundert`, `Third World`.
    Fixed,
    /// Has no list here: these are the names that dates are read with.
    Month,
    /// A forename that a regnal number follows.
    Ruler,
    /// Stands before such a forename.
    Title,
    Forename,
    /// Stands between forename and surname.
    Particle,
    /// Has no list here: these are the towns of the gazetteer.
    Town,
    Saint,
    /// Its full stop ends no level.
    Abbreviation,
    /// Announces a date.
    Dating,
    /// Announces a number: `Nr.`
    Label,
    /// Names a conference or the like.
    Meeting,
    /// As a qualifier it says what a body is, not whose.
    Generic,
    /// Stands before its founder's name: `Verlag`, `Druckerei`.
    Trade,
    /// Is counted in thousands, so that no number behind it is a year.
    Serial,
    /// Stands before a jurisdiction's name, and is no part of its heading.
    TownTitle,
    /// The same for a member state.
    StateTitle,
    /// A proper name whose first word only looks like an article.
    Proper,
    /// Follows a forename, and is no surname.
    Byname,
    /// Follows the word for an institution, and is no town.
    Quarter,
    /// Begins the title of a conference's publication.
    Proceedings,
    /// A conference whose ordinal is part of its name.
    Council,
    /// Follows a town's name in brackets or behind a preposition; only the GND knows which.
    River,
    /// A form of address that belongs to a personal name: `Tante Anne`.
    Address,
    /// Stands before a name, and is no part of it.
    Degree,
    /// Tells a son from his father, in an addition to the name.
    Suffix,
    /// Does the same as part of a Portuguese surname.
    Kinship,
    /// Says what kind of family it is.
    Family,
    /// Begins the name of a territory that the church ruled.
    Territory,
    /// A form of a work that qualifies its title.
    Form,
    /// Makes a date approximate.
    About,
    /// Represents a state in another.
    Embassy,
    /// Represents it in a town.
    Consulate,
    /// A court of a German Land.
    StateCourt,
    /// A court of the whole of Germany.
    NationalCourt,
    /// An office, by its masculine title.
    Office,
    /// As a qualifier, it says that a body makes music.
    Ensemble,
    /// As a qualifier, it says that a body is a firm.
    Firm,
    /// A part of a vehicle, which has the same qualifier as a vehicle.
    VehiclePart,
    /// A byname that follows a personal name without a preposition.
    Cognomen,
    Article,
    Link,
    /// Only shows a language.
    Speech,
}

const CLASSES: [(&str, Class); 66] = [
    ("cognomen", Class::Cognomen),
    ("vehiclepart", Class::VehiclePart),
    ("firm", Class::Firm),
    ("ensemble", Class::Ensemble),
    ("office", Class::Office),
    ("national-court", Class::NationalCourt),
    ("state-court", Class::StateCourt),
    ("consulate", Class::Consulate),
    ("embassy", Class::Embassy),
    ("about", Class::About),
    ("form", Class::Form),
    ("territory", Class::Territory),
    ("family", Class::Family),
    ("kinship", Class::Kinship),
    ("suffix", Class::Suffix),
    ("degree", Class::Degree),
    ("address", Class::Address),
    ("river", Class::River),
    ("council", Class::Council),
    ("proceedings", Class::Proceedings),
    ("quarter", Class::Quarter),
    ("byname", Class::Byname),
    ("proper", Class::Proper),
    ("state-title", Class::StateTitle),
    ("town-title", Class::TownTitle),
    ("serial", Class::Serial),
    ("trade", Class::Trade),
    ("official", Class::Official),
    ("saint", Class::Saint),
    ("naval", Class::Naval),
    ("aerial", Class::Aerial),
    ("ground", Class::Ground),
    ("private", Class::Private),
    ("regional", Class::Regional),
    ("subdivision", Class::Subdivision),
    ("diocese", Class::Diocese),
    ("municipal", Class::Municipal),
    ("state-run", Class::StateRun),
    ("university", Class::University),
    ("club", Class::Club),
    ("grouping", Class::Grouping),
    ("naming", Class::Naming),
    ("title", Class::Title),
    ("forename", Class::Forename),
    ("particle", Class::Particle),
    ("abbreviation", Class::Abbreviation),
    ("speech", Class::Speech),
    ("unit", Class::Unit),
    ("formation", Class::Formation),
    ("martial", Class::Martial),
    ("force", Class::Force),
    ("civil", Class::Civil),
    ("government", Class::Government),
    ("organ", Class::Organ),
    ("body", Class::Body),
    ("countable", Class::Countable),
    ("lettered", Class::Lettered),
    ("feminine", Class::Feminine),
    ("fixed", Class::Fixed),
    ("ruler", Class::Ruler),
    ("dating", Class::Dating),
    ("label", Class::Label),
    ("meeting", Class::Meeting),
    ("generic", Class::Generic),
    ("article", Class::Article),
    ("link", Class::Link),
];

/// The classes and languages that words belong to, as bits.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traits {
    classes: u128,
    languages: u16,
}

impl Traits {
    fn of(class: Class, language: Option<Language>) -> Traits {
        Traits { classes: 1 << class as u32, languages: language.map_or(0, |language| 1 << language as u8) }
    }

    pub fn has(self, class: Class) -> bool {
        self.classes & 1 << class as u32 != 0
    }

    pub fn has_any(self, classes: &[Class]) -> bool {
        classes.iter().any(|class| self.has(*class))
    }

    pub fn speaks(self, language: Language) -> bool {
        self.languages & 1 << language as u8 != 0
    }

    fn and(self, other: Traits) -> Traits {
        Traits { classes: self.classes | other.classes, languages: self.languages | other.languages }
    }
}

/// No listed start or ending is shorter.
const SHORTEST_AFFIX: usize = 3;

/// By their outermost letters, so that a word takes one look-up at each end.
type Affixes = FxHashMap<[u8; SHORTEST_AFFIX], Vec<(String, Traits)>>;

#[derive(Default)]
struct Lists {
    whole: FxHashMap<String, Traits>,
    endings: Affixes,
    starts: Affixes,
    /// By their first word.
    phrases: FxHashMap<String, Vec<(String, Traits)>>,
}

impl Lists {
    fn add(&mut self, word: &str, traits: Traits) {
        let key = key_of([word]);
        if let Some((first, _)) = key.split_once(' ') {
            self.phrases.entry(first.to_owned()).or_default().push((key.clone(), traits));
            return;
        }
        if word.starts_with('*')
            && let Some(last) = key.as_bytes().last_chunk()
        {
            self.endings.entry(*last).or_default().push((key.clone(), traits));
        }
        if word.ends_with('*')
            && let Some(first) = key.as_bytes().first_chunk()
        {
            self.starts.entry(*first).or_default().push((key.clone(), traits));
        }
        let known = self.whole.entry(key).or_default();
        *known = known.and(traits);
    }
}

static LISTS: LazyLock<Lists> = LazyLock::new(|| {
    let mut lists = Lists::default();
    for [class, language, words] in rows(include_str!("data/words.tsv")) {
        let Some((_, class)) = CLASSES.iter().find(|(name, _)| *name == class) else { continue };
        for word in words.split(' ') {
            lists.add(word, Traits::of(*class, Language::of_code(language)));
        }
    }
    for [_, language, names] in date::month_names() {
        for name in names.split(' ') {
            lists.add(name, Traits::of(Class::Month, Language::of_code(language)));
        }
    }
    for town in gazetteer::all().iter().filter(|place| place.kind.is_town()) {
        for name in [town.name].into_iter().chain(town.short_name) {
            lists.add(name, Traits::of(Class::Town, None));
        }
    }
    lists
});

fn of_word(word: &str) -> Traits {
    let lists = &*LISTS;
    let mut all = lists.whole.get(word).copied().unwrap_or_default();
    for (ending, traits) in word.as_bytes().last_chunk().and_then(|last| lists.endings.get(last)).into_iter().flatten()
    {
        // One letter makes no compound.
        if word.strip_suffix(ending.as_str()).is_some_and(|start| start.chars().nth(1).is_some()) {
            all = all.and(*traits);
        }
    }
    for (start, traits) in word.as_bytes().first_chunk().and_then(|first| lists.starts.get(first)).into_iter().flatten()
    {
        if word.starts_with(start.as_str()) {
            all = all.and(*traits);
        }
    }
    all
}

/// Words are too short for a search that needs setting up.
fn first_word(key: &str) -> &str {
    &key[..key.bytes().position(|byte| byte == b' ').unwrap_or(key.len())]
}

/// The phrases that `key` begins with, and their lengths.
fn phrases_at(key: &str) -> impl Iterator<Item = (usize, Traits)> {
    let candidates = LISTS.phrases.get(first_word(key)).into_iter().flatten();
    let matching = candidates.filter(move |(phrase, _)| {
        key.strip_prefix(phrase.as_str()).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
    });
    matching.map(|(phrase, traits)| (phrase.len(), *traits))
}

/// The traits of each word or phrase of `key`, with the bytes it covers.
fn of_each(key: &str) -> impl Iterator<Item = (std::ops::Range<usize>, Traits)> {
    let mut start = 0;
    key.split(' ').flat_map(move |word| {
        let at = start;
        start += word.len() + 1;
        phrases_at(&key[at..])
            .chain([(word.len(), of_word(word))])
            .map(move |(length, traits)| (at..at + length, traits))
    })
}

/// What the words of `text` are, taken together.
pub fn traits(text: &str) -> Traits {
    of_each(&key_of([text])).fold(Traits::default(), |all, (_, traits)| all.and(traits))
}

pub fn traits_of_each(text: &str) -> Vec<Traits> {
    // A single letter is more often an initial than a word.
    of_each(&key_of([text])).filter(|(range, _)| range.len() > 1).map(|(_, traits)| traits).collect()
}

/// What `text` is as one word or phrase.
pub fn traits_of_whole(text: &str) -> Traits {
    let key = key_of([text]);
    if first_word(&key).len() == key.len() {
        return of_word(&key);
    }
    let whole = phrases_at(&key).filter(|(length, _)| *length == key.len());
    whole.fold(Traits::default(), |all, (_, traits)| all.and(traits))
}

/// Whether `text` as a whole is one word or phrase of `class`.
pub fn is(text: &str, class: Class) -> bool {
    traits_of_whole(text).has(class)
}

/// Whether the list has `word` itself in `class`, and not only its start or its end.
pub fn is_listed(word: &str, class: Class) -> bool {
    LISTS.whole.get(&folded(word)).is_some_and(|traits| traits.has(class))
}

/// Whether the first word of `text` is of `class`.
pub fn begins_with(text: &str, class: Class) -> bool {
    is(text.split(' ').next().unwrap_or_default(), class)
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
    let key = key_of([text]);
    let romance = |traits: Traits| {
        [Language::French, Language::Italian, Language::Spanish, Language::Portuguese]
            .iter()
            .any(|language| traits.speaks(*language))
    };
    let may_lead = |traits: Traits| romance(traits) || traits.speaks(Language::Other);
    of_each(&key)
        .any(|(range, traits)| traits.has(class) && (range.end == key.len() || range.start == 0 && may_lead(traits)))
}

/// The length of the article that `name` begins with.
pub fn article_length(name: &str) -> Option<usize> {
    let end = name.find([' ', '\'', '’'])?;
    let elided = !name[end..].starts_with(' ');
    let length = if elided { end + name[end..].chars().next()?.len_utf8() } else { end };
    let word = folded(&name[..end]);
    // `A`, `I` and `De` begin too many names in which they are no article.
    let is_article = is(&word, Class::Article)
        && (word == "l") == elided
        && !word.ends_with(['.', ','])
        && !matches!(&*word, "a" | "an" | "i" | "de" | "t");
    let is_proper = || phrases_at(&key_of([name])).any(|(_, traits)| traits.has(Class::Proper));
    (is_article && !name[length..].trim().is_empty() && !is_proper()).then_some(length)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_of_a_known_class() {
        for [class] in rows(include_str!("data/words.tsv")) {
            assert!(CLASSES.iter().any(|(name, _)| *name == class), "{class}");
        }
    }

    #[test]
    fn no_start_or_ending_is_too_short_to_be_found() {
        for [_, _, words] in rows(include_str!("data/words.tsv")) {
            assert!(
                words.split(' ').all(|word| !word.contains('*') || key_of([word]).len() >= SHORTEST_AFFIX),
                "{words}"
            );
        }
    }
}
