//! The lists of coded values ([`CodeList`]), and where each relation code may stand.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Types;
use crate::gazetteer::COUNTRY_CODES;
use crate::record::{Field, RecordType, Tag};
use crate::text::{Text, kept_rows, rows, text};

#[derive(Debug)]
pub struct Code {
    pub code: String,
    pub label: Text,
    /// How often the whole GND uses it, where that is known.
    pub uses: u32,
    /// False for codes that old records hold but nobody should enter.
    pub offered: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CodeList {
    Entity,
    Relation,
    Type,
    Subset,
    Usage,
    Change,
    DescriptionRules,
    SubjectRules,
    Gender,
    Country,
    Category,
    Language,
    Script,
}

struct Table {
    codes: Vec<Code>,
    places: FxHashMap<String, usize>,
}

impl Table {
    fn new(all: impl Iterator<Item = Code>) -> Table {
        let mut table = Table { codes: Vec::new(), places: FxHashMap::default() };
        for code in all {
            if !table.places.contains_key(&code.code) {
                table.places.insert(code.code.clone(), table.codes.len());
                table.codes.push(code);
            }
        }
        table
    }
}

const ENTITY_CODES: &str = include_str!("data/entity-codes.tsv");
const RELATION_CODES: &str = include_str!("data/relation-codes.tsv");

/// Every table begins with code, labels and, if known, uses. `offered` is the column that says so.
fn read(table: &'static str, offered: usize) -> impl Iterator<Item = Code> {
    rows::<10>(table).map(move |row| Code {
        code: row[0].to_owned(),
        label: Text::fixed(row[1], row[2]),
        uses: row[3].parse().unwrap_or(0),
        offered: row[offered] != "no",
    })
}

fn short_list(name: &'static str) -> impl Iterator<Item = Code> {
    let listed = rows::<4>(include_str!("data/other-codes.tsv")).filter(move |row| row[3] == name);
    listed.map(|[code, de, en, _]| Code { code: code.to_owned(), label: Text::fixed(de, en), uses: 0, offered: true })
}

/// Each record type at each level, as 005 writes them together.
fn types_and_levels() -> impl Iterator<Item = Code> {
    short_list("005 type").flat_map(|kind| {
        short_list("005 level").map(move |level| Code {
            code: format!("T{}{}", kind.code, level.code),
            label: text!("{}, {}", "{}, {}", kind.label, level.label),
            uses: 0,
            offered: kind.code != "n",
        })
    })
}

impl CodeList {
    pub const ALL: [CodeList; 13] = [
        Self::Entity,
        Self::Relation,
        Self::Type,
        Self::Subset,
        Self::Usage,
        Self::Change,
        Self::DescriptionRules,
        Self::SubjectRules,
        Self::Gender,
        Self::Country,
        Self::Category,
        Self::Language,
        Self::Script,
    ];

    /// The list that a subfield takes its values from.
    #[inline]
    pub fn of(tag: Tag, code: char) -> Option<CodeList> {
        Some(match (tag, code) {
            (Tag::TYPE, '0') => Self::Type,
            (Tag::ENTITY, 'a') => Self::Entity,
            (Tag::CHANGE, 'a') => Self::Change,
            (Tag::SUBSET, 'a') => Self::Subset,
            (Tag::USAGE, 'a') => Self::Usage,
            (Tag::RULES, 'e') => Self::DescriptionRules,
            (Tag::RULES, 'f') => Self::SubjectRules,
            (Tag::COUNTRY, 'a') => Self::Country,
            (Tag::CATEGORY, 'a') => Self::Category,
            (Tag::GENDER, 'a') => Self::Gender,
            (Tag::LANGUAGE, 'a') | (Tag::RULES, 'b') => Self::Language,
            (_, 'L') if tag.is_name() => Self::Language,
            (_, 'U') if tag.is_name() => Self::Script,
            (_, '4') if tag.is_variant() || tag.is_relation() || tag.is_equivalent() => Self::Relation,
            _ => return None,
        })
    }

    fn table(self) -> &'static Table {
        static TABLES: [std::sync::OnceLock<Table>; 13] = [const { std::sync::OnceLock::new() }; 13];
        TABLES[self as usize].get_or_init(|| match self {
            Self::Entity => Table::new(read(ENTITY_CODES, 6)),
            Self::Relation => Table::new(read(RELATION_CODES, 9)),
            Self::Type => Table::new(types_and_levels()),
            Self::Subset => Table::new(short_list("011")),
            Self::Usage => Table::new(short_list("012")),
            Self::Change => Table::new(short_list("010")),
            Self::DescriptionRules => Table::new(short_list("040 $e")),
            Self::SubjectRules => Table::new(short_list("040 $f")),
            Self::Gender => Table::new(short_list("375")),
            Self::Country => Table::new(read(COUNTRY_CODES, 9)),
            Self::Category => Table::new(read(include_str!("data/subject-categories.tsv"), 9)),
            Self::Language => Table::new(read(include_str!("data/language-codes.tsv"), 9)),
            Self::Script => Table::new(read(include_str!("data/script-codes.tsv"), 9)),
        })
    }

    pub fn codes(self) -> &'static [Code] {
        &self.table().codes
    }

    pub fn get(self, code: &str) -> Option<&'static Code> {
        let table = self.table();
        if self == Self::Type && code.len() > 3 {
            // K10plus has a letter before the level, and the flag of a reference record follows it.
            let (kind, rest) = code.split_at_checked(2)?;
            let level = rest.strip_prefix('v').unwrap_or(rest);
            let plain = [kind, level.strip_suffix('e').unwrap_or(level)].concat();
            return table.codes.get(*table.places.get(plain.as_str())?);
        }
        table.codes.get(*table.places.get(code)?)
    }

    /// Whether a code of this list is usual in this field of this record type.
    pub fn fits(self, code: &str, tag: Tag, kind: Option<RecordType>) -> bool {
        match self {
            Self::Entity => entity(code).is_some_and(|entity| entity.types.fits(kind)),
            Self::Relation => relation_use(code, tag).is_some_and(|usage| usage.types.fits(kind)),
            Self::Type => kind.is_none_or(|kind| code.starts_with(kind.code())),
            Self::Category => kind.is_none_or(|kind| code.ends_with('p') == (kind == RecordType::Person)),
            _ => true,
        }
    }

    pub fn name(self) -> Text {
        match self {
            Self::Entity => text!("Entitätencode", "entity code"),
            Self::Relation => text!("Beziehungscode", "relation code"),
            Self::Type => text!("Satzart", "record type"),
            Self::Subset => text!("Teilbestand", "subset code"),
            Self::Usage => text!("Nutzungskennzeichen", "usage code"),
            Self::Change => text!("Änderungscode", "change code"),
            Self::DescriptionRules => text!("Regelwerk", "description rules"),
            Self::SubjectRules => text!("Schlagwortregelwerk", "subject rules"),
            Self::Gender => text!("Geschlecht", "gender code"),
            Self::Country => text!("Ländercode", "country code"),
            Self::Category => text!("GND-Systematik", "subject category"),
            Self::Language => text!("Sprachencode", "language code"),
            Self::Script => text!("Schriftcode", "script code"),
        }
    }

    /// What the tables know about a code beyond its label.
    pub fn describe(self, code: &str) -> Text {
        let uses = self.get(code).map_or(0, |found| found.uses);
        let mut parts = Vec::new();
        if self == Self::Entity
            && let Some(found) = entity(code)
        {
            let kind = found.types.as_str();
            parts.push(text!("Satzart {kind}", "record type {kind}"));
            if let Some(other) = found.companion {
                parts.push(text!("immer mit {other}", "always with {other}"));
            }
        }
        if self == Self::Relation
            && let Some(places) = RELATIONS.get(code)
        {
            let places: Vec<String> =
                places.iter().map(|usage| format!("{} ({})", usage.tag, usage.types.as_str())).collect();
            parts.push(Text::same(format!("in {}", places.join(", ").replace(" (all)", ""))));
        }
        if self.get(code).is_some_and(|found| !found.offered) {
            parts.push(text!("wird nicht mehr vergeben", "no longer assigned"));
        }
        if uses > 1 {
            parts.push(text!("{uses}-mal in der GND", "used {uses} times in the GND"));
        }
        Text::join(&parts, " · ")
    }
}

#[derive(Debug)]
pub struct EntityUse {
    pub types: Types,
    /// A second code that must stand beside this one.
    pub companion: Option<&'static str>,
}

pub fn entity(code: &str) -> Option<&'static EntityUse> {
    static ENTITIES: LazyLock<FxHashMap<&str, EntityUse>> = LazyLock::new(|| {
        let read = |[code, _, _, _, kind, companion]: [&'static str; 6]| {
            let types = Types::new(if kind == "?" { "all" } else { kind });
            (code, EntityUse { types, companion: (companion != "-").then_some(companion) })
        };
        rows(ENTITY_CODES).map(read).collect()
    });
    ENTITIES.get(code)
}

/// A relation code in one field.
#[derive(Debug)]
pub struct RelationUse {
    pub tag: Tag,
    pub types: Types,
    pub marc_code: &'static str,
    /// MARC's `$i`. Only phrases seen in real records are known.
    pub marc_phrase: Option<&'static str>,
    ontology_names: &'static str,
}

impl RelationUse {
    /// The ontology's property. Where there is one per record type, the type's name is part of it.
    /// Dates have three: for a start, for both ends and for an end.
    pub fn uri(&self, field: &Field, kind: Option<RecordType>) -> Option<String> {
        let mut names = self.ontology_names.split(' ').filter(|name| *name != "-");
        let name = if self.tag == Tag::TIME && self.ontology_names.contains(' ') {
            names.nth(match (field.has('a'), field.has('b')) {
                (true, false) => 0,
                (false, true) => 2,
                _ => 1,
            })
        } else if self.ontology_names.contains(' ') {
            let class = match kind? {
                RecordType::Person | RecordType::Name => "Person",
                RecordType::Body => "CorporateBody",
                RecordType::Conference => "Conference",
                RecordType::Work => "Work",
                RecordType::Subject => "SubjectHeading",
                RecordType::Place => "Place",
            };
            names.find(|name| name.to_lowercase().contains(&class.to_lowercase()))
        } else {
            names.next()
        };
        Some(["https://d-nb.info/standards/elementset/gnd#", name?].concat())
    }
}

static RELATIONS: LazyLock<FxHashMap<&str, Vec<RelationUse>>> = LazyLock::new(|| {
    let mut relations: FxHashMap<&str, Vec<RelationUse>> = FxHashMap::default();
    for [code, _, _, _, tag, types, marc_code, phrase, ontology_names] in rows(RELATION_CODES) {
        relations.entry(code).or_default().push(RelationUse {
            tag: Tag::parse(tag).unwrap_or_default(),
            types: Types::new(types),
            marc_code,
            marc_phrase: (phrase != "-").then_some(phrase),
            ontology_names,
        });
    }
    relations
});

pub fn relation_use(code: &str, tag: Tag) -> Option<&'static RelationUse> {
    RELATIONS.get(code)?.iter().find(|usage| usage.tag == tag)
}

/// The code that an ontology's `uri` stands for in `tag`, if that is another one than `code`.
pub fn other_relation_of_uri(uri: &str, code: &str, tag: Tag) -> Option<&'static str> {
    let is_named = |usage: &RelationUse| {
        let is_name = |name: &str| uri.strip_suffix(name).is_some_and(|front| front.ends_with('#'));
        usage.tag == tag && (is_name(usage.ontology_names) || usage.ontology_names.split(' ').any(is_name))
    };
    if RELATIONS.get(code)?.iter().any(is_named) {
        return None;
    }
    RELATIONS.iter().filter(|(_, uses)| uses.iter().any(is_named)).map(|(other, _)| *other).min()
}

/// The relation code behind one of the signs that MARC uses in 7XX, such as `=EQ`.
pub fn relation_from_marc(sign: &str) -> Option<&'static str> {
    let found = RELATIONS.iter().find(|(_, uses)| uses.iter().any(|usage| usage.marc_code == sign));
    found.map(|(code, _)| *code)
}

/// Whether 024 may name this file. The list may lack newer ones.
pub fn is_identifier_source(code: &str) -> bool {
    kept_rows!("data/identifier-sources.tsv", 1).any(|[own]| own == code)
}
