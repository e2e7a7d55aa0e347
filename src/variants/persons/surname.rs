//! The parts of a compound surname, and its umlauts.

use crate::name::person::{self, PersonName};
use crate::name::{Class, words};
use crate::text::Text;
use crate::variants::{Offers, Pattern, Rank, Subject};

pub static LATER_PART: Pattern = Pattern {
    id: "later-surname",
    reason: Text::fixed("der spätere Teil des Nachnamens zuerst", "the later part of the surname first"),
    source: "STA",
    example: "Du Bois-Reymond, Emil → Reymond, Emil Du Bois-",
    offer: later_part,
};

fn later_part(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.with_surname() else { return };
    let Some(at) = name.surname.rfind([' ', '-']) else { return };
    let (earlier, last) = (name.surname[..=at].trim_end(), &name.surname[at + 1..]);
    let is_prefix = person::leading_prefix(&name.surname.replace('-', " ")).is_some_and(|(_, rest, _)| rest == last);
    let is_name = last.starts_with(char::is_uppercase)
        && last.chars().count() > 2
        && !words::traits(last).has_any(&[Class::Kinship, Class::Suffix]);
    if is_prefix || !is_name || earlier.chars().count() < 3 {
        return;
    }
    let (earlier, prefix) = person::trailing_prefix(earlier).unwrap_or((earlier, ""));
    let forename = [&name.forename, &name.prefix, earlier]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(" ");
    offers.person(
        Rank::Recommended,
        &PersonName { surname: last.to_owned(), forename, prefix: prefix.to_owned(), ..name.clone() },
    );
}

pub static HALF: Pattern = Pattern {
    id: "half-surname",
    reason: Text::fixed("eine Hälfte des Doppelnamens", "one half of the double name"),
    source: "real records",
    example: "Müller-Brandes, Eva → Müller, Eva",
    offer: half,
};

fn half(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.with_surname() else { return };
    let is_whole = |half: &str| {
        half.chars().count() > 3
            && half.starts_with(char::is_uppercase)
            && !half.contains('-')
            && !words::is(half, Class::Saint)
    };
    if let Some((first, second)) =
        name.surname.split_once('-').filter(|(first, second)| is_whole(first) && is_whole(second))
    {
        for half in [first, second] {
            offers.person(Rank::Optional, &PersonName { surname: half.to_owned(), ..name.clone() });
        }
    }
}

pub static UMLAUTS: Pattern = Pattern {
    id: "umlauts",
    reason: Text::fixed("Umlaute und ß aufgelöst", "umlauts and ß spelled out"),
    source: "real records",
    example: "Kästner, Jürgen → Kaestner, Juergen",
    offer: umlauts,
};

fn umlauts(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.person() else { return };
    let pairs = [('ä', "ae"), ('ö', "oe"), ('ü', "ue"), ('Ä', "Ae"), ('Ö', "Oe"), ('Ü', "Ue"), ('ß', "ss")];
    let spelled = |part: &str| pairs.iter().fold(part.to_owned(), |part, (letter, two)| part.replace(*letter, two));
    // Turkish, Finnish and Hungarian have these letters too, and no other spelling for them.
    let is_german = person::language_of(subject.record).is_none_or(|language| language != crate::name::Language::Other);
    if is_german {
        offers.person(
            Rank::Optional,
            &PersonName {
                personal: spelled(&name.personal),
                surname: spelled(&name.surname),
                forename: spelled(&name.forename),
                ..name
            },
        );
    }
}
