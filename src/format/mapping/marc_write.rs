//! Writes the leader and the control and coded fields of MARC and Aleph IDS.

use super::coded::{numbered, report_rest_of_type, type_parts};
use super::losses::{lost_institution, report_others};
use super::{Speller, Structure, aleph, stamps, write_data};
use crate::format::syntax::raw::LEADER;
use crate::format::syntax::{Loss, Losses, RawField};
use crate::record::{Field, Record, RecordType, Tag, date, identifier};

/// The change codes of 010 and what 682 `$i` says for them.
pub const CHANGE_PHRASES: [(&str, &str); 7] = [
    ("u", "Umlenkung"),
    ("zu", "Umlenkung"),
    ("d", "Loeschung"),
    ("zd", "Loeschung"),
    ("s", "Aufspaltung-ohne-Umlenkung"),
    ("p", "Aufspaltung-mit-Umlenkung"),
    ("g", "Aufspaltung-mit-Teilumlenkung"),
];

/// `None` for a field that the schema's codes spell well enough.
pub fn write_coded<'f>(speller: &Speller, field: &'f Field, losses: &mut Losses) -> Option<Vec<RawField<'f>>> {
    let ids = speller.structure == Structure::Ids;
    let each = |raw: RawField<'f>, from: char, to: char| field.values(from).fold(raw, |raw, value| raw.with(to, value));
    let prefixed = |raw: RawField<'f>, code: char| {
        field
            .values(code)
            .fold(raw, |raw, value| if ids { raw.with(code, value) } else { raw.with('9', format!("{code}:{value}")) })
    };
    let (carried, fields) = match field.tag {
        Tag::ENTERED => {
            if stamps::source(field).is_some() {
                losses.push(lost_institution());
            }
            ("0", Vec::new())
        }
        Tag::CHANGED => {
            let mut fields = Vec::new();
            match stamps::date_and_time(field) {
                Some(stamp) => fields.push(RawField::control("005", stamp)),
                None => losses.push(Loss::whole_field()),
            }
            if let Some(source) = stamps::source(field) {
                fields.push(RawField::new("040").with('d', source));
            }
            ("0t", fields)
        }
        Tag::TYPE => {
            report_rest_of_type(field, losses);
            let [kind, level, _] = type_parts(field);
            let fields = if ids {
                let parts = [('b', kind), ('c', level)].into_iter().filter_map(|(code, part)| Some((code, part?)));
                vec![parts.fold(RawField::new("079").with('a', "g"), |raw, (code, part)| raw.with(code, part))]
            } else {
                let level = level.map(|level| RawField::new("042").with('a', format!("gnd{level}")));
                level
                    .into_iter()
                    .chain([RawField::new("075").with('b', kind.unwrap_or_default()).with('2', "gndgen")])
                    .collect()
            };
            ("0", fields)
        }
        Tag::URI => {
            let uri = field.get('a').unwrap_or_default();
            let raw = RawField { indicators: ['7', ' '], ..RawField::new("024") };
            let raw = match identifier::number_in_uri(uri) {
                Some(number) => raw.with('a', number).with('0', uri).with('2', "gnd"),
                None => raw.with('a', uri).with('2', "uri"),
            };
            ("av", vec![prefixed(raw, 'v')])
        }
        Tag::ENTITY if ids => ("a", vec![each(RawField::new("079"), 'a', 'v')]),
        Tag::ENTITY => ("a", vec![each(RawField::new("075"), 'a', 'b').with('2', "gndspec")]),
        Tag::SUBSET => ("a", vec![each(RawField::new("079").with('a', "g"), 'a', 'q')]),
        Tag::USAGE => ("a", vec![each(RawField::new("079").with('a', "g"), 'a', 'u')]),
        Tag::GND_NUMBER => ("a0v", vec![prefixed(numbered("035", 'a', field), 'v')]),
        Tag::FORMER_NUMBER => ("a0v", vec![prefixed(numbered("035", 'z', field), 'v')]),
        Tag::RULES => ("bef", vec![each(each(each(RawField::new("040"), 'b', 'b'), 'e', 'e'), 'f', 'f')]),
        Tag::INSTITUTION => {
            let raw = each(RawField::new("040"), 'e', 'a');
            ("er", vec![prefixed(if speller.derived { each(raw, 'e', 'c') } else { raw }, 'r')])
        }
        Tag::IDN => {
            let (isil, own) = (speller.record.catalogue.isil(), field.get('0').unwrap_or_default());
            let number = RawField::new("035").with('a', format!("({isil}){own}"));
            ("0", vec![RawField::control("001", own), RawField::control("003", isil), number])
        }
        Tag::CATEGORY if ids => {
            let fields = write_data::write(speller, field, losses);
            return Some(fields.into_iter().map(|raw| RawField { tag: "072".into(), ..raw }).collect());
        }
        Tag::CHANGE | Tag::REDIRECT | Tag::SPLIT => {
            let phrase = |code: &str| {
                CHANGE_PHRASES.iter().find(|(known, _)| *known == code).map(|(_, phrase)| (*phrase).to_owned())
            };
            return Some(aleph::write_change(speller, field, 'i', phrase, losses));
        }
        _ => return None,
    };
    report_others(field, carried, losses);
    Some(fields)
}

/// Adds what stands for the record as a whole. Typed lines get leader and 008 only if they say something.
pub fn complete(speller: &Speller, fields: &mut Vec<RawField>) {
    let record = speller.record;
    let has_source =
        |raw: &&mut RawField| raw.tag == "040" && raw.get('b').is_none() && (speller.derived || raw.get('a').is_some());
    if let Some(source) = fields.iter_mut().find(has_source) {
        speller.join(source, RawField::new("040").with('b', "ger"));
    }
    let entered = record.field(Tag::ENTERED).and_then(stamps::date);
    if speller.derived || entered.is_some() || record.is_reference() || record.field(Tag::CHANGE).is_some() {
        fields.push(RawField::control(LEADER, leader(record)));
        if record.stated_type().is_some() || entered.is_some() {
            // MARC forbids fill characters here. A record that does not say when it was entered is entered now.
            let changed = || record.field(Tag::CHANGED).and_then(stamps::date);
            let entered = entered.or_else(changed).unwrap_or_else(|| date::today().strftime("%Y%m%d").to_string());
            fields.push(RawField::control("008", fixed_data(record, &entered[2..])));
        }
    }
}

fn leader(record: &Record) -> String {
    let status = match record.value(Tag::CHANGE, 'a') {
        Some("zd") => 'd',
        Some("zu") => 'x',
        Some(_) => 'c',
        None => 'n',
    };
    let level = if record.level().is_none_or(|level| level == '1') { 'n' } else { 'o' };
    format!("00000{status}z  a2200000{level}c 4500")
}

fn fixed_data(record: &Record, entered: &str) -> String {
    let (kind, established) = if record.is_reference() { ('b', 'n') } else { ('a', 'a') };
    let thesaurus = if record.in_subject_subset() { 'z' } else { 'n' };
    // The DNB's exports allow all but undifferentiated names as subjects, whatever their subset.
    let as_subject = if record.record_type() == Some(RecordType::Name) { 'b' } else { 'a' };
    let as_entry = if record.has(Tag::SUBSET, 'a', "f") { 'a' } else { 'b' };
    let person = match record.record_type() {
        Some(RecordType::Person) => 'a',
        Some(RecordType::Name) => 'b',
        _ => 'n',
    };
    format!("{entered}n||{kind}z{thesaurus}nn{as_entry}{as_subject}bn           | a{person}{established}    |c")
}
