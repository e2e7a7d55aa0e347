//! [`Qualifier`]: the parts of a vehicle's qualifier, in whatever order and spelling they were typed.

use crate::name::place;
use crate::name::vehicle::{Kind, is_general};
use crate::record::{Record, Tag, date};

#[derive(Default)]
pub struct Qualifier<'a> {
    /// The word for the kind, be it general, specific or foreign.
    pub term: Option<&'a str>,
    pub years: Option<String>,
    /// As they were typed, perhaps with days.
    pub dates: &'a str,
    /// What is neither that nor a place.
    pub others: Vec<&'a str>,
    /// A place tells a vehicle apart only beside its kind.
    places: Vec<&'a str>,
}

impl<'a> Qualifier<'a> {
    pub fn of(written: &'a str, record: &Record) -> Qualifier<'a> {
        let mut qualifier = Qualifier::default();
        for part in written.split([',', ';', ':']).flat_map(apart).filter(|part| !part.is_empty()) {
            if qualifier.years.is_none()
                && let Some(years) = date::as_years(part)
            {
                (qualifier.years, qualifier.dates) = (Some(years), part);
            } else if qualifier.term.is_none()
                && (Kind::of(part).or(Kind::of_foreign(part)).is_some() || is_general(part))
            {
                qualifier.term = Some(part);
            } else if place::is_known(part) || record.has(Tag::RELATED_PLACE, 'a', part) {
                qualifier.places.push(part);
            } else if Some(part) != qualifier.term {
                qualifier.others.push(part);
            }
        }
        qualifier
    }

    /// A `Schlepper` is a ship only if the broader term does not say otherwise.
    pub fn kind(&self, record: &Record) -> Option<Kind> {
        match self.term {
            Some(term) if is_general(term) => Kind::of(term),
            term => Kind::of_record(record).or_else(|| Kind::of_any_word(term?)),
        }
    }

    /// The term, if it is a narrower one than `kind`.
    pub fn specific(&self, kind: Kind) -> Option<&'a str> {
        self.term.filter(|term| !is_general(term) && *term != "Zug" && Kind::of(term) == Some(kind))
    }

    pub fn written_with(&self, kind: Kind) -> String {
        let mut parts = vec![kind.general];
        parts.extend(&self.others);
        if self.term.is_some() {
            parts.extend(&self.places);
        }
        parts.extend(self.years.as_deref());
        parts.join(", ")
    }
}

/// Years beside a kind of vehicle are a part even without their comma.
fn apart(part: &str) -> [&str; 2] {
    let part = part.trim();
    let cuts = [part.find(|c: char| c.is_ascii_digit()), part.find(char::is_alphabetic)];
    let halves = cuts.into_iter().flatten().max().map(|at| part.split_at(at));
    match halves.map(|(first, second)| [first.trim_matches([' ', '(']), second.trim_matches([' ', ')'])]) {
        Some(halves)
            if halves.iter().any(|half| Kind::of_any_word(half).is_some())
                && halves.iter().any(|half| date::as_years(half).is_some()) =>
        {
            halves
        }
        _ => [part, ""],
    }
}
