//! Aleph's sequential export: `000000001 110   L $$kUSA$$bArmy`.

use crate::format::input::cut_lines::LineCutter;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing, Stored};
use crate::format::syntax::mnemonics::{escape_double_dollar, unescape_double_dollar};
use crate::format::syntax::raw::is_marc_tag;
use crate::format::syntax::reading::{indicator, marked_subfields, read_lines};
use crate::format::syntax::writing::{one_line, report_brackets, unwritable_code, write_fields, written};
use crate::format::syntax::{Losses, RawField, RawRecord};
use crate::text::Fallible;

const NUMBER_LENGTH: usize = 9;

pub static SPEC: Spec = Spec {
    name: "aleph-seq",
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
    splicing: Some(Splicing {
        field: |_, field, _, losses| written(field, write_field, losses),
        separator,
        rank: None,
    }),
};

fn recognise(sample: &Sample) -> Evidence {
    sample.count_lines(|line| system_number(line.as_bytes()).is_some() && line.contains(" L "))
}

/// The system number at the start of a line.
fn system_number(line: &[u8]) -> Option<&[u8]> {
    let (number, rest) = line.trim_ascii_start().split_at_checked(NUMBER_LENGTH)?;
    (number.iter().all(u8::is_ascii_digit) && matches!(rest.first(), Some(b' ' | b'\t'))).then_some(number)
}

fn number(record: &[u8]) -> Option<u64> {
    std::str::from_utf8(system_number(record)?).ok()?.parse().ok()
}

fn begins_record(first_field: &[u8], line: &[u8]) -> bool {
    system_number(line).is_some_and(|number| Some(number) != system_number(first_field))
}

/// A field's span leaves out the system number, which belongs to the record.
fn read(text: &str) -> Fallible<RawRecord<'_>> {
    let mut raw = read_lines(text, |line| read_field(text, line))?;
    for field in &mut raw.fields {
        field.span.start += NUMBER_LENGTH + 1;
    }
    Ok(raw)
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
        field.subfields = marked_subfields(text, content, "$$", unescape_double_dollar)?;
    } else {
        field.control = Some(if field.is_positional() { content.replace('^', " ").into() } else { content.into() });
    }
    Some(field)
}

fn separator(stored: &Stored) -> String {
    let number = stored.text.trim_start().get(..NUMBER_LENGTH).unwrap_or_default();
    format!("{}{number} ", stored.line_end)
}

fn write(fields: &[RawField], number: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    let number = format!("{:09} ", number % 1_000_000_000);
    write_fields(fields, (&number, '\n'), write_field, out, losses);
    Ok(())
}

fn write_field(field: &RawField, out: &mut String, losses: &mut Losses) {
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
        report_brackets(&subfield.value, losses);
        out.push_str(&escape_double_dollar(&one_line(&subfield.value, losses)));
    }
}
