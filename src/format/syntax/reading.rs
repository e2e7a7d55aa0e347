//! What the readers of several formats share.

use std::borrow::Cow;

use super::raw::LEADER;
use super::{RawField, RawRecord, RawSubfield};
use crate::format::input::lines::{is_blank, is_header, is_padding, lines, span_in, without_leading_marks};
use crate::record::Span;
use crate::text::{BytePlaces, Fallible, Text, excerpt, has_any, text};

pub fn bibliographic() -> Text {
    text!("er ist ein Titelsatz, kein Normdatensatz", "it is a bibliographic record, not an authority record")
}

pub fn classification() -> Text {
    text!(
        "er gehört zu einer Klassifikation und ist kein Normdatensatz",
        "it is a classification record, not an authority record"
    )
}

/// An escape is spelled out in XML, JSON and MARCMaker, and begins with one of these.
pub fn may_be_marc8(text: &str) -> bool {
    text.is_ascii() && has_any(text, [0x1b, b'&', b'\\', b'{'])
}

/// MARC-8 can be plain ASCII: it switches to other scripts by escapes, and spells what it lacks as `&#x…;`.
pub fn refuse_marc8(fields: &[RawField]) -> Fallible<()> {
    let leader = fields.iter().find(|field| field.tag == LEADER);
    let says_marc8 = leader.is_some_and(|leader| leader.content().get(9..10) == Some(" "));
    let switches = |part: &str| part.starts_with(['(', ')', '$', ',', '-', 'b', 'g', 'p', 's']);
    for subfield in fields.iter().flat_map(|field| &field.subfields) {
        if subfield.value.split('\x1b').skip(1).any(switches) || says_marc8 && subfield.value.contains("&#x") {
            return Err(marc8());
        }
    }
    Ok(())
}

pub fn marc8() -> Text {
    text!(
        "er ist in MARC-8 kodiert, das nicht gelesen wird. Exportieren Sie in UTF-8, oder wandeln Sie die Datei mit MarcEdit oder „yaz-marcdump -f marc8 -t utf8 -l 9=97 -o marc“",
        "it is encoded in MARC-8, which is not read. Export in UTF-8, or convert the file with MarcEdit or \"yaz-marcdump -f marc8 -t utf8 -l 9=97 -o marc\""
    )
}

/// Documents and displays have signs for a blank, which get into files of any format. A line loses the blanks
/// that stand for a leader's length.
pub fn restore_blanks(fields: &mut [RawField]) {
    const SIGNS: [char; 3] = ['#', '^', '␣'];
    for field in fields {
        if field.control.is_none() {
            if !matches!(field.indicators, [' ' | '0'..='9', ' ' | '0'..='9']) {
                field.indicators = field.indicators.map(indicator);
            }
            continue;
        }
        if !field.is_positional() {
            continue;
        }
        let is_leader = field.tag == LEADER;
        let Some(content) = &mut field.control else { continue };
        if !content.is_ascii() || has_any(content, [b'#', b'^']) {
            *content = content.replace(SIGNS, " ").into();
        }
        if is_leader && content.as_bytes().contains(&b'-') {
            *content = content.replace('-', " ").into();
        }
        if is_leader && content.len() == 19 && content.starts_with(|c: char| c.is_ascii_lowercase()) {
            *content = format!("     {content}").into();
        }
    }
}

/// Why a record is damaged, with the start of the part that is no field.
pub fn no_field(part: &str) -> Text {
    let start = excerpt(part);
    text!("„{start}“ ist kein Feld", "\"{start}\" is no field")
}

/// An indicator from the sign that a line format has for it.
pub fn indicator(sign: char) -> char {
    if matches!(sign, '_' | '#' | '\\' | '^' | '␣' | '/') { ' ' } else { sign }
}

/// The lines that are `wanted`, without padding. Blanks at the end belong to the value, unless all lines have some.
pub fn unpadded_lines(text: &str, wanted: impl Fn(&str) -> bool + Copy) -> impl Iterator<Item = &str> {
    let kept = move || lines(text).map(|(_, line)| line).filter(move |line| wanted(line));
    let is_padded = kept().all(|line| line.ends_with(char::is_whitespace)) && kept().count() > 1;
    kept().map(move |line| if is_padded { line.trim_end() } else { line }.trim_start_matches(is_padding))
}

/// Reads one field from each line.
pub fn read_lines<'a>(text: &'a str, read: impl Fn(&'a str) -> Option<RawField<'a>>) -> Fallible<RawRecord<'a>> {
    let mut fields = Vec::new();
    for line in unpadded_lines(text, |line| !is_blank(line) && !is_header(line)) {
        fields.push(read(line).ok_or_else(|| no_field(line))?.at(span_in(text, line)));
    }
    Ok(fields.into())
}

/// Subfields that follow `marker` and one character for their code. `content` is a slice of `text`.
pub fn marked_subfields<'a>(
    text: &'a str,
    content: &'a str,
    marker: &str,
    unescape: impl Fn(&'a str) -> Cow<'a, str>,
) -> Option<Vec<RawSubfield<'a>>> {
    let mut parts = content.split(marker);
    if !is_blank(parts.next()?) {
        return None;
    }
    let read = |part: &'a str| {
        let code = part.chars().next()?;
        let value = &part[code.len_utf8()..];
        Some(RawSubfield {
            code,
            value: unescape(value),
            start: span_in(text, part).start - marker.len(),
            value_span: span_in(text, value),
        })
    };
    parts.map(read).collect()
}

/// The same for the unit separator of the binary formats, where most of the time goes.
#[inline]
pub fn delimited_subfields<'a>(text: &'a str, content: &'a str) -> Option<Vec<RawSubfield<'a>>> {
    let content = without_leading_marks(content);
    if !content.is_empty() && !content.starts_with('\x1f') {
        return None;
    }
    let Span { mut start, end: field_end } = span_in(text, content);
    // A relation has seven.
    let mut subfields = Vec::with_capacity(8);
    // The search may pass the field's end, because a short field would be searched byte by byte.
    let mut separators = BytePlaces::new(text.as_bytes(), start + 1, 0x1f);
    while start < field_end {
        let end = separators.next_before(field_end);
        let (code, value) = match text.as_bytes()[start + 1..end] {
            [code @ ..0x80, ..] => (char::from(code), &text[start + 2..end]),
            _ => code_beyond_ascii(&text[start + 1..end])?,
        };
        subfields.push(RawSubfield { code, value: value.into(), start, value_span: Span::new(end - value.len(), end) });
        start = end;
    }
    Some(subfields)
}

#[cold]
fn code_beyond_ascii(subfield: &str) -> Option<(char, &str)> {
    let mut letters = without_leading_marks(subfield).chars();
    Some((letters.next()?, letters.as_str()))
}
