//! PICA JSON: a record is an array of fields, a field `[tag, occurrence, code, value, …]`.

use serde_json::value::RawValue;

use crate::format::input::cut_json::JsonCutter;
use crate::format::input::lines::span_in;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing, Stored};
use crate::format::syntax::raw::is_pica_plus_tag;
use crate::format::syntax::reading::no_field;
use crate::format::syntax::{Losses, RawField, RawRecord, RawSubfield};
use crate::record::Span;
use crate::text::{Fallible, text};

pub static SPEC: Spec = Spec {
    name: "pica-json",
    title: "PICA JSON",
    extension: "json",
    structure: Structure::PicaPlus,
    carrier: Carrier::Json,
    frame: Frame { head: "[", separator: ",\n", tail: "]\n", gap: ",\n" },
    recognise,
    cutter: || Box::new(JsonCutter),
    read,
    write,
    number: None,
    splicing: Some(Splicing {
        field: spliced,
        separator: |stored| format!(",{}", stored.blanks_before_last_field()),
        rank: None,
    }),
};

fn recognise(sample: &Sample) -> Evidence {
    let bare: String = sample.text.chars().filter(|c| !c.is_whitespace()).take(12).collect();
    let first_tag = bare.trim_start_matches('[').strip_prefix('"').and_then(|rest| rest.get(..4));
    let is_json = bare.starts_with("[[") && first_tag.is_some_and(is_pica_plus_tag) || bare == "[]";
    Evidence::Certain.only_if(is_json && !sample.is_delimited())
}

fn read(text: &str) -> Fallible<RawRecord<'_>> {
    let fields: Vec<&RawValue> = serde_json::from_str(text)
        .map_err(|error| text!("er ist kein gültiges JSON ({error})", "it is not valid JSON ({error})"))?;
    let mut raw = RawRecord::default();
    for field in fields {
        raw.fields.push(read_field(text, field.get()).ok_or_else(|| no_field(field.get()))?);
    }
    Ok(raw)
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

fn write(fields: &[RawField], _: u64, out: &mut String, _: &mut Losses) -> Fallible<()> {
    out.push('[');
    for (index, field) in fields.iter().enumerate() {
        out.push_str(if index > 0 { "," } else { "" });
        write_field(field, out);
    }
    out.push(']');
    Ok(())
}

/// JSON can spell a field in many ways, so where only values changed, only they are written anew.
fn spliced(stored: &Stored, field: &RawField, origin: Option<&RawField>, _: &mut Losses) -> String {
    let mut out = String::new();
    let Some(origin) = origin.filter(|origin| origin.tag == field.tag && origin.has_codes_of(field)) else {
        write_field(field, &mut out);
        return out;
    };
    let mut from = origin.span.start;
    for (old, new) in origin.subfields.iter().zip(&field.subfields) {
        if old.value != new.value {
            out.extend([&stored.text[from..old.value_span.start - 1], &quoted(&new.value)]);
            from = old.value_span.end + 1;
        }
    }
    out + &stored.text[from..origin.span.end]
}

fn quoted(value: &str) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

fn write_field(field: &RawField, out: &mut String) {
    match field.tag.split_once('/') {
        Some((tag, occurrence)) => out.extend(["[\"", tag, "\",\"", occurrence, "\""]),
        None => out.extend(["[\"", &field.tag, "\",null"]),
    }
    for subfield in &field.subfields {
        out.extend([",", &quoted(subfield.code.encode_utf8(&mut [0; 4])), ",", &quoted(&subfield.value)]);
    }
    out.push(']');
}
