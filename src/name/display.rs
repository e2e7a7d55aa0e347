//! A name as RDA displays it: `USA. Army. Infantry Division, 27.`

use crate::record::{Field, Record, RecordType, nonsort};

/// The authorized access point of a record, if it has one.
pub fn heading(record: &Record) -> Option<String> {
    let field = record.heading()?;
    let mut creator = field.creator.as_deref();
    if creator.is_none() && field.tag.names(RecordType::Work) {
        creator = record.creator();
    }
    let shown = with_creator(field, creator, field.life_dates.clone().or_else(|| record.life_dates()));
    (!shown.is_empty()).then_some(shown)
}

pub fn display(field: &Field) -> String {
    with_creator(field, field.creator.as_deref(), field.life_dates.clone())
}

fn with_creator(field: &Field, creator: Option<&Field>, life_dates: Option<String>) -> String {
    let mut shown = creator.map(display).unwrap_or_default();
    let kind = field.tag.named_type();
    let is_person = kind == Some(RecordType::Person);
    let is_conference = kind == Some(RecordType::Conference);
    let mut life_dates = if is_person { life_dates } else { None };
    let mut bracket: Vec<&str> = Vec::new();
    for subfield in field.name() {
        if subfield.value.is_empty() {
            continue;
        }
        let separator = match (subfield.code, kind) {
            ('g', _) | ('z', Some(RecordType::Place)) => "(",
            ('n' | 'd' | 'c', _) if is_conference => "(",
            ('n', Some(RecordType::Body)) | ('f', _) => "(",
            ('n' | 'c', _) if is_person => " ",
            ('d' | 'l', _) if is_person => ", ",
            ('m' | 'n' | 'r', _) => ", ",
            ('o', _) => "; ",
            ('x' | 'z', _) => " / ",
            _ => ". ",
        };
        if !"Padcnl".contains(subfield.code)
            && let Some(dates) = life_dates.take()
        {
            append(&mut shown, ", ", &dates);
        }
        if separator == "(" {
            bracket.push(&subfield.value);
        } else {
            close(&mut shown, &mut bracket);
            append(&mut shown, separator, &subfield.value);
        }
    }
    close(&mut shown, &mut bracket);
    if !shown.is_empty()
        && let Some(dates) = life_dates
    {
        append(&mut shown, ", ", &dates);
    }
    shown
}

fn append(shown: &mut String, separator: &str, part: &str) {
    let separator = if separator == ". " && shown.ends_with('.') { " " } else { separator };
    if !shown.is_empty() {
        shown.push_str(separator);
    }
    shown.push_str(&nonsort::unmarked(part));
}

fn close(shown: &mut String, bracket: &mut Vec<&str>) {
    if !bracket.is_empty() {
        append(shown, " ", &format!("({})", std::mem::take(bracket).join(" : ")));
    }
}
