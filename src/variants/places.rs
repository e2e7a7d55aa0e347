//! A place's name, short and in full, and without what is added to it.

use crate::gazetteer::{self, CountryCode};
use crate::name::{Class, words};
use crate::record::{Field, Tag, nonsort};
use crate::text::Text;
use crate::variants::{Offers, Pattern, Rank, Subject};

pub static SHORT_AND_FULL: Pattern = Pattern {
    id: "place-abbreviation",
    reason: Text::fixed("Sankt und Mount, kurz und lang", "Sankt and Mount, short and in full"),
    source: "STA",
    example: "Sankt Gallen → St. Gallen",
    offer: short_and_full,
};

fn short_and_full(subject: &Subject, offers: &mut Offers) {
    let Some(name) = name_of(subject) else { return };
    let is_german = subject.record.values(Tag::COUNTRY, 'a').map(CountryCode::new).all(gazetteer::has_german);
    let other = |word: &str| match word {
        "Sankt" | "Saint" => Some("St."),
        "Sainte" => Some("Ste."),
        "Mount" => Some("Mt."),
        "Mt." => Some("Mount"),
        "Ste." => Some("Sainte"),
        "St." if is_german => Some("Sankt"),
        "St." => Some("Saint"),
        _ => None,
    };
    let mut swapped = String::new();
    for part in name.split_inclusive([' ', '-']) {
        let word = part.trim_end_matches([' ', '-']);
        let joint = &part[word.len()..];
        // The last word has no name behind it.
        let word = if joint.is_empty() { word } else { other(word).unwrap_or(word) };
        swapped.extend([word, joint]);
    }
    offers.field(Rank::Required, renamed(subject, &swapped));
}

pub static BARE: Pattern = Pattern {
    id: "place-bare",
    reason: Text::fixed(
        "ohne Bad, Artikel oder erläuternden Zusatz",
        "without Bad, an article or an explanatory addition",
    ),
    source: "STA",
    example: "Bad Ems → Ems",
    offer: bare,
};

fn bare(subject: &Subject, offers: &mut Offers) {
    let Some(name) = name_of(subject) else { return };
    if subject.record.entity_codes().any(|code| code != "gik") {
        return;
    }
    let is_dispensable = |word: &str| {
        matches!(word, "Bad" | "Kurort" | "Ostseebad" | "Nordseebad" | "Seebad")
            || word.len() > 1 && words::is(word, Class::Article) && !matches!(word, "Los" | "Las" | "El")
    };
    let mut bare = name
        .split_once(' ')
        .filter(|(first, rest)| is_dispensable(first) && rest.starts_with(char::is_uppercase))
        .map_or(name, |(_, rest)| rest);
    // No one looks for Los Angeles under its second word.
    let rank = if words::begins_with(name, Class::Article) && !matches!(name.get(..2), Some("Le" | "La" | "Th" | "De"))
    {
        Rank::Optional
    } else {
        Rank::Required
    };
    offers.field(rank, renamed(subject, bare));
    for joint in [" (", " am ", " an der ", " im ", " in ", " bei ", " ob der ", " vor der "] {
        bare = bare.split_once(joint).map_or(bare, |(before, _)| before);
    }
    offers.field(rank, renamed(subject, bare));
}

fn name_of<'a>(subject: &'a Subject) -> Option<&'a str> {
    let is_plain = subject.heading.tag == Tag::PLACE && subject.heading.name().all(|part| "ag".contains(part.code));
    subject.heading.get('a').filter(|name| is_plain && !nonsort::has_marks(name))
}

fn renamed(subject: &Subject, name: &str) -> Field {
    subject.heading.name_as(Tag::PLACE.as_variant()).replacing(0, name)
}
