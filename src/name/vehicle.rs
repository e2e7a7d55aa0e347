//! The kinds of vehicle in `data/vehicles.tsv`: each general word with the specific ones it covers.

use std::sync::LazyLock;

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

/// One row of the table.
struct Row {
    kind: Kind,
    /// Folded; `*word` is the end of a compound.
    specific: Vec<String>,
    foreign: Vec<&'static str>,
    prefixes: Vec<&'static str>,
}

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let listed = |cell: &'static str| cell.split(' ').filter(|word| *word != "-").collect();
    let read = |[general, plural, collective, specific, foreign, prefixes]: [&'static str; 6]| Row {
        kind: Kind { general, plural, collective },
        specific: specific.split(' ').map(folded).collect(),
        foreign: listed(foreign),
        prefixes: listed(prefixes),
    };
    rows(include_str!("data/vehicles.tsv")).map(read).collect()
});

fn last_word(term: &str) -> String {
    folded(term.rsplit(' ').next().unwrap_or_default())
}

impl Kind {
    /// By the longest ending that fits, so that a `Luftschiff` is no `Schiff`.
    pub fn of(term: &str) -> Option<Kind> {
        let word = last_word(term);
        let fit = |pattern: &String| match pattern.strip_prefix('*') {
            Some(ending) => word.ends_with(ending).then_some(ending.len()),
            None => (word == *pattern).then_some(pattern.len()),
        };
        let fitting = ROWS.iter().filter_map(|row| Some((row.specific.iter().filter_map(fit).max()?, row.kind)));
        fitting.max_by_key(|(length, _)| *length).map(|(_, kind)| kind)
    }

    /// The kind that a word of another language means.
    pub fn of_foreign(term: &str) -> Option<Kind> {
        let word = last_word(term);
        ROWS.iter().find(|row| row.foreign.contains(&word.as_str())).map(|row| row.kind)
    }

    pub fn of_any_word(term: &str) -> Option<Kind> {
        Kind::of(term).or_else(|| Kind::of_foreign(term)).or_else(|| Kind::of_collective(term))
    }

    pub fn of_collective(word: &str) -> Option<Kind> {
        let noun = word.strip_suffix("name").or_else(|| word.strip_suffix("namen"))?.trim_end_matches('-');
        let listed = ROWS.iter().map(|row| row.kind).find(|kind| kind.collective == word);
        listed.or_else(|| Kind::of(noun)).or_else(|| Kind::of(noun.strip_suffix(['s', 'n'])?))
    }

    /// From the broader terms, or else from the qualifier.
    pub fn of_record(record: &Record) -> Option<Kind> {
        let broader = record.relations(Tag::RELATED_SUBJECT, "obin").filter_map(|field| field.get('a'));
        broader.chain(record.heading().into_iter().flat_map(qualifier_parts)).find_map(Kind::of)
    }

    pub fn is_in_space(self) -> bool {
        self.general.starts_with("Raum") || self.general == "Satellit"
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
    ROWS.iter().any(|row| row.kind.general == term) || matches!(term, "Fahrzeug" | "Verkehrsmittel")
}

/// `name` without the letters before it that say whose or what the vehicle is: `SMS Emden`.
pub fn without_prefix(name: &str) -> Option<&str> {
    let (first, rest) = name.split_once(' ')?;
    let is_prefix = ROWS.iter().any(|row| row.prefixes.contains(&first));
    (is_prefix && rest.starts_with(char::is_alphabetic)).then_some(rest)
}

pub fn qualifier_parts(field: &Field) -> impl Iterator<Item = &str> {
    field.values('g').flat_map(|qualifier| qualifier.split(',')).map(str::trim)
}
