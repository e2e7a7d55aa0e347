//! Aleph's sequential export: `000000001 110   L $$kUSA$$bArmy`.

use super::tagged::{escape_double_dollar, unescape_double_dollar};
use super::{field_lines, indicator, no_field, one_line, split_subfields, unwritable_code};
use crate::format::Losses;
use crate::format::raw::{RawField, is_marc_tag};
use crate::record::Span;
use crate::text::Fallible;

pub const NUMBER_LENGTH: usize = 9;

/// The system number at the start of a line.
pub fn system_number(line: &[u8]) -> Option<&[u8]> {
    let (number, rest) = line.trim_ascii_start().split_at_checked(NUMBER_LENGTH)?;
    (number.iter().all(u8::is_ascii_digit) && matches!(rest.first(), Some(b' ' | b'\t'))).then_some(number)
}

/// A field's span leaves out the system number, which belongs to the record.
pub fn read(text: &str) -> Fallible<Vec<RawField<'_>>> {
    let read_line = |(span, line): (Span, _)| {
        let field = read_field(text, line).ok_or_else(|| no_field(line))?;
        Ok(field.at(Span::new(span.start + NUMBER_LENGTH + 1, span.end)))
    };
    field_lines(text).map(read_line).collect()
}

fn read_field<'a>(text: &'a str, line: &'a str) -> Option<RawField<'a>> {
    system_number(line.as_bytes())?;
    let rest = line.get(NUMBER_LENGTH + 1..)?;
    let (front, content) =
        rest.split_at_checked(rest.len().min(8)).filter(|(front, _)| front.is_ascii() && front.len() >= 7)?;
    let tag = Some(&front[..3]).filter(|tag| is_marc_tag(tag) && front.as_bytes()[6].is_ascii_uppercase())?;
    let mut field = RawField::new(tag);
    if content.starts_with("$$") || content.is_empty() {
        field.indicators = [3, 4].map(|at| indicator(char::from(front.as_bytes()[at])));
        field.subfields = split_subfields(text, content, "$$", unescape_double_dollar)?;
    } else {
        field.control = Some(if field.is_positional() { content.replace('^', " ").into() } else { content.into() });
    }
    Some(field)
}

pub fn write_field(field: &RawField, out: &mut String, losses: &mut Losses) {
    out.push_str(&field.tag);
    out.extend(field.indicators.map(|sign| if sign.is_ascii_alphanumeric() { sign } else { ' ' }));
    out.push_str(" L ");
    if let Some(content) = &field.control {
        out.push_str(&one_line(content, losses).replace(' ', if field.is_positional() { "^" } else { " " }));
    }
    for subfield in &field.subfields {
        if !subfield.code.is_ascii_alphanumeric() {
            losses.push(unwritable_code(subfield.code));
            continue;
        }
        out.extend(['$', '$', subfield.code]);
        out.push_str(&escape_double_dollar(&one_line(&subfield.value, losses)));
    }
}
