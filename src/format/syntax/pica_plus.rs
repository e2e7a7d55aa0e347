//! PICA+ with control codes (normalized, binary, import), and one field of it as a plain line.

use std::borrow::Cow;

use super::raw::is_pica_plus_tag;
use super::reading::{delimited_subfields, marked_subfields, no_field};
use super::writing::{is_delimiter, one_line, unwritable_code, without};
use super::{Losses, RawField, RawRecord, RawSubfield, TaggedLine};
use crate::format::input::lines::{is_direction_mark, span_in};
use crate::text::{Fallible, text};

pub fn read(text: &str) -> Fallible<RawRecord<'_>> {
    let body = text.trim_end_matches(['\n', '\r', '\x1d']);
    if !body.trim_end().ends_with('\x1e') {
        return Err(text!("sein letztes Feld ist abgeschnitten", "its last field is cut off"));
    }
    let mut raw = RawRecord::from(Vec::with_capacity(48));
    let mut start = 0;
    for end in memchr::memchr_iter(0x1e, body.as_bytes()) {
        let part = &body[start..end];
        match read_field(text, part) {
            Some(field) => raw.fields.push(field),
            None if part.bytes().all(|byte| byte == b' ') => {}
            None if start == 0 && is_record_header(part) => raw.note = Some(part),
            None => return Err(no_field(part)),
        }
        start = end + 1;
    }
    Ok(raw)
}

/// Some exports put the record's number before its first field.
fn is_record_header(part: &str) -> bool {
    !part.contains('\x1f') && part.get(..4).is_none_or(|start| !is_pica_plus_tag(start))
}

#[inline]
pub fn read_field<'a>(text: &'a str, part: &'a str) -> Option<RawField<'a>> {
    let blank = part.bytes().position(|byte| byte == b' ').filter(|blank| is_pica_plus_tag(&part[..*blank]))?;
    let subfields = delimited_subfields(text, &part[blank + 1..])?;
    Some(RawField {
        tag: part[..blank].into(),
        indicators: [' '; 2],
        script: None,
        control: None,
        subfields,
        span: span_in(text, part),
    })
}

pub fn write_field(field: &RawField, out: &mut String, losses: &mut Losses) {
    out.extend([&field.tag, " "]);
    for subfield in &field.subfields {
        if subfield.code.is_control() {
            losses.push(unwritable_code(subfield.code));
            continue;
        }
        out.extend(['\x1f', subfield.code]);
        out.push_str(&without(&subfield.value, |c| c == '\n' || is_delimiter(c), losses));
    }
}

/// The first character of the content is the marker. Only `$` can be doubled to stand for itself.
pub fn read_plain_field<'a>(text: &'a str, line: &TaggedLine<'a>) -> Option<RawField<'a>> {
    let content = line.content.trim_start_matches(is_direction_mark);
    let marker = &content[..content.chars().next()?.len_utf8()];
    let subfields = match marker {
        "$" if content.contains("$$") => with_doubled_dollars(text, content),
        "$" | "ƒ" | "‡" => marked_subfields(text, content, marker, Cow::Borrowed),
        _ => None,
    };
    Some(RawField { subfields: subfields?, ..RawField::new(line.tag) })
}

fn with_doubled_dollars<'a>(text: &'a str, content: &'a str) -> Option<Vec<RawSubfield<'a>>> {
    let mut subfields = Vec::new();
    let mut rest = content;
    while !rest.is_empty() {
        let code = rest.chars().nth(1).filter(|code| *code != '$')?;
        let after = &rest[1 + code.len_utf8()..];
        let mut end = 0;
        while end < after.len() && (after.as_bytes()[end] != b'$' || after[end..].starts_with("$$")) {
            end += if after.as_bytes()[end] == b'$' { 2 } else { 1 };
        }
        let value = after[..end].replace("$$", "$").into();
        subfields.push(RawSubfield {
            code,
            value,
            start: span_in(text, rest).start,
            value_span: span_in(text, &after[..end]),
        });
        rest = &after[end..];
    }
    Some(subfields)
}

pub fn write_plain_field(field: &RawField, marker: char, out: &mut String, losses: &mut Losses) {
    // Only `$` can be escaped. Each line shows its own marker, so a line whose text has the usual one takes `$`.
    let clashes = marker != '$' && field.subfields.iter().any(|subfield| subfield.value.contains(marker));
    let marker = if clashes { '$' } else { marker };
    out.push_str(&field.tag);
    out.push(' ');
    for subfield in &field.subfields {
        if subfield.code.is_control() || subfield.code == marker {
            losses.push(unwritable_code(subfield.code));
            continue;
        }
        out.push(marker);
        out.push(subfield.code);
        if subfield.value.bytes().fold(false, |found, byte| found | (byte < 0x20) | (byte == b'$')) {
            let value = one_line(&subfield.value, losses);
            out.push_str(&if marker == '$' { value.replace('$', "$$").into() } else { value });
        } else {
            out.push_str(&subfield.value);
        }
    }
}
