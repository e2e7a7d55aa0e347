//! MARC as JSON arrays, from unAPI and Catmandu: a field is `[tag, indicator, indicator, code, value, …]`,
//! and a control field has the code `_`.

use serde_json::value::RawValue;

use crate::format::input::cut_json::JsonCutter;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing};
use crate::format::syntax::raw::{is_control_tag, is_marc_tag};
use crate::format::syntax::{Losses, RawField, json};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "marc-array",
    aliases: &["catmandu", "unapi"],
    title: "MARC, Catmandu JSON",
    extension: "array.json",
    structure: Structure::Marc,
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
    let is_tag = |tag: &str| is_marc_tag(tag) && (is_control_tag(tag) || tag.bytes().all(|byte| byte.is_ascii_digit()));
    Evidence::Likely.only_if(sample.first_json_tag().is_some_and(is_tag))
}

fn read_field(text: &str, items: &[&RawValue]) -> Option<RawField<'static>> {
    let [tag, first, second, pairs @ ..] = items else { return None };
    let tag = json::string(tag).filter(|tag| is_marc_tag(tag))?;
    let mut subfields = json::subfields(text, pairs)?;
    if let [only] = subfields.as_slice()
        && only.code == '_'
    {
        return Some(RawField::control(tag, only.value.clone()));
    }
    // Older Catmandu has the empty control value in every field.
    subfields.retain(|subfield| subfield.code != '_' || !subfield.value.is_empty());
    Some(RawField { indicators: [json::sign(first)?, json::sign(second)?], subfields, ..RawField::new(tag) })
}

fn write(fields: &[RawField], _: u64, out: &mut String, _: &mut Losses) -> Fallible<()> {
    json::write_list(fields, write_field, out);
    Ok(())
}

fn write_field(field: &RawField, out: &mut String) {
    let [first, second] = field.indicators.map(json::quoted_sign);
    out.extend(["[", &json::quoted(&field.tag), ",", &first, ",", &second]);
    if let Some(content) = &field.control {
        out.extend([",\"_\",", &json::quoted(content)]);
    }
    json::write_subfields(field, out);
    out.push(']');
}
