//! Aleph's sequential export from a library that keeps its authorities in MARC 21: `000000001 1001  L $$a…`.

use super::aleph_seq;
use crate::format::mapping::Structure;
use crate::format::spec::{Evidence, Sample, Spec};

pub static SPEC: Spec = Spec {
    name: "aleph-seq-marc",
    aliases: &[],
    title: "Aleph Sequential, MARC",
    extension: "marc.seq",
    structure: Structure::Marc,
    recognise,
    ..aleph_seq::SPEC
};

/// A name is in `$$a` in MARC and never in Aleph's own format, and each has its own fields for the codes.
fn recognise(sample: &Sample) -> Evidence {
    let mut lead = 0;
    for field in sample.lines().filter_map(aleph_seq::after_number) {
        lead += match field.as_bytes() {
            [b'5', b'4', b'8', ..] => 0,
            [b'1' | b'4' | b'5', ..] if field.contains("$$a") => 1,
            [b'0', b'7', b'5' | b'9', ..] | [b'0', b'4', b'2', ..] => 1,
            [b'1' | b'4' | b'5', ..] | [b'0', b'9', b'3'..=b'8', ..] => -1,
            _ => 0,
        };
    }
    Evidence::Likely.only_if(lead > 0 && (aleph_seq::SPEC.recognise)(sample) > Evidence::None)
}
