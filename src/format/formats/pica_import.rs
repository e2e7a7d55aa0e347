//! PICA+ for import: a line with a control code begins each record, and each field has a line. pica-rs puts an
//! apostrophe before that code, which is read but not written.

use crate::format::input::Terminated;
use crate::format::input::lines::{is_blank, lines};
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing};
use crate::format::syntax::reading::no_field;
use crate::format::syntax::writing::{write_fields, written};
use crate::format::syntax::{Losses, RawField, RawRecord, pica_plus};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "pica-import",
    aliases: &["import"],
    title: "PICA Import",
    extension: "import",
    structure: Structure::PicaPlus,
    carrier: Carrier::RecordLines,
    frame: Frame::NONE,
    recognise,
    cutter: || {
        Box::new(Terminated { length, is_stray: |bytes| !bytes.starts_with(b"\x1d") && !bytes.starts_with(b"'\x1d") })
    },
    read,
    write,
    number: None,
    splicing: Some(Splicing {
        field: |_, field, _, losses| written(field, pica_plus::write_field, losses),
        separator: |stored| format!("{}\x1e", stored.line_end),
        ..Splicing::LINES
    }),
};

fn begins_record(line: &str) -> bool {
    matches!(line.trim_end_matches(' '), "\x1d" | "'\x1d")
}

fn recognise(sample: &Sample) -> Evidence {
    let has_line = |is_wanted: fn(&str) -> bool| lines(sample.text).any(|(_, line)| is_wanted(line));
    Evidence::Certain.only_if(
        sample.has_delimited_pica_field() && has_line(begins_record) && has_line(|line| line.starts_with('\x1e')),
    )
}

fn length(bytes: &[u8]) -> Option<usize> {
    let next = 2 + memchr::memchr(0x1d, bytes.get(2..)?)?;
    Some(next - usize::from(bytes[next - 1] == b'\'' && matches!(bytes[next - 2], b'\n' | b'\r')))
}

fn read(text: &str) -> Fallible<RawRecord<'_>> {
    let mut raw = RawRecord::default();
    for line in text.split('\n').flat_map(|line| line.split("\r\x1e")).map(|line| line.trim_matches('\r')) {
        if line.starts_with('#') {
            raw.note = Some(line);
            continue;
        }
        for part in line.split('\x1e').filter(|part| !is_blank(part) && !begins_record(part)) {
            raw.fields.push(pica_plus::read_field(text, part).ok_or_else(|| no_field(part))?);
        }
    }
    Ok(raw)
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    out.push_str("\x1d\n");
    write_fields(fields, ("\x1e", '\n'), pica_plus::write_field, out, losses);
    Ok(())
}
