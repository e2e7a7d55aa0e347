//! [`CountryCode`]: a value of field 043, and the parts that it is made of.

use std::fmt;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::text::rows;

/// The GND's official list: each code with its German and its English label.
pub const COUNTRY_CODES: &str = include_str!("data/country-codes.tsv");

/// The former states that one of today's has taken the place of.
const SUCCESSORS: [(&str, &str); 4] =
    [("XA-DXDE", "XA-DE"), ("XA-DDDE", "XA-DE"), ("XA-AAAT", "XA-AT"), ("XA-SUHH", "XA-RU")];

/// A continent (`XA`), a state on it (`XA-DE`), a part of that (`XA-DE-BY`) or a former state (`XA-DDDE`).
/// Any text may be taken for one; [`CountryCode::listed`] says whether it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CountryCode<'a>(&'a str);

/// Each code with its German label.
static NAMES: LazyLock<FxHashMap<&str, &str>> =
    LazyLock::new(|| rows(COUNTRY_CODES).map(|[code, de]| (code, de)).collect());

impl<'a> CountryCode<'a> {
    pub const GERMANY: CountryCode<'static> = CountryCode("XA-DE");
    /// The German states before 1945 have it too.
    pub const GERMAN_EMPIRE: CountryCode<'static> = CountryCode("XA-DXDE");
    pub const USA: CountryCode<'static> = CountryCode("XD-US");

    pub fn new(code: &'a str) -> CountryCode<'a> {
        CountryCode(code)
    }

    /// `None` for what the GND's list does not have.
    pub fn listed(code: &str) -> Option<CountryCode<'static>> {
        NAMES.get_key_value(code).map(|(code, _)| CountryCode(code))
    }

    /// The state or member state that the list has under this English name.
    pub fn in_english(name: &str) -> Option<CountryCode<'static>> {
        static BY_ENGLISH: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
            let mut by_english = FxHashMap::default();
            for [code, _, en] in rows(COUNTRY_CODES) {
                by_english.entry(en).or_insert(code);
            }
            by_english
        });
        BY_ENGLISH.get(name).map(|code| CountryCode(code))
    }

    pub fn as_str(self) -> &'a str {
        self.0
    }

    /// The German label in the list.
    pub fn name(self) -> Option<&'static str> {
        NAMES.get(self.0).copied()
    }

    /// Also the oceans, and the codes that stand alone, such as `XT` for the Roman Empire.
    pub fn continent(self) -> &'a str {
        self.0.split_once('-').map_or(self.0, |(continent, _)| continent)
    }

    /// What follows the continent, which is the code of ISO 3166: `DE-BY`.
    pub fn iso(self) -> Option<&'a str> {
        self.0.split_once('-').map(|(_, iso)| iso)
    }

    /// The Land, canton or province within its state: `BY`.
    pub fn part(self) -> Option<&'a str> {
        self.iso()?.split_once('-').map(|(_, part)| part)
    }

    /// The code without its part.
    pub fn state(self) -> CountryCode<'a> {
        match self.part() {
            Some(part) => CountryCode(&self.0[..self.0.len() - part.len() - 1]),
            None => self,
        }
    }

    /// Whether it stands for a whole state of today.
    pub fn is_state(self) -> bool {
        self.iso().is_some_and(|iso| iso.len() == 2)
    }

    pub fn is_part(self) -> bool {
        self.part().is_some()
    }

    pub fn is_part_of(self, state: CountryCode) -> bool {
        self.is_part() && self.state() == state
    }

    /// Whether it stands for a state that is no more.
    pub fn is_former(self) -> bool {
        !self.is_part() && self.iso().is_some_and(|iso| iso.len() == 4)
    }

    pub fn is_in_europe(self) -> bool {
        self.continent() == "XA" && self.iso().is_some()
    }

    pub fn is_canton(self) -> bool {
        self.is_part_of(CountryCode("XA-CH"))
    }

    /// Germany, Austria and Switzerland, whose places take the code of their Land or canton.
    pub fn has_parts(self) -> bool {
        matches!(self.0, "XA-DE" | "XA-AT" | "XA-CH")
    }

    /// The state of today that it belongs to, or that has taken its place.
    pub fn state_today(self) -> CountryCode<'a> {
        let successor = SUCCESSORS.iter().find(|(former, _)| *former == self.0);
        successor.map_or(self.state(), |(_, today)| CountryCode(today))
    }
}

impl fmt::Display for CountryCode<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.0)
    }
}
