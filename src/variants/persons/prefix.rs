//! A surname's prefix in its other places.

use crate::name::person::{self, PersonName};
use crate::text::Text;
use crate::variants::{Offers, Pattern, Rank, Subject};

pub static MOVED_BACK: Pattern = Pattern {
    id: "prefix-back",
    reason: Text::fixed("das Präfix hinter dem Vornamen", "the prefix behind the forename"),
    source: "STA",
    example: "Da Ponte, Lorenzo → Ponte, Lorenzo$cda",
    offer: moved_back,
};

fn moved_back(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.with_surname() else { return };
    if let Some((prefix, rest, true)) = person::leading_prefix(&name.surname) {
        let prefix = format!("{} {}", name.prefix, prefix.to_lowercase()).trim_start().to_owned();
        offers.person(Rank::Required, &PersonName { surname: rest.to_owned(), prefix, ..name.clone() });
    }
}

pub static JOINED: Pattern = Pattern {
    id: "prefix-joined",
    reason: Text::fixed("das Präfix mit dem Namen in einem Wort", "the prefix and the name as one word"),
    source: "STA",
    example: "Mac Donald, Heather → MacDonald, Heather",
    offer: joined,
};

fn joined(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.with_surname() else { return };
    if let Some((prefix, rest, _)) =
        person::leading_prefix(&name.surname).filter(|(prefix, ..)| prefix.ends_with(char::is_alphabetic))
    {
        offers.person(Rank::Optional, &PersonName { surname: prefix.replace(' ', "") + rest, ..name.clone() });
    }
}

pub static MOVED_FORWARD: Pattern = Pattern {
    id: "prefix-forward",
    reason: Text::fixed("das Präfix vor dem Nachnamen", "the prefix before the surname"),
    source: "STA",
    example: "Braun, Wernher$cvon → Von Braun, Wernher",
    offer: moved_forward,
};

fn moved_forward(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.with_surname().filter(|name| !name.prefix.is_empty()) else { return };
    let gap = if name.prefix.ends_with(['\'', '’']) { "" } else { " " };
    let surname = [&person::capitalized(&name.prefix), gap, &name.surname].concat();
    offers.person(Rank::Optional, &PersonName { surname, prefix: String::new(), ..name });
}
