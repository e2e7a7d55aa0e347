//! Fewer forenames, and their initials.

use crate::name::person::PersonName;
use crate::text::Text;
use crate::variants::{Offers, Pattern, Rank, Subject};

pub static LATER_INITIALS: Pattern = Pattern {
    id: "later-initials",
    reason: Text::fixed("weitere Vornamen als Initialen", "later forenames as initials"),
    source: "real records",
    example: "Bach, Johann Sebastian → Bach, Johann S.",
    offer: later_initials,
};

fn later_initials(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.with_surname() else { return };
    if let Some((first, later)) = name.forename.split_once(' ')
        && let Some(initials) = initials_of(later)
    {
        offers.person(Rank::Optional, &PersonName { forename: format!("{first} {initials}"), ..name.clone() });
    }
}

pub static FIRST: Pattern = Pattern {
    id: "first-forename",
    reason: Text::fixed("nur der erste Vorname", "only the first forename"),
    source: "real records",
    example: "Bach, Johann Sebastian → Bach, Johann",
    offer: first,
};

fn first(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.with_surname() else { return };
    if let Some((first, _)) = name.forename.split_once(' ').filter(|(first, _)| !first.ends_with('.')) {
        offers.person(Rank::Optional, &PersonName { forename: first.to_owned(), ..name.clone() });
    }
}

pub static INITIALS: Pattern = Pattern {
    id: "initials",
    reason: Text::fixed("die Vornamen als Initialen", "the forenames as initials"),
    source: "real records",
    example: "Bach, Johann Sebastian → Bach, J. S.",
    offer: initials,
};

fn initials(subject: &Subject, offers: &mut Offers) {
    let Some(name) = subject.with_surname() else { return };
    if let Some(forename) = initials_of(&name.forename) {
        offers.person(Rank::Optional, &PersonName { forename, ..name });
    }
}

/// `Hans-Peter` gives `H.-P.`. `None` if a word is no forename.
fn initials_of(forenames: &str) -> Option<String> {
    let mut initials = String::new();
    for part in forenames.split_inclusive([' ', '-']) {
        initials.extend([part.chars().next().filter(|letter| letter.is_uppercase())?, '.']);
        initials.extend(part.chars().last().filter(|last| matches!(last, ' ' | '-')));
    }
    Some(initials)
}
