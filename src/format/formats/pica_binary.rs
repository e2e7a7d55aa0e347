//! Binary PICA+: a control code ends each record.

use crate::format::input::Terminated;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing};
use crate::format::syntax::writing::write_fields;
use crate::format::syntax::{Losses, RawField, pica_plus};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "pica-binary",
    aliases: &["binary"],
    title: "PICA Binary",
    extension: "bin",
    structure: Structure::PicaPlus,
    carrier: Carrier::Binary,
    frame: Frame::NONE,
    recognise,
    cutter: || Terminated::by(length),
    read: pica_plus::read,
    write,
    number: None,
    splicing: Some(Splicing::PICA_PLUS),
};

fn recognise(sample: &Sample) -> Evidence {
    Evidence::Likely.only_if(sample.has_delimited_pica_field() && sample.bytes.contains(&0x1d))
}

fn length(bytes: &[u8]) -> Option<usize> {
    Some(memchr::memchr(0x1d, bytes)? + 1)
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    write_fields(fields, ("", '\x1e'), pica_plus::write_field, out, losses);
    out.push('\x1d');
    Ok(())
}
