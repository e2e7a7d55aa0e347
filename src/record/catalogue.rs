//! [`Catalogue`]: whose numbers a record and its links bear. K10plus keeps its own copy of the GND, and its
//! PPNs look just like the DNB's IDNs.

/// The letter that K10plus puts before the level of a record from the GND.
const K10PLUS_LETTER: char = 'v';

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Catalogue {
    #[default]
    Dnb,
    K10plus,
}

impl Catalogue {
    pub const ALL: [Catalogue; 2] = [Self::Dnb, Self::K10plus];

    pub fn name(self) -> &'static str {
        match self {
            Self::Dnb => "dnb",
            Self::K10plus => "k10plus",
        }
    }

    pub fn isil(self) -> &'static str {
        match self {
            Self::Dnb => "DE-101",
            Self::K10plus => "DE-627",
        }
    }

    /// K10plus took over the numbers of the GBV, DE-601.
    #[inline]
    pub fn of_isil(isil: &str) -> Option<Catalogue> {
        match isil {
            "DE-101" => Some(Self::Dnb),
            "DE-627" | "DE-601" => Some(Self::K10plus),
            _ => None,
        }
    }

    /// `code`, which is a 005 as the DNB writes it, in this catalogue's spelling.
    pub fn type_code(self, code: &str) -> String {
        match code.split_at_checked(2) {
            Some((kind, level)) if self == Self::K10plus && !has_k10plus_letter(code) => {
                format!("{kind}{K10PLUS_LETTER}{level}")
            }
            _ => code.to_owned(),
        }
    }
}

/// Whether a 005 has a letter before its level: `Tbv1`.
pub fn has_k10plus_letter(code: &str) -> bool {
    matches!(code.as_bytes(), [b'T', _, b'v'] | [b'T', _, b'a'..=b'y', b'1'..=b'9' | b'z', ..])
}

/// The level of a 005 and what follows it.
pub fn from_level(code: &str) -> &str {
    code.get(if has_k10plus_letter(code) { 3 } else { 2 }..).unwrap_or_default()
}
