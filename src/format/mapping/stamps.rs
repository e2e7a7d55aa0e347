//! The stamps of first entry and last change: `NNNN:DD-MM-YY` in PICA, plain digits elsewhere.

use crate::record::{Field, Subfield};

/// The institution's number in a PICA stamp. MARC and Aleph do not always have it.
pub fn source(field: &Field) -> Option<&str> {
    Some(field.get('0')?.split_once(':')?.0).filter(|source| !source.is_empty())
}

/// `YYYYMMDD`. The GND's predecessors began in the 1970s.
pub fn date(field: &Field) -> Option<String> {
    let (_, date) = field.get('0')?.split_once(':')?;
    let parts: Vec<&str> = date.split('-').collect();
    let [day, month, year] = parts[..] else { return None };
    let is_pair = |part: &&str| part.len() == 2 && part.bytes().all(|byte| byte.is_ascii_digit());
    parts.iter().all(is_pair).then(|| [if year >= "70" { "19" } else { "20" }, year, month, day].concat())
}

/// `YYYYMMDDhhmmss.f`.
pub fn date_and_time(field: &Field) -> Option<String> {
    let time = field.get('t').unwrap_or("00:00:00.000").replace(':', "");
    Some(date(field)? + format!("{time}.0").get(..8)?)
}

/// The subfields for `YYMMDD`, `YYYYMMDD` or `YYYYMMDDhhmmss.f`.
pub fn read(source: &str, digits: &str) -> Option<Vec<Subfield>> {
    if !digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return None;
    }
    let digits = if digits.len() == 6 { digits } else { digits.get(2..)? };
    let (year, month, day) = (digits.get(..2)?, digits.get(2..4)?, digits.get(4..6)?);
    let mut subfields = Vec::with_capacity(2);
    subfields.push(Subfield::new('0', joined([source, ":", day, "-", month, "-", year])));
    if let Some(time) = digits.get(6..12) {
        let tenths = digits.get(13..14).unwrap_or("0");
        subfields.push(Subfield::new('t', joined([&time[..2], ":", &time[2..4], ":", &time[4..], ".", tenths, "00"])));
    }
    Some(subfields)
}

/// Quicker than `concat` for such short parts.
fn joined<const COUNT: usize>(parts: [&str; COUNT]) -> String {
    let mut text = String::with_capacity(16);
    for part in parts {
        text.push_str(part);
    }
    text
}
