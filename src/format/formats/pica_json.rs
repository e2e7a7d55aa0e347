//! PICA JSON: a record is an array of fields, a field `[tag, occurrence, code, value, …]`.

use serde_json::value::RawValue;

use crate::format::input::cut_json::JsonCutter;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing};
use crate::format::syntax::raw::is_pica_plus_tag;
use crate::format::syntax::{Losses, RawField, json};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "pica-json",
    aliases: &[],
    title: "PICA JSON",
    extension: "json",
    structure: Structure::PicaPlus,
    carrier: Carrier::Json,
    frame: Frame::JSON_LIST,
    recognise,
    cutter: JsonCutter::boxed,
    read: |text| json::read_lists(text, |items| read_field(text, items)),
    write,
    number: None,
    splicing: Some(Splicing {
        field: |stored, field, origin, _| json::rewritten(stored.text, field, origin, write_field),
        ..Splicing::JSON
    }),
};

fn recognise(sample: &Sample) -> Evidence {
    let is_empty = sample.text.chars().filter(|c| !c.is_whitespace()).eq("[]".chars());
    Evidence::Certain.only_if(is_empty || sample.first_json_tag().is_some_and(is_pica_plus_tag))
}

fn read_field(text: &str, items: &[&RawValue]) -> Option<RawField<'static>> {
    let [tag, occurrence, pairs @ ..] = items else { return None };
    let mut tag = json::string(tag)?;
    let occurrence = json::optional_string(occurrence)?;
    if !occurrence.is_empty() {
        tag = format!("{tag}/{}", occurrence.trim_start_matches('/'));
    }
    let mut subfields = json::subfields(text, pairs)?;
    // Older Catmandu begins each field with an empty place for a control value.
    subfields.retain(|subfield| subfield.code != '_' || !subfield.value.is_empty());
    is_pica_plus_tag(&tag).then(|| RawField { subfields, ..RawField::new(tag) })
}

fn write(fields: &[RawField], _: u64, out: &mut String, _: &mut Losses) -> Fallible<()> {
    json::write_list(fields, write_field, out);
    Ok(())
}

fn write_field(field: &RawField, out: &mut String) {
    match field.tag.split_once('/') {
        Some((tag, occurrence)) => out.extend(["[\"", tag, "\",\"", occurrence, "\""]),
        None => out.extend(["[\"", &field.tag, "\",null"]),
    }
    json::write_subfields(field, out);
    out.push(']');
}
