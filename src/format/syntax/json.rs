//! What the JSON formats share. Values are taken as they are written, so that each keeps its place in the text.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::reading::no_field;
use super::{RawField, RawRecord, RawSubfield};
use crate::format::input::lines::span_in;
use crate::record::Span;
use crate::text::{Fallible, Text, text};

/// How Catmandu and PICA::Data wrap a record.
#[derive(Deserialize)]
struct Wrapped<'a> {
    #[serde(borrow)]
    record: Vec<&'a RawValue>,
}

pub fn invalid(error: serde_json::Error) -> Text {
    if error.is_data() {
        return text!(
            "er ist JSON, aber kein Datensatz dieses Formats ({error})",
            "it is JSON, but no record of this format ({error})"
        );
    }
    text!("er ist kein gültiges JSON ({error})", "it is not valid JSON ({error})")
}

/// A record that is a list of fields, each of which is a list.
pub fn read_lists<'a>(
    text: &'a str,
    read_field: impl Fn(&[&'a RawValue]) -> Option<RawField<'a>>,
) -> Fallible<RawRecord<'a>> {
    let fields = if text.trim_start().starts_with('{') {
        serde_json::from_str(text).map(|wrapped: Wrapped| wrapped.record)
    } else {
        serde_json::from_str(text)
    };
    let mut raw = RawRecord::default();
    for written in fields.map_err(invalid)? {
        let field = list(written).and_then(|items| read_field(&items)).ok_or_else(|| no_field(written.get()))?;
        raw.fields.push(field.at(span_in(text, written.get())));
    }
    Ok(raw)
}

/// A key of the object `text` that says something beside the record in it.
pub fn further_key(text: &str) -> Option<String> {
    let object: BTreeMap<String, &RawValue> = serde_json::from_str(text).ok()?;
    let is_own = |key: &str| ["record", "leader", "fields", "type", "version"].contains(&key);
    // Catmandu's `_id` mostly repeats the record's number.
    let is_repeated = |value: &RawValue| text.matches(value.get()).count() > 1;
    object.into_iter().find(|(key, value)| !is_own(key) && !is_repeated(value)).map(|(key, _)| key)
}

pub fn list(written: &RawValue) -> Option<Vec<&RawValue>> {
    serde_json::from_str(written.get()).ok()
}

pub fn string(written: &RawValue) -> Option<String> {
    serde_json::from_str(written.get()).ok()
}

/// `null` is an empty string.
pub fn optional_string(written: &RawValue) -> Option<String> {
    serde_json::from_str::<Option<String>>(written.get()).ok().map(Option::unwrap_or_default)
}

/// An indicator: one sign, or none for a blank.
pub fn sign(written: &RawValue) -> Option<char> {
    let sign = optional_string(written)?;
    if sign.is_empty() { Some(' ') } else { sign.parse().ok() }
}

/// `start` is the part of `text` that the subfield begins with.
pub fn subfield(text: &str, start: &str, code: &str, value: &RawValue) -> Option<RawSubfield<'static>> {
    let quoted = span_in(text, value.get());
    Some(RawSubfield {
        code: code.parse().ok()?,
        value: string(value)?.into(),
        start: span_in(text, start).start,
        value_span: Span::new(quoted.start + 1, quoted.end - 1),
    })
}

/// Subfields from codes and values in turns.
pub fn subfields(text: &str, items: &[&RawValue]) -> Option<Vec<RawSubfield<'static>>> {
    let mut subfields = Vec::with_capacity(items.len() / 2);
    for pair in items.chunks(2) {
        let [code, value] = pair else { return None };
        subfields.push(subfield(text, code.get(), &string(code)?, value)?);
    }
    Some(subfields)
}

pub fn quoted(value: &str) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

pub fn quoted_sign(sign: char) -> String {
    quoted(sign.encode_utf8(&mut [0; 4]))
}

/// Appends codes and values in turns, each behind a comma.
pub fn write_subfields(field: &RawField, out: &mut String) {
    for subfield in &field.subfields {
        out.extend([",", &quoted_sign(subfield.code), ",", &quoted(&subfield.value)]);
    }
}

pub fn write_list<T>(items: impl IntoIterator<Item = T>, write: impl Fn(T, &mut String), out: &mut String) {
    out.push('[');
    for (place, item) in items.into_iter().enumerate() {
        out.push_str(if place > 0 { "," } else { "" });
        write(item, out);
    }
    out.push(']');
}

/// JSON can spell a field in many ways, so where only values changed, only they are written anew.
pub fn rewritten(text: &str, field: &RawField, origin: Option<&RawField>, write: fn(&RawField, &mut String)) -> String {
    let mut out = String::new();
    let is_alike = |origin: &&RawField| {
        (&origin.tag, origin.indicators, &origin.control) == (&field.tag, field.indicators, &field.control)
            && origin.has_codes_of(field)
    };
    let Some(origin) = origin.filter(is_alike) else {
        write(field, &mut out);
        return out;
    };
    let mut from = origin.span.start;
    for (old, new) in origin.subfields.iter().zip(&field.subfields) {
        if old.value != new.value {
            out.extend([&text[from..old.value_span.start - 1], &quoted(&new.value)]);
            from = old.value_span.end + 1;
        }
    }
    out + &text[from..origin.span.end]
}
