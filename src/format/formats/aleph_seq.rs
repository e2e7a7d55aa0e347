//! Aleph's sequential export: `000000001 110   L $$kUSA$$bArmy`.

use std::ops::Range;

use crate::format::input::cut_lines::LineCutter;
use crate::format::input::lines::is_direction_mark;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing, Stored};
use crate::format::syntax::mnemonics::{escape_double_dollar, unescape_double_dollar};
use crate::format::syntax::raw::is_marc_tag;
use crate::format::syntax::reading::{indicator, marked_subfields, read_lines};
use crate::format::syntax::writing::{one_line, report_brackets, unwritable_code, write_fields, written};
use crate::format::syntax::{Losses, RawField, RawRecord};
use crate::text::Fallible;

const NUMBER_LENGTH: usize = 9;
/// Behind tag and indicators a letter names the script, which is `L` for all in Unicode.
const USUAL_SCRIPT: char = 'L';
/// Aleph holds 2,000 bytes in a field.
const LONGEST_LINE: usize = 2000;

pub static SPEC: Spec = Spec {
    name: "aleph-seq",
    aliases: &["alephsequential", "seq", "aseq", "sequential"],
    title: "Aleph Sequential",
    extension: "seq",
    structure: Structure::Aleph,
    carrier: Carrier::FieldLines,
    frame: Frame::NONE,
    recognise,
    cutter: || {
        Box::new(LineCutter { is_field: |line| system_number(line).is_some(), begins_record, keeps_title: false })
    },
    read,
    write,
    number: Some(number),
    splicing: Some(Splicing { field: spliced, separator, ..Splicing::LINES }),
};

fn recognise(sample: &Sample) -> Evidence {
    sample.count_lines(|line| {
        system_number(line.as_bytes()).is_some()
            && (line.contains(" L ") || line.contains("$$") && read_field(line, line).is_some())
    })
}

/// The system number at the start of a line.
fn system_number(line: &[u8]) -> Option<&[u8]> {
    let (number, rest) = line.trim_ascii_start().split_at_checked(NUMBER_LENGTH)?;
    (number.iter().all(u8::is_ascii_digit) && matches!(rest.first(), Some(b' ' | b'\t'))).then_some(number)
}

/// A line without its system number.
pub fn after_number(line: &str) -> Option<&str> {
    line.get(system_number(line.as_bytes())?.len() + 1..)
}

fn number(record: &[u8]) -> Option<u64> {
    std::str::from_utf8(system_number(record)?).ok()?.parse().ok()
}

/// Joined files may have one number twice, and show the second record by its first field.
fn begins_record(first_field: &[u8], line: &[u8]) -> bool {
    const TAG: Range<usize> = NUMBER_LENGTH + 1..NUMBER_LENGTH + 4;
    let starts_anew =
        matches!(line.get(TAG), Some(b"FMT" | b"LDR")) && line.get(TAG) == first_field.trim_ascii_start().get(TAG);
    system_number(line).is_some_and(|number| starts_anew || Some(number) != system_number(first_field))
}

/// A field's span leaves out the system number, which belongs to the record.
fn read(text: &str) -> Fallible<RawRecord<'_>> {
    let mut raw = read_lines(text, |line| read_field(text, line))?;
    for mut field in std::mem::take(&mut raw.fields) {
        field.span.start += NUMBER_LENGTH + 1;
        let goes_on =
            field.subfields.first().is_some_and(|first| first.code == '9' && matches!(&*first.value, "^" | "^^"));
        match raw.fields.last_mut().filter(|last| goes_on && last.tag == field.tag) {
            Some(last) => join(last, field),
            None => raw.fields.push(field),
        }
    }
    Ok(raw)
}

/// Aleph cuts a long field in two. `$$9^` goes on with a new subfield, `$$9^^` inside the last, where `^` stands
/// for the blank at the cut.
fn join<'a>(field: &mut RawField<'a>, rest: RawField<'a>) {
    field.span.end = rest.span.end;
    let mut subfields = rest.subfields.into_iter().peekable();
    if subfields.next().is_some_and(|sign| sign.value == "^^")
        && let Some(last) = field.subfields.last_mut()
        && let Some(more) = subfields.next_if(|more| more.code == last.code)
    {
        let start = last.value.strip_suffix('^').map_or_else(|| last.value.to_string(), |start| format!("{start} "));
        last.value = (start + &more.value).into();
        last.value_span.end = more.value_span.end;
    }
    field.subfields.extend(subfields);
}

/// `line` cut at blanks into lines that Aleph can load, with `separator` between them.
fn continued(line: &str, separator: &str) -> String {
    let mut out = String::new();
    let mut rest = line.to_owned();
    while rest.len() > LONGEST_LINE
        && let Some(cut) =
            rest.as_bytes()[..LONGEST_LINE].iter().rposition(|byte| *byte == b' ').filter(|cut| *cut > 20)
        && let Some(marker) = rest[..cut].rfind("$$").and_then(|at| rest[..cut].get(at..at + 3))
    {
        out.extend([&rest[..cut], "^", separator]);
        rest = [&line[..8], "$$9^^", marker, &rest[cut + 1..]].concat();
    }
    out + &rest
}

fn read_field<'a>(text: &'a str, line: &'a str) -> Option<RawField<'a>> {
    let rest = after_number(line)?;
    let (front, content) =
        rest.split_at_checked(rest.len().min(8)).filter(|(front, _)| front.is_ascii() && front.len() >= 7)?;
    let tag = Some(&front[..3]).filter(|tag| is_marc_tag(tag) && front.as_bytes()[6].is_ascii_uppercase())?;
    let mut field = RawField::new(tag);
    field.script = Some(char::from(front.as_bytes()[6])).filter(|letter| *letter != USUAL_SCRIPT);
    if content.trim_start_matches(is_direction_mark).starts_with("$$") || content.is_empty() {
        field.indicators = [3, 4].map(|at| indicator(char::from(front.as_bytes()[at])));
        field.subfields = marked_subfields(text, content, "$$", unescape_double_dollar)?;
    } else {
        field.control = Some(if field.is_positional() { content.replace('^', " ").into() } else { content.into() });
    }
    Some(field)
}

fn spliced(stored: &Stored, field: &RawField, _: Option<&RawField>, losses: &mut Losses) -> String {
    continued(&written(field, write_field, losses), &separator(stored))
}

fn separator(stored: &Stored) -> String {
    let number = stored.text.trim_start().get(..NUMBER_LENGTH).unwrap_or_default();
    format!("{}{number} ", stored.line_end)
}

fn write(fields: &[RawField], number: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    let number = format!("{:09} ", number % 1_000_000_000);
    let write = |field: &RawField, out: &mut String, losses: &mut Losses| {
        let start = out.len();
        write_field(field, out, losses);
        if out.len() - start > LONGEST_LINE {
            let line = out.split_off(start);
            out.push_str(&continued(&line, &format!("\n{number}")));
        }
    };
    write_fields(fields, (&number, '\n'), write, out, losses);
    Ok(())
}

fn write_field(field: &RawField, out: &mut String, losses: &mut Losses) {
    out.push_str(&field.tag);
    out.extend(field.indicators.map(|sign| if sign.is_ascii_alphanumeric() { sign } else { ' ' }));
    out.extend([' ', field.script.unwrap_or(USUAL_SCRIPT), ' ']);
    if let Some(content) = &field.control {
        out.push_str(&one_line(content, losses).replace(' ', if field.is_positional() { "^" } else { " " }));
    }
    for subfield in &field.subfields {
        if !subfield.code.is_ascii_alphanumeric() {
            losses.push(unwritable_code(subfield.code));
            continue;
        }
        out.extend(['$', '$', subfield.code]);
        report_brackets(&subfield.value, losses);
        out.push_str(&escape_double_dollar(&one_line(&subfield.value, losses)));
    }
}
