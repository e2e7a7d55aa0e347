//! MARC-in-JSON: `{"leader": …, "fields": [{"001": …}, {"100": {"ind1": …, "subfields": [{"a": …}]}}]}`.
//! It is written one record a line, because neither Catmandu nor yaz reads a list.
//! Its forerunner MARC-HASH has arrays for the fields: `["100", "1", " ", [["a", …]]]`.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::format::input::cut_json::JsonCutter;
use crate::format::input::lines::span_in;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing, Stored};
use crate::format::syntax::raw::{LEADER, NEW_LEADER, is_marc_tag};
use crate::format::syntax::reading::no_field;
use crate::format::syntax::{Losses, RawField, RawRecord, json};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "marc-json",
    aliases: &["marcinjson", "mij"],
    title: "MARC-in-JSON",
    extension: "marc.json",
    structure: Structure::Marc,
    carrier: Carrier::Json,
    frame: Frame::NONE,
    recognise,
    cutter: JsonCutter::boxed,
    read,
    write,
    number: None,
    splicing: Some(Splicing { field: spliced, has_leader_apart: true, ..Splicing::JSON }),
};

#[derive(Deserialize)]
struct Written<'a> {
    #[serde(borrow)]
    leader: Option<&'a RawValue>,
    fields: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DataField<'a> {
    #[serde(borrow)]
    ind1: Option<&'a RawValue>,
    ind2: Option<&'a RawValue>,
    subfields: Vec<&'a RawValue>,
}

fn recognise(sample: &Sample) -> Evidence {
    let has = |key: &str| sample.text.contains(key);
    Evidence::Certain.only_if(sample.is_json() && has("\"fields\"") && (has("\"leader\"") || has("\"subfields\"")))
}

fn read(text: &str) -> Fallible<RawRecord<'_>> {
    let record: Written = serde_json::from_str(text).map_err(json::invalid)?;
    let mut raw = RawRecord::default();
    if let Some(written) = record.leader {
        let leader = json::string(written).ok_or_else(|| no_field(written.get()))?;
        raw.fields.push(RawField::control(LEADER, leader).at(span_in(text, written.get())));
    }
    for written in record.fields {
        let field = if written.get().starts_with('[') { read_array(text, written) } else { read_object(text, written) };
        let field = field.filter(|field| is_marc_tag(&field.tag)).ok_or_else(|| no_field(written.get()))?;
        raw.fields.push(field.at(span_in(text, written.get())));
    }
    Ok(raw)
}

/// The key and value of an object that has just one.
fn only_entry(object: &RawValue) -> Option<(String, &RawValue)> {
    let (key, value) = serde_json::from_str::<BTreeMap<String, &RawValue>>(object.get()).ok()?.pop_first()?;
    let place = span_in(object.get(), value.get());
    let is_first = object.get()[..place.start].matches(',').count() == key.matches(',').count();
    (is_first && object.get()[place.end..].trim() == "}").then_some((key, value))
}

fn read_object(text: &str, written: &RawValue) -> Option<RawField<'static>> {
    let (tag, content) = only_entry(written)?;
    if !content.get().starts_with('{') {
        return Some(RawField::control(tag, json::string(content)?));
    }
    let data: DataField = serde_json::from_str(content.get()).ok()?;
    let sign = |written: Option<&RawValue>| written.map_or(Some(' '), json::sign);
    let mut field = RawField { indicators: [sign(data.ind1)?, sign(data.ind2)?], ..RawField::new(tag) };
    for subfield in data.subfields {
        let (code, value) = only_entry(subfield)?;
        field.subfields.push(json::subfield(text, subfield.get(), &code, value)?);
    }
    Some(field)
}

fn read_array(text: &str, written: &RawValue) -> Option<RawField<'static>> {
    match json::list(written)?.as_slice() {
        [tag, content] => Some(RawField::control(json::string(tag)?, json::string(content)?)),
        [tag, first, second, pairs] => {
            let indicators = [json::sign(first)?, json::sign(second)?];
            let mut field = RawField { indicators, ..RawField::new(json::string(tag)?) };
            for pair in json::list(pairs)? {
                field.subfields.extend(json::subfields(text, &json::list(pair)?)?);
            }
            Some(field)
        }
        _ => None,
    }
}

fn write(fields: &[RawField], _: u64, out: &mut String, _: &mut Losses) -> Fallible<()> {
    let leader = fields.iter().position(|field| field.tag == LEADER);
    let content = leader.map_or(NEW_LEADER, |place| fields[place].content());
    out.extend(["{\"leader\":", &json::quoted(content), ",\"fields\":"]);
    let others = fields.iter().enumerate().filter(|(place, _)| Some(*place) != leader);
    json::write_list(others.map(|(_, field)| field), write_object, out);
    out.push_str("}\n");
    Ok(())
}

fn write_object(field: &RawField, out: &mut String) {
    out.extend(["{", &json::quoted(&field.tag), ":"]);
    if let Some(content) = &field.control {
        out.extend([&json::quoted(content), "}"]);
        return;
    }
    let [first, second] = field.indicators.map(json::quoted_sign);
    out.extend(["{\"ind1\":", &first, ",\"ind2\":", &second, ",\"subfields\":"]);
    json::write_list(
        &field.subfields,
        |subfield, out| out.extend(["{", &json::quoted_sign(subfield.code), ":", &json::quoted(&subfield.value), "}"]),
        out,
    );
    out.push_str("}}");
}

fn write_array(field: &RawField, out: &mut String) {
    out.extend(["[", &json::quoted(&field.tag), ","]);
    if let Some(content) = &field.control {
        out.extend([&json::quoted(content), "]"]);
        return;
    }
    let [first, second] = field.indicators.map(json::quoted_sign);
    out.extend([&first, ",", &second, ","]);
    json::write_list(
        &field.subfields,
        |subfield, out| out.extend(["[", &json::quoted_sign(subfield.code), ",", &json::quoted(&subfield.value), "]"]),
        out,
    );
    out.push(']');
}

fn spliced(stored: &Stored, field: &RawField, origin: Option<&RawField>, _: &mut Losses) -> String {
    let begins_with = |field: &RawField, sign: char| field.span.of(stored.text).starts_with(sign);
    if origin.is_some_and(|origin| begins_with(origin, '"')) {
        return json::quoted(field.content());
    }
    let has_arrays = stored.fields.last().is_some_and(|last| begins_with(last, '['));
    json::rewritten(stored.text, field, origin, if has_arrays { write_array } else { write_object })
}
