//! [`Place`]: one row of `data/places.tsv`. Only name and kind must be filled; a cell separates its items by semicolons.

use std::sync::OnceLock;

use super::country::CountryCode;
use crate::record::{Authority, Field, RecordType, Tag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `town`: its name is taken for the place wherever it stands, as in `Kunstverein Bonn`.
    Town,
    /// `locality`: known only where the record says that a place is meant. For small places, and for names that are
    /// ordinary words too.
    Locality,
    /// `region`: a continent, an ocean or a part of a state that has no country code of its own.
    Region,
    /// `state`: a state or member state, of today or of former times.
    State,
    /// `ancient-state`: one from before armies had branches.
    AncientState,
    /// `city-state`: a state or territory that is named like its town, such as Monaco.
    CityState,
    /// `city-land`: a town that is a member state too, such as Hamburg.
    CityLand,
}

impl Kind {
    fn parse(word: &str) -> Option<Kind> {
        Some(match word {
            "town" => Kind::Town,
            "locality" => Kind::Locality,
            "region" => Kind::Region,
            "state" => Kind::State,
            "ancient-state" => Kind::AncientState,
            "city-state" => Kind::CityState,
            "city-land" => Kind::CityLand,
            _ => return None,
        })
    }

    pub fn is_state(self) -> bool {
        matches!(self, Kind::State | Kind::AncientState | Kind::CityState | Kind::CityLand)
    }

    pub fn is_town(self) -> bool {
        matches!(self, Kind::Town | Kind::CityLand)
    }
}

#[derive(Debug)]
pub struct Place {
    /// As the GND's heading has it, without the qualifier.
    pub name: &'static str,
    pub kind: Kind,
    pub country: Option<CountryCode<'static>>,
    pub gnd: Option<&'static str>,
    /// PICA links by this one, MARC and Aleph by the GND number.
    pub idn: Option<&'static str>,
    /// How many records link to it, as far as that is known.
    pub links: u32,
    pub qualifier: Option<&'static str>,
    /// What a town is called within other names: `Frankfurt`.
    pub short_name: Option<&'static str>,
    other_names: &'static str,
    /// Only those that do not simply end in `-er` or `-isch`, and those that tell a state.
    adjectives: &'static str,
    /// Codes of ISO 639-1, separated by semicolons.
    pub languages: Option<&'static str>,
    target: OnceLock<Box<Authority>>,
}

fn filled(cell: &str) -> Option<&str> {
    if cell.is_empty() { None } else { Some(cell) }
}

impl Place {
    pub(super) fn read(row: [&'static str; 11]) -> Option<Place> {
        let [name, kind, country, gnd, idn, links, qualifier, short_name, other_names, adjectives, languages] = row;
        Some(Place {
            name,
            kind: Kind::parse(kind)?,
            country: filled(country).map(CountryCode::new),
            gnd: filled(gnd),
            idn: filled(idn),
            links: links.parse().unwrap_or(0),
            qualifier: filled(qualifier),
            short_name: filled(short_name),
            other_names,
            adjectives,
            languages: filled(languages),
            target: OnceLock::new(),
        })
    }

    pub(super) fn heading_parts(&self) -> impl Iterator<Item = &'static str> {
        [self.name].into_iter().chain(self.qualifier)
    }

    pub(super) fn other_names(&self) -> impl Iterator<Item = &'static str> {
        self.other_names.split_terminator(';')
    }

    pub fn adjectives(&self) -> impl Iterator<Item = &'static str> {
        self.adjectives.split_terminator(';')
    }

    pub fn has_number(&self) -> bool {
        self.gnd.is_some() || self.idn.is_some()
    }

    /// The place as the target of a link, if it has a number.
    pub fn target(&self) -> Option<&Authority> {
        if !self.has_number() {
            return None;
        }
        Some(self.target.get_or_init(|| Box::new(self.to_authority())))
    }

    fn to_authority(&self) -> Authority {
        let mut name = Field::new(Tag::PLACE).with('a', self.name);
        let mut heading = self.name.to_owned();
        if let Some(qualifier) = self.qualifier {
            name = name.with('g', qualifier);
            heading += &format!(" ({qualifier})");
        }
        Authority {
            idn: self.idn.map(str::to_owned),
            gnd: self.gnd.map(str::to_owned),
            record_type: Some(RecordType::Place),
            name,
            heading,
            countries: self.country.iter().map(CountryCode::to_string).collect(),
            links: self.links,
            second_hand: true,
            ..Authority::default()
        }
    }
}
