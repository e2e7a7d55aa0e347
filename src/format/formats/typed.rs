//! The four dialects as files: one field a line, and a blank line between records.

use crate::format::input::Cutter;
use crate::format::input::cut_lines::{LineCutter, begins_download, start_of};
use crate::format::input::lines::lines;
use crate::format::mapping::{Parsed, Structure};
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec};
use crate::format::syntax::hint::dialect_of;
use crate::format::syntax::raw::LEADER;
use crate::format::syntax::reading::{bibliographic, classification};
use crate::format::syntax::writing::write_fields;
use crate::format::syntax::{Dialect, RawRecord, TaggedLine, tagged};
use crate::record::Tag;
use crate::schema;
use crate::text::{Fallible, text};

/// Title records have four-digit tags, and these in each.
const TITLE_TAGS: [&str; 2] = ["0500 ", "4000 "];

macro_rules! typed {
    ($name:literal, $aliases:expr, $dialect:expr) => {
        Spec {
            name: $name,
            aliases: $aliases,
            title: $dialect.title(),
            extension: $name,
            structure: Structure::of($dialect),
            carrier: Carrier::Typed,
            frame: Frame { separator: "\n", gap: "\n", ..Frame::NONE },
            recognise: |sample| recognise($dialect, sample),
            cutter,
            read: |text| read($dialect, text),
            write: |fields, _, out, losses| {
                write_fields(
                    fields,
                    ("", '\n'),
                    |f, out, losses| tagged::write_field($dialect, f, out, losses),
                    out,
                    losses,
                );
                Ok(())
            },
            number: None,
            splicing: None,
        }
    };
}

/// It has the record's own tags and codes, so it is read and written without raw fields.
pub static PICA3: Spec = typed!("pica3", &["winibw"], Dialect::Pica3);
pub static ALEPH: Spec = typed!("aleph", &[], Dialect::Aleph);
pub static ALEPH_IDS: Spec = typed!("aleph-ids", &["ids"], Dialect::AlephIds);
pub static ALMA: Spec = typed!("alma", &[], Dialect::Alma);

fn recognise(dialect: Dialect, sample: &Sample) -> Evidence {
    if dialect_of(sample.text).map_or(Dialect::Pica3, |(found, _)| found) != dialect {
        return Evidence::None;
    }
    // PICA3 has no leader. This is MARC in a layout that is not known.
    let first_record = || {
        lines(sample.text)
            .take_while(|(_, line)| !line.is_empty())
            .last()
            .map_or("", |(span, _)| &sample.text[..span.end])
    };
    if sample.text.starts_with(LEADER) && dialect == Dialect::Pica3 && Dialect::sure_of(first_record()) == Some(dialect)
    {
        return Evidence::None;
    }
    let mut count = 0;
    let mut has_known_field = false;
    for line in sample.lines() {
        if let Some(TaggedLine { tag, .. }) = TaggedLine::of(line).filter(|field| field.tag.len() == 3) {
            count += 1;
            has_known_field |= Tag::parse(tag).and_then(schema::field).is_some() || line.contains('$') || tag == LEADER;
        } else if is_of_title(line.as_bytes()) {
            // Taken, so that each record can be named for what it is.
            count += 100;
            has_known_field = true;
        }
    }
    sample.weigh(if has_known_field { count } else { 0 })
}

fn is_of_title(line: &[u8]) -> bool {
    TITLE_TAGS.iter().any(|tag| line.starts_with(tag.as_bytes()))
}

fn cutter() -> Box<dyn Cutter> {
    Box::new(LineCutter { is_field, begins_record, keeps_title: true })
}

pub fn is_field(line: &[u8]) -> bool {
    is_of_title(line) || TaggedLine::of(&start_of(line)).is_some()
}

pub fn begins_record(first_field: &[u8], line: &[u8]) -> bool {
    begins_download(line) || line.starts_with(b"LDR ") && first_field.trim_ascii_start().starts_with(b"LDR ")
}

fn read(dialect: Dialect, text: &str) -> Fallible<RawRecord<'_>> {
    let raw = tagged::read(dialect, text);
    let is_title = raw.fields.is_empty() && lines(text).any(|(_, line)| is_of_title(line.as_bytes()));
    if is_title { Err(bibliographic()) } else { Ok(raw) }
}

pub fn read_pica3(text: &str) -> Fallible<Parsed> {
    // A wrapped line of a note may begin with a number too.
    let has_heading = || {
        lines(text)
            .any(|(_, line)| TaggedLine::of(line).and_then(|line| Tag::parse(line.tag)).is_some_and(Tag::is_heading))
    };
    if lines(text).any(|(_, line)| line.starts_with(TITLE_TAGS[0]) || is_of_title(line.as_bytes()) && !has_heading()) {
        return Err(bibliographic());
    }
    if lines(text).any(|(_, line)| line.starts_with("005 Tk")) && lines(text).any(|(_, line)| line.starts_with("153 "))
    {
        return Err(classification());
    }
    if lines(text).all(|(_, line)| TaggedLine::of(line).is_none()) {
        return Err(text!("auf die Kopfzeile folgt kein Feld", "no field follows the header"));
    }
    Ok(Dialect::Pica3.read(text))
}
