//! MARC 21 in ISO 2709: a leader, a directory of byte offsets, and the fields.

use crate::format::input::lines::{span_in, without_leading_marks};
use crate::format::input::{Cut, Cutter, Kind, Terminated};
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec};
use crate::format::syntax::loss::in_field;
use crate::format::syntax::raw::{LEADER, NEW_LEADER, is_control_tag, is_marc_tag};
use crate::format::syntax::reading::{delimited_subfields, no_field};
use crate::format::syntax::writing::{is_delimiter, unwritable_code, without};
use crate::format::syntax::{Loss, Losses, RawField, RawRecord};
use crate::record::Span;
use crate::text::{Fallible, Text, has_only_digits, text};

const LEADER_LENGTH: usize = 24;
const ENTRY_LENGTH: usize = 12;
const LONGEST_FIELD: usize = 9_999;
const LONGEST_RECORD: usize = 99_999;

pub static SPEC: Spec = Spec {
    name: "marc",
    aliases: &["marc21", "iso2709", "mrc", "marcbinary", "usmarc"],
    title: "MARC 21, ISO 2709",
    extension: "mrc",
    structure: Structure::Marc,
    carrier: Carrier::Counted,
    frame: Frame::NONE,
    recognise,
    cutter: || Box::new(MarcCutter(Terminated::by(length))),
    read,
    write,
    number: None,
    splicing: None,
};

fn recognise(sample: &Sample) -> Evidence {
    let has_leader = |record: &[u8]| {
        [LEADER_LENGTH, LEADER_LENGTH - 5].into_iter().any(|length| has_directory_at(record.trim_ascii_start(), length))
            || stated_length(record.trim_ascii_start()).is_some()
    };
    let mut later_records = sample.bytes.split(|byte| *byte == 0x1d).skip(1);
    Evidence::Certain
        .only_if(sample.is_delimited() && (has_leader(sample.text.as_bytes()) || later_records.any(has_leader)))
}

/// Some systems leave the lengths in the leader blank, so the directory is the surer sign.
fn has_directory_at(bytes: &[u8], start: usize) -> bool {
    let directory = memchr::memchr(0x1e, bytes).and_then(|end| bytes.get(start..end)).unwrap_or_default();
    let is_entry = |entry: &[u8]| entry.len() == ENTRY_LENGTH && entry[3..].iter().all(u8::is_ascii_digit);
    !directory.is_empty() && directory.chunks(ENTRY_LENGTH).all(is_entry)
}

/// Takes no blanks for a gap that begin a leader.
struct MarcCutter(Box<dyn Cutter>);

impl Cutter for MarcCutter {
    fn cut(&mut self, bytes: &[u8], ended: bool) -> Fallible<Cut> {
        let cut = self.0.cut(bytes, ended)?;
        let Some((Kind::Gap, gap)) = cut else { return Ok(cut) };
        let blanks = bytes[..gap].iter().rev().take(5).take_while(|byte| **byte == b' ').count();
        if blanks > 0 && !ended && !bytes.contains(&0x1d) {
            return Ok(None);
        }
        match (gap - blanks..gap).find(|start| has_directory_at(&bytes[*start..], LEADER_LENGTH)) {
            Some(0) => Ok(Some((Kind::Record, length(bytes).unwrap_or(bytes.len())))),
            Some(start) => Ok(Some((Kind::Gap, start))),
            None => Ok(cut),
        }
    }
}

/// A record that lost its end runs into the next one, whose leader states just the rest.
fn length(bytes: &[u8]) -> Option<usize> {
    let end = memchr::memchr(0x1d, bytes)? + 1;
    match (0..end).find(|start| stated_length(&bytes[*start..end]) == Some(end - start)) {
        Some(0) | None => Some(end),
        next => next,
    }
}

fn number(digits: &[u8]) -> Option<usize> {
    digits.iter().all(u8::is_ascii_digit).then(|| value_of(digits))
}

/// The caller has seen to it that these are digits.
#[inline]
fn value_of(digits: &[u8]) -> usize {
    let mut number = 0;
    for digit in digits {
        number = number * 10 + usize::from(digit & 0x0f);
    }
    number
}

/// The length that a leader at the start of `bytes` states.
fn stated_length(bytes: &[u8]) -> Option<usize> {
    let leader = bytes.get(..LEADER_LENGTH)?;
    if &leader[10..12] != b"22" {
        return None;
    }
    number(&leader[12..17])?;
    number(&leader[..5])
}

fn cut_off() -> Text {
    text!("er ist abgeschnitten oder sein Verzeichnis ist falsch", "it is cut off or its directory is wrong")
}

fn read(text: &str) -> Fallible<RawRecord<'_>> {
    let body = text.strip_suffix('\x1d').ok_or_else(cut_off)?;
    let directory_end = memchr::memchr(0x1e, body.as_bytes()).ok_or_else(cut_off)?;
    let (front, data) = (&body[..directory_end], &body[directory_end + 1..]);
    let (leader, directory) = front.split_at_checked(LEADER_LENGTH).ok_or_else(cut_off)?;
    let (entries, rest) = directory.as_bytes().as_chunks::<ENTRY_LENGTH>();
    if !front.is_ascii() || !rest.is_empty() {
        return Err(cut_off());
    }
    // Few records have a tag of letters. In the others one look at the directory checks all entries.
    let is_numeric = has_only_digits(directory);
    let mut fields = Vec::with_capacity(1 + entries.len());
    fields.push(RawField::control(LEADER, leader).at(Span::new(0, LEADER_LENGTH)));
    let (mut next, mut covered) = (0, 0);
    for (index, entry) in entries.iter().enumerate() {
        if !is_numeric && !entry[3..].iter().all(u8::is_ascii_digit) {
            return Err(cut_off());
        }
        let (length, start) = (value_of(&entry[3..7]), value_of(&entry[7..]));
        let content = match stated_field(data, start, length) {
            Some(content) => content,
            None => field_of_characters(data, next, length).ok_or_else(cut_off)?,
        };
        next = span_in(data, content).end + 1;
        covered += content.len() + 1;
        let tag = &directory[index * ENTRY_LENGTH..index * ENTRY_LENGTH + 3];
        let is_tag = is_numeric || is_marc_tag(tag) && tag != LEADER;
        if !is_tag || add_field(text, tag, content, &mut fields).is_none() {
            return Err(no_field(content));
        }
    }
    if covered == data.len() { Ok(fields.into()) } else { Err(cut_off()) }
}

/// The field where the directory says, if one begins and ends there.
fn stated_field(data: &str, start: usize, length: usize) -> Option<&str> {
    let ends_field = |place: usize| data.as_bytes().get(place) == Some(&0x1e);
    if length > 0 && ends_field(start + length - 1) && (start == 0 || ends_field(start - 1)) {
        data.get(start..start + length - 1)
    } else {
        None
    }
}

/// The field at `start`, if it has `length` characters. Single-byte encodings and some careless writers count so.
fn field_of_characters(data: &str, start: usize, length: usize) -> Option<&str> {
    let (field, _) = data.get(start..)?.split_once('\x1e')?;
    (field.chars().count() + 1 == length).then_some(field)
}

/// `None` if `content` is no field.
#[inline]
fn add_field<'a>(text: &'a str, tag: &'a str, content: &'a str, fields: &mut Vec<RawField<'a>>) -> Option<()> {
    let span = span_in(text, content);
    if content.as_bytes().get(2) != Some(&0x1f) && is_control_tag(tag) {
        fields.push(RawField::control(tag, content).at(span));
        return Some(());
    }
    let content = without_leading_marks(content);
    let [first @ ..0x80, second @ ..0x80, ..] = *content.as_bytes() else { return None };
    let subfields = delimited_subfields(text, &content[2..])?;
    let indicators = [char::from(first), char::from(second)];
    fields.push(RawField { tag: tag.into(), indicators, script: None, control: None, subfields, span });
    Some(())
}

fn push_number(number: usize, digits: usize, out: &mut String) {
    let all = [number / 10_000, number / 1000, number / 100, number / 10, number];
    for part in &all[all.len() - digits..] {
        out.push(char::from(b'0' + (part % 10) as u8));
    }
}

fn too_long(what: &Text, length: usize, limit: usize) -> Text {
    text!(
        "{} hat {length} Bytes, ISO 2709 fasst {limit}. Nehmen Sie marcxml",
        "{} has {length} bytes and ISO 2709 holds {limit}. Use marcxml",
        what
    )
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    let mut leader = None;
    let mut directory = String::with_capacity(fields.len() * ENTRY_LENGTH);
    let mut data = String::with_capacity(2048);
    for field in fields {
        let (tag, start) = (&field.tag, data.len());
        if tag == LEADER {
            match field.content() {
                _ if leader.is_some() => losses.push(Loss::whole_field().at(LEADER, field.span)),
                own if own.len() == LEADER_LENGTH && own.bytes().all(|byte| (0x20..0x7f).contains(&byte)) => {
                    leader = Some(own);
                }
                _ => losses.push(
                    Loss::of(text!(
                        "eine Satzkennung, die nicht 24 Zeichen hat",
                        "a leader that is not 24 characters long"
                    ))
                    .at(LEADER, field.span),
                ),
            }
            continue;
        }
        in_field(tag, field.span, losses, |losses| write_content(field, &mut data, losses));
        let length = data.len() - start;
        if length > LONGEST_FIELD {
            return Err(too_long(&text!("Feld {tag}", "field {tag}"), length, LONGEST_FIELD));
        }
        directory.push_str(tag);
        push_number(length, 4, &mut directory);
        push_number(start, 5, &mut directory);
    }
    let leader = leader.unwrap_or(NEW_LEADER);
    let base = LEADER_LENGTH + directory.len() + 1;
    let length = base + data.len() + 1;
    if length > LONGEST_RECORD {
        return Err(too_long(&text!("er", "it"), length, LONGEST_RECORD));
    }
    push_number(length, 5, out);
    out.extend([&leader[5..9], "a22"]);
    push_number(base, 5, out);
    out.extend([&leader[17..20], "4500", &directory, "\x1e", &data, "\x1d"]);
    Ok(())
}

fn write_content(field: &RawField, data: &mut String, losses: &mut Losses) {
    match &field.control {
        Some(content) => data.push_str(&without(content, is_delimiter, losses)),
        None => data.extend(field.indicators.map(|sign| if sign.is_ascii_graphic() { sign } else { ' ' })),
    }
    for subfield in &field.subfields {
        if !subfield.code.is_ascii_graphic() {
            losses.push(unwritable_code(subfield.code));
            continue;
        }
        data.push('\x1f');
        data.push(subfield.code);
        data.push_str(&without(&subfield.value, is_delimiter, losses));
    }
    data.push('\x1e');
}
