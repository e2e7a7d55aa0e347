//! [`Statement`]: what a subfield says of its own, apart from its spelling and from what follows from the rest.
//!
//! A conversion must carry over each statement or report it. So this file lists what may be missing from a
//! result, and whatever it does not know counts as a loss.

use super::Structure;
use super::coded::isil_and_number;
use super::losses::LIFE_DATES;
use super::pica::plus;
use super::read_data::{is_derived, is_ontology_uri};
use super::write_data::{DDC_EDITION, constant_source};
use crate::format::syntax::{RawField, RawSubfield};
use crate::record::{RecordType, Tag, identifier};
use crate::schema::{self, CodeList};
use crate::text::{Text, composed, with_umlauts_spelled_out};

const GND_NUMBER: Text = Text::fixed("die GND-Nummer einer Verknüpfung", "a link's GND number");
const IDN: Text = Text::fixed("die IDN einer Verknüpfung", "a link's IDN");
const TARGET_TYPE: Text =
    Text::fixed("Satzart und Entitätencode des verknüpften Datensatzes", "the linked record's type and entity code");
const RELATION_TEXT: Text =
    Text::fixed("Text zur Beziehung, der mehr sagt als ihr Code", "relation text that says more than its code");
const EDITION: Text = Text::fixed("die Ausgabe der DDC", "the edition of the DDC");

pub struct Statement<'a> {
    pub value: &'a str,
    /// What to call it, where its code would say too little.
    pub name: Option<Text>,
}

fn plain(value: &str) -> Option<Statement<'_>> {
    Some(Statement { value, name: None })
}

fn named(name: Text, value: &str) -> Option<Statement<'_>> {
    Some(Statement { value, name: Some(name) })
}

/// A field of a source, ready to be asked what its subfields say.
pub struct SourceField<'a> {
    structure: Structure,
    pub raw: &'a RawField<'a>,
    /// The record's tag for it, or the default if it has none.
    pub tag: Tag,
    takes_link: bool,
}

impl<'a> SourceField<'a> {
    /// `None` for what describes the file, and for MARC's and Aleph's codes about the record as a whole, whose
    /// readers report all that they do not know.
    #[inline]
    pub fn of(structure: Structure, raw: &'a RawField<'a>) -> Option<SourceField<'a>> {
        let number = Tag::parse(&raw.tag).map(|tag| tag.0);
        let def = match structure {
            Structure::Pica3 if matches!(&*raw.tag, "000" | "00A" | "00U") => return None,
            Structure::Pica3 => Tag::parse(&raw.tag).and_then(schema::field),
            Structure::PicaPlus if plus::is_hidden(&raw.tag) => return None,
            Structure::PicaPlus => schema::by_pica_plus_tag(&raw.tag),
            Structure::Aleph => match number {
                Some(94 | 95) => return None,
                Some(1) => schema::field(Tag::GND_NUMBER),
                _ => schema::by_aleph_tag(&raw.tag),
            },
            Structure::Marc | Structure::Ids => match number {
                None if matches!(&*raw.tag, "LDR" | "FMT") => return None,
                Some(1 | 3 | 5 | 8 | 40 | 42 | 75 | 79) => return None,
                Some(72) => schema::field(Tag::CATEGORY),
                Some(35) => schema::field(Tag::GND_NUMBER),
                _ => schema::by_marc_tag(&raw.tag),
            },
        };
        let tag = if number == Some(682) { Tag::REDIRECT } else { def.map_or(Tag::default(), |def| def.tag) };
        let takes_link = tag == Tag::REDIRECT || def.is_some_and(|def| def.takes_link());
        Some(SourceField { structure, raw, tag, takes_link })
    }

    /// `None` if the subfield says nothing that the rest of a result would not.
    pub fn statement(&self, subfield: &'a RawSubfield) -> Option<Statement<'a>> {
        let value = &*subfield.value;
        match self.structure {
            _ if is_respelled(self.tag, subfield.code) && self.is_first(subfield.code, value) => None,
            _ if self.tag == Tag::GENDER && subfield.code == 'a' && is_gender(value) => None,
            Structure::Pica3 | Structure::PicaPlus => self.in_pica(subfield.code, value),
            Structure::Marc | Structure::Ids if self.tag != Tag::default() && is_derived(&self.raw.tag, subfield) => {
                self.about_relation(subfield.code, value)
            }
            _ => match (subfield.code, value.as_bytes()) {
                ('9', [letter, b':', ..]) => self.in_marc_or_aleph(char::from(*letter), value.get(2..)?),
                (code, _) => self.in_marc_or_aleph(code, value),
            },
        }
    }

    /// Whether the GND gives such a field this indicator, by what it names or holds.
    pub fn derives_indicator(&self, place: usize, sign: char) -> bool {
        let signs = match (place, self.tag.named_type(), self.tag) {
            _ if self.structure == Structure::Aleph => "",
            (0, Some(RecordType::Person), _) => "013",
            (0, Some(RecordType::Body), _) => "12",
            (0, Some(RecordType::Conference), _) => "2",
            (0, _, Tag::OTHER_NUMBER | Tag::URI) => "78",
            (0, _, Tag::DDC | Tag::FORMER_DDC) => "0",
            (0, _, Tag::KEY) => "01",
            (1, _, tag) if tag.is_equivalent() => "47",
            (1, Some(RecordType::Work), _) => "0",
            (1, _, tag) if tag.current() == Tag::RELATED_TITLE => "0",
            (1, _, Tag::LANGUAGE) => "7",
            (1, _, Tag::DDC | Tag::FORMER_DDC) => "4",
            (1, _, Tag::COORDINATES) => "012",
            _ => "",
        };
        signs.bytes().any(|own| char::from(own) == sign)
    }

    fn is_first(&self, code: char, value: &str) -> bool {
        self.raw.get(code) == Some(value)
    }

    fn in_pica(&self, code: char, value: &'a str) -> Option<Statement<'a>> {
        let is_in_copy = || self.structure == Structure::PicaPlus && self.takes_link && self.raw.get('9').is_some();
        match (self.tag, code) {
            // Other formats name a former file by its ISIL and the kind of a split by a phrase, so these codes are not
            // sought.
            (Tag::GND_NUMBER | Tag::FORMER_NUMBER, 'a') if self.is_first(code, value) => {
                plain(value.split_once('/')?.1)
            }
            (Tag::FORMER_HEADING, 'S') | (Tag::SPLIT, 'a') if self.is_first(code, value) => None,
            (Tag::URI, 'a') => plain(identifier::number_in_uri(value).unwrap_or(value)),
            // MARC has the table of `T2--43` apart, and without its letter.
            (Tag::DDC | Tag::FORMER_DDC, _) if value.starts_with('T') => {
                plain(value.split_once("--").map_or(value, |(_, number)| number))
            }
            (tag, '4') if tag.is_equivalent() && schema::relation_use(value, tag).is_some() => None,
            (_, 'T') if value == "01" => None,
            (_, '9') if self.takes_link => named(IDN, value),
            (_, 'A') if value == "gnd" => None,
            (_, '0' | '6' | '7') if is_in_copy() && RecordType::parse(value).is_none() => {
                named(GND_NUMBER, identifier::bare(value))
            }
            // A type without a level says no more than the tag.
            (_, '7') if is_in_copy() && value.len() == 2 => None,
            (_, '7' | 'V' | 'W' | 'w') if is_in_copy() => named(TARGET_TYPE, value),
            (_, 'E' | 'G' | 'B' | 'M' | 'C' | 'D') if is_in_copy() => named(LIFE_DATES, value),
            _ => plain(value),
        }
    }

    fn in_marc_or_aleph(&self, code: char, value: &'a str) -> Option<Statement<'a>> {
        let is_ddc = matches!(self.tag, Tag::DDC | Tag::FORMER_DDC);
        match code {
            '0' | '1' | '9' if self.takes_link => link_number(value),
            'd' if self.tag.names(RecordType::Person) => named(LIFE_DATES, value),
            '2' if is_ddc && value == DDC_EDITION => None,
            '2' if is_ddc => named(EDITION, value),
            'z' if is_ddc => None,
            '2' if constant_source(self.tag) == Some(value) => None,
            '2' if matches!(self.tag, Tag::OTHER_NUMBER | Tag::URI) && matches!(value, "gnd" | "uri") => None,
            '4' if value.starts_with("http") => self.about_relation(code, value),
            '4' if self.tag.is_equivalent() && is_equivalence(value, self.tag) => None,
            // The phrase becomes a change code, and the reader of 682 reports one that it does not know.
            'i' if self.tag == Tag::REDIRECT => None,
            'v' if self.tag == Tag::REDIRECT && CodeList::Change.get(value).is_some() => None,
            'a' | 'z' if matches!(self.tag, Tag::GND_NUMBER | Tag::FORMER_NUMBER) => plain(without_file(value)),
            '0' if self.tag == Tag::FORMER_HEADING => plain(without_file(value)),
            'a' | '0' if matches!(self.tag, Tag::OTHER_NUMBER | Tag::URI) => {
                plain(identifier::number_in_uri(value).unwrap_or(value))
            }
            _ => plain(value),
        }
    }

    /// MARC repeats a relation's code as `$w r`, a URI and a phrase.
    fn about_relation(&self, code: char, value: &'a str) -> Option<Statement<'a>> {
        if code == 'w' {
            return if value == "r" { None } else { plain(value) };
        }
        match (code, self.relation_code()) {
            ('4', Some(own))
                if is_ontology_uri(value) && schema::other_relation_of_uri(value, own, self.tag).is_none() =>
            {
                None
            }
            ('4', _) => plain(value),
            (_, Some(relation)) if self.is_phrase_of(relation, value) => None,
            _ => named(RELATION_TEXT, value),
        }
    }

    fn relation_code(&self) -> Option<&'a str> {
        for subfield in &self.raw.subfields {
            let code = match subfield.code {
                '4' => &*subfield.value,
                '9' => subfield.value.strip_prefix("4:").unwrap_or_default(),
                _ => continue,
            };
            if !code.is_empty() && !code.starts_with("http") {
                let sign = if self.tag.is_equivalent() { schema::relation_from_marc(code) } else { None };
                return Some(sign.unwrap_or(code));
            }
        }
        None
    }

    fn is_phrase_of(&self, relation: &str, phrase: &str) -> bool {
        // A work with a creator stands under the creator's tag.
        for tag in [self.tag, self.tag.naming_like(Tag::WORK)] {
            if schema::relation_use(relation, tag).is_some_and(|usage| usage.marc_phrase == Some(phrase)) {
                return true;
            }
        }
        let Some(code) = CodeList::Relation.get(relation) else { return false };
        let phrase = with_umlauts_spelled_out(&composed(phrase));
        [&code.label.de, &code.label.en].iter().any(|label| with_umlauts_spelled_out(label) == phrase)
    }
}

/// Each family spells the stamps, the type and the change code in its own way, and has room for one of each.
fn is_respelled(tag: Tag, code: char) -> bool {
    matches!(tag, Tag::ENTERED | Tag::CHANGED | Tag::TYPE) && matches!(code, 'a' | '0' | 't')
        || tag == Tag::CHANGE && code == 'a'
}

/// PICA3 has them as a list.
fn is_gender(value: &str) -> bool {
    value.split(';').all(|code| matches!(code.trim(), "m" | "f" | "1" | "2"))
}

fn is_equivalence(code: &str, tag: Tag) -> bool {
    schema::relation_use(code, tag).is_some() || schema::relation_from_marc(code).is_some()
}

fn without_file(value: &str) -> &str {
    isil_and_number(value).or_else(|| value.split_once('/')).map_or(value, |(_, number)| number)
}

fn link_number(value: &str) -> Option<Statement<'_>> {
    match (isil_and_number(value), identifier::number_in_uri(value)) {
        (Some(("DE-588", number)), _) | (_, Some(number)) => named(GND_NUMBER, number),
        (Some(("DE-101", number)), _) => named(IDN, number),
        (Some(("DE-627" | "DE-601", number)), _) => plain(number),
        _ => plain(value),
    }
}
