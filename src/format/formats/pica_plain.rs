//! PICA Plain, and WinIBW's downloads of PICA+: `029A $aUSA$bArmy`.

use super::typed::{begins_record, is_field};
use crate::format::input::cut_lines::LineCutter;
use crate::format::input::lines::{is_header, lines};
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing, Stored};
use crate::format::syntax::pica_plus::{read_plain_field, write_plain_field};
use crate::format::syntax::raw::is_pica_plus_tag;
use crate::format::syntax::reading::read_lines;
use crate::format::syntax::writing::write_fields;
use crate::format::syntax::{Losses, RawField, RawRecord, TaggedLine};
use crate::text::Fallible;

const OWN_NUMBER: &str = "003@";

pub static SPEC: Spec = Spec {
    name: "pica-plain",
    aliases: &["plain", "pp"],
    title: "PICA Plain",
    extension: "plain",
    structure: Structure::PicaPlus,
    carrier: Carrier::FieldLines,
    frame: Frame { gap: "\n", ..Frame::NONE },
    recognise,
    cutter: || Box::new(LineCutter { is_field, begins_record, keeps_title: false }),
    read,
    write,
    number: None,
    splicing: Some(Splicing { field: spliced, ..Splicing::LINES }),
};

fn recognise(sample: &Sample) -> Evidence {
    sample.count_lines(|line| TaggedLine::of(line).is_some_and(|field| field.tag.len() > 3))
}

fn read(text: &str) -> Fallible<RawRecord<'_>> {
    let mut raw = read_lines(text, |line| match TaggedLine::of(line) {
        Some(tagged) if is_pica_plus_tag(tagged.tag) => read_plain_field(text, &tagged),
        _ => is_pica_plus_tag(line.trim_end()).then(|| RawField::new(line.trim_end())),
    })?;
    if is_spaced(text) {
        for field in &mut raw.fields {
            let last = field.subfields.len().saturating_sub(1);
            for (place, subfield) in field.subfields.iter_mut().enumerate() {
                let mut value = subfield.value.strip_prefix(' ').unwrap_or(&subfield.value);
                if place < last {
                    value = value.strip_suffix(' ').unwrap_or(value);
                }
                subfield.value = value.to_owned().into();
            }
        }
    }
    if raw.fields.iter().all(|field| field.tag != OWN_NUMBER) {
        raw.fields.splice(0..0, number_in_header(text));
    }
    Ok(raw)
}

/// The record's number as WinIBW's header line has it.
fn number_in_header(text: &str) -> Option<RawField<'_>> {
    let (span, header) = lines(text).find(|(_, line)| is_header(line))?;
    let number = header.split_once("PPN:")?.1.split_whitespace().next()?;
    Some(RawField::new(OWN_NUMBER).with('0', number).at(span))
}

/// `pica print` puts blanks around each code, for reading.
fn is_spaced(text: &str) -> bool {
    let is_spaced = |line: TaggedLine| line.content.as_bytes().get(2) == Some(&b' ') && line.content.starts_with('$');
    let mut fields = lines(text).filter_map(|(_, line)| TaggedLine::of(line));
    fields.next().is_some_and(is_spaced) && fields.next().is_some_and(is_spaced) && fields.all(is_spaced)
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    write_fields(fields, ("", '\n'), |field, out, losses| write_plain_field(field, '$', out, losses), out, losses);
    out.push('\n');
    Ok(())
}

fn spliced(stored: &Stored, field: &RawField, _: Option<&RawField>, losses: &mut Losses) -> String {
    let mut out = String::new();
    let mut field = field.clone();
    if is_spaced(stored.text) {
        let last = field.subfields.len().saturating_sub(1);
        for (place, subfield) in field.subfields.iter_mut().enumerate() {
            subfield.value = format!(" {}{}", subfield.value, if place < last { " " } else { "" }).into();
        }
    }
    write_plain_field(&field, stored.marker, &mut out, losses);
    out
}
