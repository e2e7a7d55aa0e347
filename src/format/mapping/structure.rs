//! [`Structure`]: a set of tags and codes. Formats of one structure are spellings of the same data.

use crate::format::syntax::raw::LEADER;
use crate::format::syntax::{Dialect, RawField};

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

    /// Whether a field that the tables do not know means the same in both.
    pub fn same_family(self, other: Structure) -> bool {
        use Structure::{Aleph, Ids, Marc, Pica3, PicaPlus};
        matches!((self, other), (Pica3 | PicaPlus, Pica3 | PicaPlus) | (Aleph, Aleph) | (Ids | Marc, Ids | Marc))
    }

    /// Whether `fields` are those of a bibliographic record.
    pub fn is_title(self, fields: &[RawField]) -> bool {
        let field = |tag: &str| fields.iter().find(|field| field.tag == tag);
        if self == Structure::PicaPlus {
            let kind = field("002@").and_then(|field| field.get('0')).unwrap_or_default();
            let has_authority_fields = || field("004B").is_some() || field("007K").is_some();
            return !kind.starts_with('T') && (field("021A").is_some() || kind.len() > 1 && !has_authority_fields());
        }
        match field(LEADER).map(RawField::content) {
            Some(leader) if leader.len() == 24 => !matches!(leader.as_bytes()[6], b'z' | b' '),
            _ => field("245").is_some() && !fields.iter().any(|field| field.tag.starts_with("09")),
        }
    }
}
