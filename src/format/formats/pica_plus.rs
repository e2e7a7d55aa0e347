//! Normalized PICA+: one record a line, with control codes between its fields.

use crate::format::input::Terminated;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing};
use crate::format::syntax::writing::write_fields;
use crate::format::syntax::{Losses, RawField, pica_plus};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "pica-plus",
    aliases: &["picanormalized", "normalized", "plus", "dat"],
    title: "PICA+",
    extension: "dat",
    structure: Structure::PicaPlus,
    carrier: Carrier::RecordLines,
    frame: Frame::NONE,
    recognise,
    cutter: || Box::new(Terminated { length, is_stray }),
    read: pica_plus::read,
    write,
    number: None,
    splicing: Some(Splicing::PICA_PLUS),
};

fn recognise(sample: &Sample) -> Evidence {
    Evidence::Likely.only_if(sample.has_delimited_pica_field() && !sample.bytes.contains(&0x1d))
}

/// A line feed ends a record; a carriage return alone does so only behind a field.
fn length(bytes: &[u8]) -> Option<usize> {
    let is_end = |at: &usize| {
        bytes[*at] == b'\n' || bytes[..*at].ends_with(b"\x1e") && bytes.get(at + 1).is_some_and(|next| *next != b'\n')
    };
    memchr::memchr2_iter(b'\n', b'\r', bytes).find(is_end).map(|end| end + 1)
}

fn is_stray(line: &[u8]) -> bool {
    memchr::memchr2(0x1e, 0x1f, line).is_none() && !line.first().is_some_and(u8::is_ascii_digit)
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    write_fields(fields, ("", '\x1e'), pica_plus::write_field, out, losses);
    out.push('\n');
    Ok(())
}
