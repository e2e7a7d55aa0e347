//! PICA JSON with one record a line and no list around them, which is all that PICA::Data reads.

use super::pica_json;
use crate::format::spec::{Evidence, Frame, Sample, Spec};
use crate::format::syntax::{Losses, RawField};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "pica-ndjson",
    aliases: &["picajsonl", "ndjson", "jsonl"],
    title: "PICA NDJSON",
    extension: "ndjson",
    frame: Frame::NONE,
    recognise,
    write,
    ..pica_json::SPEC
};

/// A single record is ordinary JSON too, and is taken for that.
fn recognise(sample: &Sample) -> Evidence {
    let mut lines = sample.lines().map(str::trim_end);
    let is_record = |line: &str| line.starts_with(['[', '{']) && line.ends_with([']', '}']) && line.len() > 2;
    let has_two = lines.next().is_some_and(is_record) && lines.next().is_some();
    (pica_json::SPEC.recognise)(sample).only_if(has_two)
}

fn write(fields: &[RawField], number: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    (pica_json::SPEC.write)(fields, number, out, losses)?;
    out.push('\n');
    Ok(())
}
