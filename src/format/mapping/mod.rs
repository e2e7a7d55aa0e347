//! Between the raw fields of a family and the [`Record`].
//!
//! MARC, Aleph IDS and Aleph spell names, relations and notes alike but for their codes, which the
//! schema has (`read_data`, `write_data`). They differ in their coded fields (`marc_*`, `aleph`).

mod aleph;
mod marc_read;
mod marc_write;
pub mod pica;
mod read_data;
mod stamps;
mod write_data;

use super::raw::{RawField, RawRecord, RawSubfield};
use super::{Losses, Parsed, Structure};
use crate::record::{Field, Flaw, FlawKind, Record, RecordType, Subfield, Tag};
use crate::text::{Text, text};

pub use read_data::is_derived;

pub(super) fn read(structure: Structure, raw: RawRecord) -> Parsed {
    let mut parsed = Parsed::from(Record { fields: Vec::with_capacity(raw.fields.len()), flaws: raw.flaws });
    match structure {
        Structure::Pica3 | Structure::PicaPlus => {
            raw.fields.iter().for_each(|field| pica::read_field(field, &mut parsed))
        }
        Structure::Aleph => aleph::read(&raw.fields, &mut parsed),
        Structure::Ids | Structure::Marc => marc_read::read(structure, &raw.fields, &mut parsed),
    }
    parsed
}

/// Spells the fields of one record in MARC, Aleph IDS or Aleph.
pub struct Speller<'r> {
    pub(super) structure: Structure,
    record: &'r Record,
    /// Whether to add what a MARC export derives: `$w`, `$i`, the ontology's URI and the like.
    pub derived: bool,
    /// Whether subfields that the schema does not know mean the same in the target.
    pub keep_unknown: bool,
    life_dates: Option<String>,
    creator: Option<&'r Field>,
}

impl<'r> Speller<'r> {
    pub(super) fn new(structure: Structure, record: &'r Record) -> Speller<'r> {
        let (life_dates, creator) = (record.life_dates(), record.creator());
        Speller { structure, record, derived: false, keep_unknown: true, life_dates, creator }
    }

    /// The raw fields that one field becomes. Some are parts of a field that others share.
    pub fn field<'f>(&self, field: &'f Field, losses: &mut Losses) -> Vec<RawField<'f>> {
        let coded = match self.structure {
            Structure::Aleph => aleph::write_coded(self, field, losses),
            _ => marc_write::write_coded(self, field, losses),
        };
        coded.unwrap_or_else(|| write_data::write(self, field, losses))
    }

    /// All raw fields of the record in the order of their tags.
    pub fn record(&self, foreign: &[RawField<'static>], losses: &mut Losses) -> Vec<RawField<'r>> {
        let mut fields: Vec<RawField> = Vec::with_capacity(self.record.fields.len() + 8);
        // The IDN's 035 comes before the other numbers.
        let is_idn = |field: &&Field| field.tag == Tag::IDN;
        let ordered =
            self.record.fields.iter().filter(is_idn).chain(self.record.fields.iter().filter(|field| !is_idn(field)));
        for raw in ordered.flat_map(|field| self.field(field, losses)) {
            match fields.iter_mut().find(|other| self.is_shared(&raw.tag) && other.tag == raw.tag) {
                Some(shared) => self.join(shared, raw),
                None => fields.push(raw),
            }
        }
        if self.structure != Structure::Aleph {
            marc_write::complete(self, &mut fields);
        }
        fields.extend(foreign.iter().cloned());
        fields.sort_by(|a, b| order(&a.tag).cmp(&order(&b.tag)));
        fields
    }

    /// The order of the subfields in a raw field that holds several of the record's fields.
    fn shared_order(&self, tag: &str) -> Option<&'static str> {
        match (self.structure, tag) {
            (Structure::Aleph, "903") => Some("er"),
            (Structure::Aleph, _) => None,
            (_, "040") => Some("ac9rbdef"),
            (_, "079") => Some("abcquv"),
            _ => None,
        }
    }

    pub fn is_shared(&self, tag: &str) -> bool {
        self.shared_order(tag).is_some()
    }

    /// Adds the subfields of `part` to `shared`, each behind those that come before it by rule.
    pub fn join<'a>(&self, shared: &mut RawField<'a>, part: RawField<'a>) {
        let order = self.shared_order(&shared.tag).unwrap_or_default();
        let rank = |subfield: &RawSubfield| order.find(subfield.code).unwrap_or(order.len());
        for subfield in part.subfields {
            if !shared.subfields.iter().any(|other| other.code == subfield.code && other.value == subfield.value) {
                let place = shared.subfields.iter().rposition(|other| rank(other) <= rank(&subfield));
                shared.subfields.insert(place.map_or(0, |index| index + 1), subfield);
            }
        }
    }
}

/// Sorts the leader and Aleph's format field before the numbered fields.
pub fn order(tag: &str) -> (bool, &str) {
    (!matches!(tag, "LDR" | "FMT"), tag)
}

pub fn lost_field(tag: impl std::fmt::Display) -> Text {
    text!("Feld {tag}", "field {tag}")
}

fn lost_subfield(tag: impl std::fmt::Display, code: char) -> Text {
    text!("Unterfeld {tag} ${code}", "subfield {tag} ${code}")
}

impl Parsed {
    /// Keeps a field that the schema does not know, for its own family.
    fn keep_foreign(&mut self, raw: &RawField, is_system_field: bool) {
        if !is_system_field {
            self.record.flaws.push(Flaw { span: raw.span, kind: FlawKind::UnknownTag(raw.tag.to_string()) });
        }
        self.foreign.push(raw.clone().into_owned());
    }

    /// Adds a subfield to the record's one field of `tag`, which may have begun on another line.
    fn gather(&mut self, tag: Tag, raw: &RawField, subfield: Subfield) {
        let fields = &mut self.record.fields;
        let index = fields.iter().position(|field| field.tag == tag).unwrap_or_else(|| {
            fields.push(Field { span: raw.span, ..Field::new(tag) });
            fields.len() - 1
        });
        let field = &mut fields[index];
        if field.spans().all(|span| span != raw.span) {
            field.more_spans.push(raw.span);
        }
        // The same value on two lines is how these systems spell it, and no repetition.
        if !field.subfields.iter().any(|other| *other == subfield && !raw.span.touches(other.span.start)) {
            field.subfields.push(subfield);
        }
    }

    fn add(&mut self, tag: Tag, raw: &RawField, subfields: Vec<Subfield>) {
        self.record.fields.push(Field { subfields, span: raw.span, ..Field::new(tag) });
    }

    /// Notes the type (place 1), level (2) or reference flag (3) in the record's 005.
    fn type_part(&mut self, place: usize, raw: &RawField, written: &RawSubfield, value: &str) {
        if self.record.field(Tag::TYPE).is_none() {
            self.add(Tag::TYPE, raw, vec![subfield('0', written, "T")]);
        }
        let Some(field) = self.record.fields.iter_mut().find(|field| field.tag == Tag::TYPE) else { return };
        field.more_spans.push(raw.span);
        let mut parts: Vec<String> = field.subfields[0].value.chars().map(String::from).collect();
        parts.resize(parts.len().max(place + 1), UNSTATED.to_string());
        if !value.is_empty() {
            parts[place] = value.to_owned();
        }
        field.subfields[0].value = parts.concat();
        if place == 1 {
            field.more_spans.push(field.span);
            (field.span, field.subfields[0].span) = (raw.span, written.span());
        }
    }

    /// Fills in what MARC and Aleph say once and PICA elsewhere or not at all.
    fn settle(&mut self) {
        let record = &mut self.record;
        let implied = record.heading().and_then(|heading| heading.tag.named_type()).map(RecordType::letter);
        let life_dates = record.life_dates();
        for field in &mut record.fields {
            if field.tag == Tag::TYPE {
                let code = &mut field.subfields[0].value;
                if let (Some(letter), true) = (implied, code[1..].starts_with(UNSTATED)) {
                    code.replace_range(1..2, letter);
                }
                code.truncate(code.trim_end_matches(UNSTATED).len());
            } else if !field.tag.is_relation() && field.life_dates == life_dates {
                field.life_dates = None;
            }
        }
    }
}

/// Stands in 005 for a part that the source does not state.
const UNSTATED: char = '?';

/// Type, level and reference flag of a 005, where stated.
fn type_parts(field: &Field) -> [Option<&str>; 3] {
    let code = field.get('0').unwrap_or_default();
    [1, 2, 3].map(|place| code.get(place..=place).filter(|part| !part.starts_with(UNSTATED)))
}

fn subfield(code: char, written: &RawSubfield, value: &str) -> Subfield {
    Subfield { span: written.span(), ..Subfield::new(code, value) }
}

/// The prefixes of the former authority files in PICA, and their ISILs in MARC and Aleph.
const FILES: [(&str, &str); 6] = [
    ("gnd", "DE-588"),
    ("pnd", "DE-588a"),
    ("gkd", "DE-588b"),
    ("swd", "DE-588c"),
    ("dma", "DE-101c"),
    ("est", "DE-101c"),
];

fn with_isil(file: &str, number: &str) -> String {
    let isil = FILES.iter().find(|(prefix, _)| *prefix == file).map_or(file, |(_, isil)| isil);
    if isil.is_empty() { number.to_owned() } else { format!("({isil}){number}") }
}

/// Takes `(ISIL)number` apart.
fn split_isil(value: &str) -> Option<(&str, &str)> {
    value.strip_prefix('(')?.split_once(')')
}

/// The subfields of 035 and 039 from `(DE-588c)4370325-2` or `swd/4370325-2`.
fn file_and_number(written: &RawSubfield) -> Vec<Subfield> {
    let by_isil = split_isil(&written.value).map(|(isil, number)| {
        (FILES.iter().find(|(_, known)| *known == isil).map_or(isil, |(prefix, _)| prefix), number)
    });
    match by_isil.or_else(|| written.value.split_once('/')) {
        Some((file, number)) => vec![subfield('a', written, file), subfield('0', written, number)],
        None => vec![subfield('0', written, &written.value)],
    }
}

/// The value for MARC's 035 or Aleph's 001, 035 and 039.
fn numbered<'a>(tag: &'static str, code: char, field: &Field) -> RawField<'a> {
    let file = field.get('a').unwrap_or(if field.tag == Tag::GND_NUMBER { "gnd" } else { "" });
    RawField::new(tag).with(code, with_isil(file, field.get('0').unwrap_or_default()))
}

/// Reports the subfields of a coded field that are none of `carried`.
fn report_others(field: &Field, carried: &str, losses: &mut Losses) {
    let others = field.subfields.iter().filter(|subfield| !subfield.known || !carried.contains(subfield.code));
    losses.extend(others.map(|subfield| lost_subfield(field.tag, subfield.code)));
}
