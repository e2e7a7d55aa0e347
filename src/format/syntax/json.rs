//! PICA JSON: a record is an array of fields, a field `[tag, occurrence, code, value, …]`.

use serde_json::value::RawValue;

use super::no_field;
use crate::format::lines::span_in;
use crate::format::raw::{RawField, RawSubfield, is_pica_plus_tag};
use crate::record::Span;
use crate::text::{Fallible, text};

pub fn read(text: &str) -> Fallible<Vec<RawField<'_>>> {
    let fields: Vec<&RawValue> = serde_json::from_str(text)
        .map_err(|error| text!("er ist kein gültiges JSON ({error})", "it is not valid JSON ({error})"))?;
    fields.iter().map(|field| read_field(text, field.get()).ok_or_else(|| no_field(field.get()))).collect()
}

fn read_field<'a>(text: &'a str, written: &'a str) -> Option<RawField<'a>> {
    let items: Vec<&RawValue> = serde_json::from_str(written).ok()?;
    let string = |item: &RawValue| serde_json::from_str::<String>(item.get()).ok();
    let [tag, occurrence, pairs @ ..] = items.as_slice() else { return None };
    let tag = match serde_json::from_str::<Option<String>>(occurrence.get()).ok()? {
        Some(occurrence) if !occurrence.is_empty() => {
            format!("{}/{}", string(tag)?, occurrence.trim_start_matches('/'))
        }
        _ => string(tag)?,
    };
    let subfield = |pair: &[&RawValue]| {
        let [code, value] = pair else { return None };
        let quoted = span_in(text, value.get());
        Some(RawSubfield {
            code: string(code)?.parse().ok()?,
            value: string(value)?.into(),
            start: span_in(text, code.get()).start,
            value_span: Span::new(quoted.start + 1, quoted.end - 1),
        })
    };
    let subfields = pairs.chunks(2).map(subfield).collect::<Option<_>>()?;
    is_pica_plus_tag(&tag).then(|| RawField { subfields, span: span_in(text, written), ..RawField::new(tag) })
}

pub fn write(fields: &[RawField], out: &mut String) {
    out.push('[');
    for (index, field) in fields.iter().enumerate() {
        out.push_str(if index > 0 { "," } else { "" });
        write_field(field, out);
    }
    out.push(']');
}

pub fn quoted(value: &str) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

pub fn write_field(field: &RawField, out: &mut String) {
    match field.tag.split_once('/') {
        Some((tag, occurrence)) => out.extend(["[\"", tag, "\",\"", occurrence, "\""]),
        None => out.extend(["[\"", &field.tag, "\",null"]),
    }
    for subfield in &field.subfields {
        out.extend([",", &quoted(subfield.code.encode_utf8(&mut [0; 4])), ",", &quoted(&subfield.value)]);
    }
    out.push(']');
}
