//! PICA+ for import: a line with a control code begins each record, and each field has a line.

use crate::format::input::Terminated;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing};
use crate::format::syntax::writing::{write_fields, written};
use crate::format::syntax::{Losses, RawField, pica_plus};
use crate::text::Fallible;

const START: &str = "'\x1d";

pub static SPEC: Spec = Spec {
    name: "pica-import",
    title: "PICA Import",
    extension: "import",
    structure: Structure::PicaPlus,
    carrier: Carrier::RecordLines,
    frame: Frame::NONE,
    recognise,
    cutter: || Terminated::by(length),
    read: pica_plus::read,
    write,
    number: None,
    splicing: Some(Splicing {
        field: |_, field, _, losses| written(field, pica_plus::write_field, losses),
        separator: |stored| format!("{}\x1e", stored.line_end),
        rank: None,
    }),
};

fn recognise(sample: &Sample) -> Evidence {
    Evidence::Certain.only_if(sample.is_delimited() && sample.text.starts_with(START))
}

fn length(bytes: &[u8]) -> Option<usize> {
    Some(1 + memchr::memmem::find(&bytes[1..], START.as_bytes())?)
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    out.extend([START, "\n"]);
    write_fields(fields, ("\x1e", '\n'), pica_plus::write_field, out, losses);
    Ok(())
}
