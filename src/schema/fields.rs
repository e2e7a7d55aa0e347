//! Fields and subfields with their spelling in each family of formats.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Types;
use crate::record::Tag;
use crate::text::{Text, rows};

#[derive(Debug)]
pub struct FieldDef {
    pub tag: Tag,
    pub pica3: &'static str,
    pub pica_plus: &'static str,
    pub marc: Option<&'static str>,
    pub aleph: Option<&'static str>,
    pub repeatable: bool,
    pub allowed_in: Types,
    /// Supplied by the central database, never typed.
    pub system: bool,
    pub short: Text,
    pub label: Text,
    pub subfields: Vec<SubfieldDef>,
    takes_link: bool,
    unmarked: Option<usize>,
    by_code: Places,
    by_marc_code: Places,
}

/// For each ASCII code, the index of its subfield.
#[derive(Debug)]
struct Places([u8; 128]);

impl Places {
    /// Of two subfields with one code, the first has it.
    fn of(subfields: &[SubfieldDef], code_of: impl Fn(&SubfieldDef) -> Option<char>) -> Places {
        let mut places = [u8::MAX; 128];
        for (place, subfield) in (0..u8::MAX).zip(subfields) {
            if let Some(slot) = code_of(subfield).and_then(|code| places.get_mut(code as usize)) {
                *slot = place.min(*slot);
            }
        }
        Places(places)
    }

    #[inline]
    fn find<'a>(&self, code: char, subfields: &'a [SubfieldDef]) -> Option<&'a SubfieldDef> {
        subfields.get(usize::from(*self.0.get(code as usize)?))
    }
}

#[derive(Debug)]
pub struct SubfieldDef {
    pub code: char,
    pub marker: Marker,
    pub marc: Option<OtherCode>,
    pub aleph: Option<char>,
    pub repeatable: bool,
    pub label: Text,
}

/// How PICA3 spells a subfield.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    Unmarked,
    /// Unmarked, with `;` between its repetitions.
    List,
    Marked,
}

/// How MARC spells a subfield.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OtherCode {
    Plain(char),
    /// In `$9`, after this letter and a colon.
    Prefixed(char),
}

impl FieldDef {
    #[inline]
    pub fn subfield(&self, code: char) -> Option<&SubfieldDef> {
        self.by_code.find(code, &self.subfields)
    }

    /// The subfield that MARC writes under `code` itself, and not in `$9`. The link is none.
    #[inline]
    pub fn marc_subfield(&self, code: char) -> Option<&SubfieldDef> {
        self.by_marc_code.find(code, &self.subfields)
    }

    /// The subfield that PICA3 writes first and without a marker.
    pub fn unmarked(&self) -> Option<&SubfieldDef> {
        self.subfields.get(self.unmarked?)
    }

    pub fn takes_link(&self) -> bool {
        self.takes_link
    }
}

/// For each three-digit tag, its field.
type ByTag = [Option<&'static FieldDef>; 1000];

fn present(cell: &'static str) -> Option<&'static str> {
    (cell != "-").then_some(cell)
}

fn read_subfield([_, code, marker, marc, aleph, repeatable, de, en]: [&'static str; 8]) -> Option<SubfieldDef> {
    Some(SubfieldDef {
        code: code.chars().next()?,
        marker: match marker {
            "none" => Marker::Unmarked,
            "list" => Marker::List,
            _ => Marker::Marked,
        },
        marc: present(marc).and_then(|marc| {
            let letter = marc.chars().next_back()?;
            Some(if marc.len() == 2 { OtherCode::Prefixed(letter) } else { OtherCode::Plain(letter) })
        }),
        aleph: present(aleph).and_then(|aleph| aleph.chars().next()),
        repeatable: repeatable == "yes",
        label: Text::fixed(de, en),
    })
}

static FIELDS: LazyLock<Vec<FieldDef>> = LazyLock::new(|| {
    let subfield_rows: Vec<[&str; 8]> = rows(include_str!("data/subfields.tsv")).collect();
    let read_field = |row: [&'static str; 11]| {
        let [pica3, pica_plus, marc, aleph, repeatable, allowed_in, system, short_de, short_en, de, en] = row;
        let own = subfield_rows.iter().filter(|row| row[0] == pica3);
        let subfields: Vec<SubfieldDef> = own.copied().filter_map(read_subfield).collect();
        Some(FieldDef {
            tag: Tag::parse(pica3)?,
            pica3,
            pica_plus,
            marc: present(marc),
            aleph: present(aleph),
            repeatable: repeatable == "yes",
            allowed_in: Types::new(allowed_in),
            system: system == "yes",
            short: Text::fixed(short_de, short_en),
            label: Text::fixed(de, en),
            takes_link: subfields.iter().any(|subfield| subfield.code == '9'),
            unmarked: subfields.iter().position(|subfield| subfield.marker != Marker::Marked),
            by_code: Places::of(&subfields, |subfield| Some(subfield.code)),
            by_marc_code: Places::of(&subfields, |subfield| match subfield.marc {
                Some(OtherCode::Plain(code)) if subfield.code != '9' => Some(code),
                _ => None,
            }),
            subfields,
        })
    };
    rows(include_str!("data/fields.tsv")).filter_map(read_field).collect()
});

static BY_TAG: LazyLock<ByTag> = LazyLock::new(|| by_tag(|def| Some(def.pica3)));
static BY_MARC_TAG: LazyLock<ByTag> = LazyLock::new(|| by_tag(|def| def.marc));
static BY_ALEPH_TAG: LazyLock<ByTag> = LazyLock::new(|| by_tag(|def| def.aleph));
static BY_PICA_PLUS_TAG: LazyLock<FxHashMap<&str, &FieldDef>> =
    LazyLock::new(|| FIELDS.iter().rev().map(|def| (def.pica_plus, def)).collect());

/// Where several fields share a foreign tag, the one that has it in PICA3 too wins, else the first.
fn by_tag(spelling: fn(&FieldDef) -> Option<&'static str>) -> ByTag {
    let mut table = [None; 1000];
    for def in fields() {
        if let Some(tag) = spelling(def).and_then(Tag::parse) {
            let slot = &mut table[usize::from(tag.0)];
            if slot.is_none() || tag == def.tag {
                *slot = Some(def);
            }
        }
    }
    table
}

#[inline]
fn find(table: &ByTag, tag: Tag) -> Option<&'static FieldDef> {
    *table.get(usize::from(tag.0))?
}

pub fn fields() -> impl Iterator<Item = &'static FieldDef> {
    FIELDS.iter()
}

#[inline]
pub fn field(tag: Tag) -> Option<&'static FieldDef> {
    find(&BY_TAG, tag)
}

#[inline]
pub fn by_marc_tag(tag: &str) -> Option<&'static FieldDef> {
    find(&BY_MARC_TAG, Tag::parse(tag)?)
}

pub fn by_aleph_tag(tag: &str) -> Option<&'static FieldDef> {
    find(&BY_ALEPH_TAG, Tag::parse(tag)?)
}

pub fn by_pica_plus_tag(tag: &str) -> Option<&'static FieldDef> {
    let tag = if tag.len() > 4 { tag.strip_suffix("/00").unwrap_or(tag) } else { tag };
    BY_PICA_PLUS_TAG.get(tag).copied()
}
