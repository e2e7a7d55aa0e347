//! [`Structure`]: a set of tags and codes. Formats of one structure are spellings of the same data.

use crate::format::syntax::raw::LEADER;
use crate::format::syntax::reading::{bibliographic, classification};
use crate::format::syntax::{Dialect, RawField};
use crate::text::{Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Structure {
    Pica3,
    PicaPlus,
    Aleph,
    Ids,
    Marc,
}

impl Structure {
    pub const fn of(dialect: Dialect) -> Structure {
        match dialect {
            Dialect::Pica3 => Structure::Pica3,
            Dialect::Aleph => Structure::Aleph,
            Dialect::AlephIds => Structure::Ids,
            Dialect::Alma => Structure::Marc,
        }
    }

    /// The dialect in which the editor shows it.
    pub fn dialect(self) -> Dialect {
        match self {
            Structure::Pica3 | Structure::PicaPlus => Dialect::Pica3,
            Structure::Aleph => Dialect::Aleph,
            Structure::Ids => Dialect::AlephIds,
            Structure::Marc => Dialect::Alma,
        }
    }

    pub fn is_pica(self) -> bool {
        matches!(self, Structure::Pica3 | Structure::PicaPlus)
    }

    /// Whether a field that the tables do not know means the same in both.
    pub fn same_family(self, other: Structure) -> bool {
        use Structure::{Aleph, Ids, Marc, Pica3, PicaPlus};
        matches!((self, other), (Pica3 | PicaPlus, Pica3 | PicaPlus) | (Aleph, Aleph) | (Ids | Marc, Ids | Marc))
    }

    /// What `fields` are, if they are no authority record.
    pub fn other_kind(self, fields: &[RawField]) -> Option<Text> {
        let field = |tag: &str| fields.iter().find(|field| field.tag == tag);
        if self == Structure::PicaPlus {
            let kind = field("002@").and_then(|field| field.get('0')).unwrap_or_default();
            let has_authority_fields = || field("004B").is_some() || field("007K").is_some();
            if kind.starts_with("Tk") && !has_authority_fields() {
                return Some(classification());
            }
            let is_title =
                !kind.starts_with('T') && (field("021A").is_some() || kind.len() > 1 && !has_authority_fields());
            return is_title.then(bibliographic);
        }
        // UNIMARC has coded data in 100, which begins with a date, and its heading in 2XX.
        let is_coded = |data: &str| data.len() > 12 && data.bytes().take(8).all(|byte| byte.is_ascii_digit());
        if self != Structure::Pica3
            && field("100").and_then(|field| field.get('a')).is_some_and(is_coded)
            && fields.iter().any(|field| field.tag.starts_with('2'))
        {
            return Some(text!(
                "er ist in UNIMARC, und gelesen wird nur MARC 21",
                "it is in UNIMARC, and only MARC 21 is read"
            ));
        }
        let leader = field(LEADER).map(RawField::content).filter(|leader| leader.len() == 24);
        match leader.map(|leader| leader.as_bytes()[6]) {
            Some(b'w') => Some(classification()),
            Some(b'u' | b'v' | b'x' | b'y') => Some(text!(
                "er ist ein Bestandssatz, kein Normdatensatz",
                "it is a holdings record, not an authority record"
            )),
            Some(b'z') => None,
            None | Some(b' ') if field("153").is_some() => Some(classification()),
            None | Some(b' ') => {
                (field("245").is_some() && !fields.iter().any(|field| field.tag.starts_with("09"))).then(bibliographic)
            }
            Some(_) => Some(bibliographic()),
        }
    }
}
