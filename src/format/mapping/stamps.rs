//! The stamps of first entry and last change: `NNNN:DD-MM-YY` in PICA, plain digits elsewhere.

use crate::record::{Field, Tag};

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

/// Reads `YYMMDD`, `YYYYMMDD` or `YYYYMMDDhhmmss.f`.
pub fn read(tag: Tag, source: &str, digits: &str) -> Option<Field> {
    if !digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return None;
    }
    let digits = if digits.len() == 6 { digits } else { digits.get(2..)? };
    let date = [source, ":", digits.get(4..6)?, "-", &digits[2..4], "-", &digits[..2]].concat();
    let field = Field::new(tag).with('0', date);
    Some(match digits.get(6..12) {
        Some(time) => {
            let tenths = digits.get(13..14).unwrap_or("0");
            field.with('t', [&time[..2], ":", &time[2..4], ":", &time[4..], ".", tenths, "00"].concat())
        }
        None => field,
    })
}
