//! The parts of coded values that MARC and Aleph spell alike: a record's type and its numbers.

use crate::format::syntax::{Loss, Losses, RawField, RawSubfield};
use crate::record::catalogue::from_level;
use crate::record::{Catalogue, Field, Subfield, Tag};
use crate::text::{find_byte, text};

/// Stands in 005 for a part that the source does not state.
pub const UNSTATED: char = '?';

/// Type, level and reference flag of a 005, where stated.
pub fn type_parts(field: &Field) -> [Option<&str>; 3] {
    let code = field.get('0').unwrap_or_default();
    let level = from_level(code);
    [code.get(1..2), level.get(..1), level.get(1..2)].map(|part| part.filter(|part| !part.starts_with(UNSTATED)))
}

/// Reports what a 005 has behind its parts.
pub fn report_rest_of_type(field: &Field, losses: &mut Losses) {
    let level = from_level(field.get('0').unwrap_or_default());
    if !matches!(level.get(1..), None | Some("" | "e")) {
        losses.push(Loss::of(text!("was hinter dem Level steht", "what follows the level")));
    }
}

#[inline]
pub fn subfield(code: char, written: &RawSubfield, value: &str) -> Subfield {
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

pub fn with_isil(file: &str, number: &str) -> String {
    let isil = FILES.iter().find(|(prefix, _)| *prefix == file).map_or(file, |(_, isil)| isil);
    if isil.is_empty() { number.to_owned() } else { format!("({isil}){number}") }
}

/// Takes `(ISIL)number` apart.
#[inline]
pub fn isil_and_number(value: &str) -> Option<(&str, &str)> {
    // Most numbers are the GND's.
    if let Some(number) = value.strip_prefix("(DE-588)") {
        return Some(("DE-588", number));
    }
    let inside = value.strip_prefix('(')?;
    let end = find_byte(value.as_bytes(), 0, b')')?;
    Some((&inside[..end - 1], &inside[end..]))
}

/// The same for an IDN or a PPN.
#[inline]
pub fn catalogue_and_number(value: &str) -> Option<(Catalogue, &str)> {
    let (isil, number) = isil_and_number(value)?;
    Some((Catalogue::of_isil(isil)?, number))
}

/// The subfields of 035 and 039 from `(DE-588c)4370325-2` or `swd/4370325-2`.
pub fn file_and_number(written: &RawSubfield) -> Vec<Subfield> {
    let by_isil = isil_and_number(&written.value).map(|(isil, number)| {
        (FILES.iter().find(|(_, known)| *known == isil).map_or(isil, |(prefix, _)| prefix), number)
    });
    // A remark may follow.
    let mut subfields = Vec::with_capacity(3);
    match by_isil.or_else(|| written.value.split_once('/')) {
        Some((file, number)) => subfields.extend([subfield('a', written, file), subfield('0', written, number)]),
        None => subfields.push(subfield('0', written, &written.value)),
    }
    subfields
}

/// The value for MARC's 035 or Aleph's 001, 035 and 039.
pub fn numbered<'a>(tag: &'static str, code: char, field: &Field) -> RawField<'a> {
    let file = field.get('a').unwrap_or(if field.tag == Tag::GND_NUMBER { "gnd" } else { "" });
    RawField::new(tag).with(code, with_isil(file, field.get('0').unwrap_or_default()))
}
