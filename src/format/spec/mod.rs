//! [`Spec`]: all that one format has to say about itself, from its name to how a changed field is put back.

mod sample;
mod splicing;

pub use sample::{Evidence, Sample};
pub use splicing::{Splicing, Stored};

use crate::format::input::Cutter;
use crate::format::mapping::Structure;
use crate::format::syntax::{Losses, RawField, RawRecord};
use crate::text::Fallible;

type NumberReader = fn(&[u8]) -> Option<u64>;

pub struct Spec {
    /// For `--from` and `--to`.
    pub name: &'static str,
    /// What else people type for it, in small letters and digits alone.
    pub aliases: &'static [&'static str],
    pub title: &'static str,
    pub extension: &'static str,
    pub structure: Structure,
    pub carrier: Carrier,
    pub frame: Frame,
    pub recognise: fn(&Sample) -> Evidence,
    pub cutter: fn() -> Box<dyn Cutter>,
    pub read: fn(&str) -> Fallible<RawRecord<'_>>,
    /// Appends one record. The number counts from 1 and serves formats that number their records.
    pub write: fn(&[RawField], u64, &mut String, &mut Losses) -> Fallible<()>,
    /// The number that a record's text bears, in a format that numbers them.
    pub number: Option<NumberReader>,
    /// `None` for a typed format, whose lines are edited as they are, and for one that is written anew as a whole.
    pub splicing: Option<Splicing>,
}

/// What a file of the format consists of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carrier {
    /// Lines as people type them.
    Typed,
    /// One field a line.
    FieldLines,
    /// Control codes between subfields, and a line end behind each record.
    RecordLines,
    /// No lines at all.
    Binary,
    /// No lines either, and lengths that count the bytes of UTF-8.
    Counted,
    Xml {
        namespace: &'static str,
    },
    Json,
}

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// What a file begins with.
    pub head: &'static str,
    /// What a writer puts between two records.
    pub separator: &'static str,
    pub tail: &'static str,
    /// What a save puts between two records, as they are cut, that were no neighbours before.
    pub gap: &'static str,
}

impl Frame {
    pub const NONE: Frame = Frame { head: "", separator: "", tail: "", gap: "" };
    pub const JSON_LIST: Frame = Frame { head: "[", separator: ",\n", tail: "]\n", gap: ",\n" };

    /// The last line of the head, which opens what holds the records.
    pub fn root(&self) -> &'static str {
        self.head.split_inclusive('\n').next_back().unwrap_or_default()
    }
}
