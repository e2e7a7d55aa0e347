//! The kinds of vehicle in `data/vehicles.tsv`: each general word with the specific ones it covers.

use crate::record::{Field, Record, Tag, nonsort};
use crate::text::{folded, rows};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind {
    /// The word for the qualifier: `Schiff`.
    pub general: &'static str,
    plural: &'static str,
    /// The word for a name that several bear: `Schiffsname`.
    pub collective: &'static str,
}

const VEHICLES: &str = include_str!("data/vehicles.tsv");

fn kinds() -> impl Iterator<Item = (Kind, &'static str)> {
    rows(VEHICLES).map(|[general, plural, collective, specific]| (Kind { general, plural, collective }, specific))
}

impl Kind {
    /// By the longest ending that fits, so that a `Luftschiff` is no `Schiff`.
    pub fn of(term: &str) -> Option<Kind> {
        let term = folded(term);
        let last_word = term.rsplit(' ').next()?;
        let fit = |pattern: &str| {
            let word = folded(pattern.trim_start_matches('*'));
            (last_word == word || pattern.starts_with('*') && last_word.ends_with(&word)).then_some(word.len())
        };
        let fitting = kinds().filter_map(|(kind, specific)| Some((specific.split(' ').filter_map(fit).max()?, kind)));
        fitting.max_by_key(|(length, _)| *length).map(|(_, kind)| kind)
    }

    /// The kind that a word of another language means.
    pub fn of_foreign(term: &str) -> Option<Kind> {
        let term = folded(term);
        let last_word = term.rsplit(' ').next()?;
        let listed = rows(VEHICLES)
            .find(|[.., foreign]: &[&str; 5]| foreign.split(' ').any(|word| word == last_word && word != "-"));
        listed.map(|[general, plural, collective, ..]| Kind { general, plural, collective })
    }

    pub fn of_any_word(term: &str) -> Option<Kind> {
        Kind::of(term).or_else(|| Kind::of_foreign(term)).or_else(|| Kind::of_collective(term))
    }

    pub fn of_collective(word: &str) -> Option<Kind> {
        let noun = word.strip_suffix("name").or_else(|| word.strip_suffix("namen"))?.trim_end_matches('-');
        let listed = kinds().map(|(kind, _)| kind).find(|kind| kind.collective == word);
        listed.or_else(|| Kind::of(noun)).or_else(|| Kind::of(noun.strip_suffix(['s', 'n'])?))
    }

    /// From the broader terms, or else from the qualifier.
    pub fn of_record(record: &Record) -> Option<Kind> {
        let broader = record.relations(Tag::RELATED_SUBJECT, "obin").filter_map(|field| field.get('a'));
        broader.chain(record.heading().into_iter().flat_map(qualifier_parts)).find_map(Kind::of)
    }

    /// The usage note that EH-S-17 gives a collective name.
    pub fn collective_note(self, name: &str) -> Field {
        let plural = self.plural;
        let name = nonsort::unmarked(name);
        let note = format!(
            "Benutzt für mehrere {plural} mit dem Namen {name}, einzelne {plural} werden mit Jahreszahlen im identifizierenden Zusatz voneinander unterschieden."
        );
        Field::new(Tag::USAGE_NOTE).with('a', note)
    }
}

pub fn is_general(term: &str) -> bool {
    kinds().any(|(kind, _)| kind.general == term) || matches!(term, "Fahrzeug" | "Verkehrsmittel")
}

/// `name` without the letters before it that say whose or what the vehicle is: `SMS Emden`.
pub fn without_prefix(name: &str) -> Option<&str> {
    let (first, rest) = name.split_once(' ')?;
    let is_prefix = rows(VEHICLES)
        .any(|[.., prefixes]: [&str; 6]| prefixes.split(' ').any(|prefix| prefix == first && prefix != "-"));
    (is_prefix && rest.starts_with(char::is_alphabetic)).then_some(rest)
}

pub fn qualifier_parts(field: &Field) -> impl Iterator<Item = &str> {
    field.values('g').flat_map(|qualifier| qualifier.split(',')).map(str::trim)
}
