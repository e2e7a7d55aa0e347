//! [`Place`]: one row of `data/places.tsv` or `data/towns.tsv`. Only name and kind must be filled; a cell separates its
//! items by semicolons.

use std::sync::OnceLock;

use super::country::CountryCode;
use crate::record::{Authority, Field, RecordType, Tag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `town`: so well known that the rules and variant patterns take its name for the place wherever it stands.
    Town,
    /// `locality`: any other town or village, and all of `towns.tsv`. Its name needs evidence.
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
    /// `union`: a body of several states. It has a country code, but is no place and no jurisdiction.
    Union,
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
            "union" => Kind::Union,
            _ => return None,
        })
    }

    pub fn is_state(self) -> bool {
        matches!(self, Kind::State | Kind::AncientState | Kind::CityState | Kind::CityLand)
    }

    pub fn is_town(self) -> bool {
        matches!(self, Kind::Town | Kind::CityLand)
    }

    /// Whether a body can have its seat there.
    pub fn is_settlement(self) -> bool {
        matches!(self, Kind::Town | Kind::Locality | Kind::CityLand)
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
    /// What a town is called within other names (`Frankfurt`), or a province behind its towns (`Calif.`).
    pub short_name: Option<&'static str>,
    other_names: &'static str,
    /// Only those that do not simply end in `-er` or `-isch`, and those that tell a state.
    adjectives: &'static str,
    /// Codes of ISO 639-1, separated by semicolons.
    pub languages: Option<&'static str>,
    /// Zero if unknown.
    pub inhabitants: u32,
    /// `yes` in the table: its name is an ordinary word or a person's name too, like `Essen` and `Hagen`.
    pub is_ambiguous: bool,
    /// The town in which a state's government sits, if that has always been the same.
    pub capital: Option<&'static str>,
    target: OnceLock<Box<Authority>>,
}

fn filled(cell: &str) -> Option<&str> {
    if cell.is_empty() { None } else { Some(cell) }
}

impl Place {
    pub(super) fn read(row: [&'static str; 14]) -> Option<Place> {
        let [name, kind, country, gnd, idn, links, qualifier, short_name, other_names, adjectives, languages, ..] = row;
        let [.., inhabitants, ambiguous, capital] = row;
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
            inhabitants: inhabitants.parse().unwrap_or(0),
            is_ambiguous: !ambiguous.is_empty(),
            capital: filled(capital),
            target: OnceLock::new(),
        })
    }

    pub(super) fn read_town(row: [&'static str; 7]) -> Option<Place> {
        let [name, country, inhabitants, idn, gnd, qualifier, ambiguous] = row;
        Place::read([name, "locality", country, gnd, idn, "", qualifier, "", "", "", "", inhabitants, ambiguous, ""])
    }

    /// Its inhabitants, or a guess that is good enough to rank it among its namesakes.
    pub fn size(&self) -> u32 {
        match (self.inhabitants, self.kind) {
            (0, Kind::Locality) => 1_000,
            (0, _) => 50_000,
            (known, _) => known,
        }
    }

    /// The heading as a field with this tag.
    pub fn to_field(&self, tag: Tag) -> Field {
        let name = Field::new(tag).with('a', self.name);
        match self.qualifier {
            Some(qualifier) => name.with('g', qualifier),
            None => name,
        }
    }

    pub(super) fn heading_parts(&self) -> impl Iterator<Item = &'static str> {
        [self.name].into_iter().chain(self.qualifier)
    }

    pub fn other_names(&self) -> impl Iterator<Item = &'static str> {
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
        let heading = match self.qualifier {
            Some(qualifier) => format!("{} ({qualifier})", self.name),
            None => self.name.to_owned(),
        };
        Authority {
            idn: self.idn.map(str::to_owned),
            gnd: self.gnd.map(str::to_owned),
            record_type: Some(RecordType::Place),
            name: self.to_field(Tag::PLACE),
            heading,
            countries: self.country.iter().map(CountryCode::to_string).collect(),
            links: self.links,
            second_hand: true,
            ..Authority::default()
        }
    }
}
