//! [`Catalogue`]: whose numbers a record and its links bear. K10plus keeps its own copy of the GND, and its
//! PPNs look just like the DNB's IDNs.

use super::{Field, Link, Record, Tag, identifier};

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

impl Link {
    /// The same link as K10plus writes it. Of a target that only the DNB's number names, nothing is left.
    pub fn in_k10plus(&self) -> Link {
        Link { catalogue: Catalogue::K10plus, idn: None, ..self.clone() }
    }

    /// The number between the exclamation marks of PICA3.
    pub fn own_number(&self) -> Option<&str> {
        match self.catalogue {
            Catalogue::Dnb => self.idn.as_deref(),
            Catalogue::K10plus => self.ppn.as_deref(),
        }
    }

    /// Takes what was read as an IDN for a PPN.
    pub fn read_as_k10plus(&mut self) {
        if self.catalogue == Catalogue::Dnb {
            self.catalogue = Catalogue::K10plus;
            self.ppn = self.idn.take();
        }
    }
}

impl Field {
    /// Whether its link is one of K10plus that has a number.
    pub fn links_by_ppn(&self) -> bool {
        self.link.as_ref().is_some_and(|link| link.catalogue == Catalogue::K10plus && link.ppn.is_some())
    }

    /// With a link from the GND spelled for `catalogue`.
    pub fn linked_for(mut self, catalogue: Catalogue) -> Field {
        if catalogue == Catalogue::K10plus {
            self.link = self.link.map(|link| link.in_k10plus());
        }
        self
    }
}

impl Record {
    /// The number that the record has in its own catalogue.
    pub fn own_number(&self) -> Option<&str> {
        self.value(Tag::IDN, '0')
    }

    pub fn idn(&self) -> Option<&str> {
        let stated = self.own_number().filter(|_| self.catalogue == Catalogue::Dnb);
        stated.or_else(|| identifier::idn_of(self.gnd_number()?))
    }

    pub fn ppn(&self) -> Option<&str> {
        self.own_number().filter(|_| self.catalogue == Catalogue::K10plus)
    }

    pub fn has_idn(&self) -> bool {
        let has_own = self.catalogue == Catalogue::Dnb && self.own_number().is_some();
        has_own || self.fields.iter().any(|field| field.link.as_ref().is_some_and(|link| link.idn.is_some()))
    }

    /// The catalogue whose spelling something new gets. The user's `setting` gives way to the record's numbers.
    pub fn catalogue_for_new(&self, setting: Catalogue) -> Catalogue {
        if setting == self.catalogue || self.catalogue == Catalogue::K10plus || self.has_idn() {
            self.catalogue
        } else {
            setting
        }
    }

    /// A record that was made here, as `catalogue` spells it.
    pub fn made_for(self, catalogue: Catalogue) -> Record {
        let mut fields = Vec::new();
        for mut field in self.fields {
            if let Some(code) = field.get('0').filter(|_| field.tag == Tag::TYPE) {
                field = field.setting('0', catalogue.type_code(code));
            }
            fields.push(field.linked_for(catalogue));
        }
        Record { fields, catalogue, ..self }
    }
}
