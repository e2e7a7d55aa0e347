//! The coded fields of Aleph, and those that MARC reads and writes the same way.

use super::coded::{file_and_number, numbered, report_rest_of_type, subfield, type_parts};
use super::losses::{lost_institution, lost_subfield, report_others};
use super::{Parsed, Speller, Structure, read_data, stamps, write_data};
use crate::format::syntax::{Loss, Losses, RawField, RawSubfield};
use crate::record::{Field, Subfield, Tag, identifier};
use crate::schema::{self, CodeList};

pub fn read(fields: &[RawField], parsed: &mut Parsed) {
    for raw in fields {
        parsed.reading(raw, |parsed| read_field(raw, parsed));
    }
    parsed.settle();
}

/// A field that holds one value about the record as a whole.
fn read_single(raw: &RawField, parsed: &mut Parsed) {
    let empty = RawSubfield::new('a', "");
    let written = raw.subfields.first().unwrap_or(&empty);
    match &*raw.tag {
        "005" => parsed.stamp(Tag::CHANGED, "", raw.content(), raw),
        "092" => parsed.stamp(Tag::ENTERED, "", raw.content(), raw),
        "097" => parsed.type_part(1, raw, written, raw.content()),
        "095" => parsed.type_part(2, raw, written, raw.content()),
        _ => parsed.type_part(3, raw, written, if raw.content() == "b" { "e" } else { "" }),
    }
    for other in raw.subfields.iter().skip(1) {
        parsed.losses.push(lost_subfield(other.code, &other.value));
    }
}

fn read_field(raw: &RawField, parsed: &mut Parsed) {
    match &*raw.tag {
        "LDR" | "FMT" | "CAT" | "008" | "090" | "091" => parsed.keep_foreign(raw, true),
        "005" | "092" | "094" | "095" | "097" => read_single(raw, parsed),
        "001" | "035" | "039" => number(raw, parsed),
        "024" if read_uri(raw, parsed) => {}
        "667" if read_rules(raw, parsed) => {}
        "682" => {
            let is_code =
                |written: &&RawSubfield| written.code == 'v' && CodeList::Change.get(&written.value).is_some();
            let code = raw.subfields.iter().find(is_code).map(|written| (written, &*written.value));
            read_change(Structure::Aleph, raw, code, 'v', parsed);
        }
        tag => match schema::by_aleph_tag(tag) {
            Some(def) if raw.control.is_none() => {
                let field = read_data::read(Structure::Aleph, def, raw, parsed);
                if field.tag == Tag::INSTITUTION && !field.subfields.is_empty() {
                    for subfield in field.subfields {
                        parsed.add(Tag::INSTITUTION, raw, vec![subfield]);
                    }
                } else {
                    parsed.record.fields.push(field);
                }
            }
            _ => parsed.keep_foreign(raw, false),
        },
    }
}

/// 001 and 035 both hold the GND number; 039 holds former ones.
fn number(raw: &RawField, parsed: &mut Parsed) {
    let control = raw.control.as_deref().map(|content| RawSubfield::new('a', content));
    let mut subfields = Vec::new();
    for written in control.iter().chain(&raw.subfields) {
        match written.code {
            'a' => subfields.extend(file_and_number(written)),
            code => subfields.push(Subfield { known: code == 'v', ..subfield(code, written, &written.value) }),
        }
    }
    if raw.tag == "039" {
        parsed.add(Tag::FORMER_NUMBER, raw, subfields);
        return;
    }
    if subfields.first().is_none_or(|file| file.value != "gnd") {
        parsed.keep_foreign(raw, true);
        return;
    }
    let number = &subfields[..subfields.len().min(2)];
    match parsed.record.fields.iter_mut().find(|field| field.tag == Tag::GND_NUMBER && field.subfields == number) {
        Some(field) => {
            field.more_spans.push(raw.span);
            field.subfields = subfields;
        }
        None => parsed.add(Tag::GND_NUMBER, raw, subfields),
    }
}

/// Reads a 024 that holds the record's own URI.
pub fn read_uri(raw: &RawField, parsed: &mut Parsed) -> bool {
    let uri = raw.subfields.iter().find(|written| identifier::number_in_uri(&written.value).is_some());
    let number = raw.subfields.iter().find(|written| written.code == 'a');
    let own = match (uri, number) {
        (Some(uri), _) => subfield('a', uri, &uri.value),
        (None, Some(number)) if raw.get('2') == Some("gnd") => {
            subfield('a', number, &[identifier::URI_PREFIX, &number.value].concat())
        }
        _ => return false,
    };
    let mut subfields = vec![own];
    for written in raw.subfields.iter().filter(|written| !matches!(written.code, 'a' | '0' | '2')) {
        match (written.code, written.value.strip_prefix("v:")) {
            ('v', _) => subfields.push(subfield('v', written, &written.value)),
            ('9', Some(remark)) => subfields.push(subfield('v', written, remark)),
            (code, _) => parsed.losses.push(lost_subfield(code, &written.value)),
        }
    }
    parsed.add(Tag::URI, raw, subfields);
    true
}

/// Reads a 667 that holds nothing but the name of the rules.
pub fn read_rules(raw: &RawField, parsed: &mut Parsed) -> bool {
    let [written] = raw.subfields.as_slice() else { return false };
    let lists = [('e', CodeList::DescriptionRules), ('f', CodeList::SubjectRules)];
    let found = lists.into_iter().find(|(_, list)| written.code == 'a' && list.get(&written.value).is_some());
    let Some((code, _)) = found else { return false };
    parsed.gather(Tag::RULES, raw, subfield(code, written, &written.value));
    true
}

/// 682 holds the change code of 010, in subfield `code_in`, and the target of 682 or 689.
pub(super) fn read_change(
    structure: Structure,
    raw: &RawField,
    code: Option<(&RawSubfield, &str)>,
    code_in: char,
    parsed: &mut Parsed,
) {
    if let Some((written, code)) = code {
        parsed.gather(Tag::CHANGE, raw, subfield('a', written, code));
    }
    let mut target = raw.clone();
    target
        .subfields
        .retain(|other| other.code != code_in || code_in == 'v' && code.is_none_or(|(_, code)| code != other.value));
    let name = target.subfields.iter().position(|other| other.code == 'a').map(|index| target.subfields.remove(index));
    if name.is_none() && target.subfields.is_empty() {
        return;
    }
    let Some(def) = schema::field(Tag::REDIRECT) else { return };
    let mut field = read_data::read(structure, def, &target, parsed);
    match code.filter(|(_, code)| matches!(*code, "s" | "p" | "g")) {
        Some((written, kind)) => {
            field.tag = Tag::SPLIT;
            field.subfields.insert(0, subfield('a', written, kind));
            if let Some(link) = &mut field.link {
                link.label = name.map(|name| name.value.into_owned());
            }
        }
        None => {
            if let Some(name) = name {
                field.subfields.insert(0, subfield('a', &name, &name.value));
            }
        }
    }
    parsed.record.fields.push(field);
}

pub fn write_change<'f>(
    speller: &Speller,
    field: &'f Field,
    code_in: char,
    spell: impl Fn(&str) -> Option<String>,
    losses: &mut Losses,
) -> Vec<RawField<'f>> {
    let record = speller.record;
    let code = if field.tag == Tag::REDIRECT { record.value(Tag::CHANGE, 'a') } else { field.get('a') };
    let spelled = code.and_then(spell);
    let mut raw = RawField::new("682");
    if field.tag == Tag::CHANGE {
        if spelled.is_none() {
            losses.push(Loss::whole_field());
        }
        if spelled.is_none()
            || record.field(Tag::REDIRECT).is_some()
            || record.has(Tag::SPLIT, 'a', code.unwrap_or_default())
        {
            return Vec::new();
        }
    } else {
        let mut target = Field { tag: Tag::REDIRECT, ..field.clone() };
        if field.tag == Tag::SPLIT {
            target.subfields.retain(|subfield| subfield.code != 'a');
            let label = field.link.as_ref().and_then(|link| link.label.clone());
            target.subfields.splice(0..0, label.map(|label| Subfield::new('a', label)));
        }
        raw = write_data::write(speller, &target, losses).pop().map_or(raw, RawField::into_owned);
    }
    raw.subfields.splice(0..0, spelled.map(|spelled| RawSubfield::new(code_in, spelled)));
    vec![raw]
}

/// `None` for a field that the schema's codes spell well enough.
pub fn write_coded<'f>(speller: &Speller, field: &'f Field, losses: &mut Losses) -> Option<Vec<RawField<'f>>> {
    let with_remarks = |raw: RawField<'f>| field.values('v').fold(raw, |raw, remark| raw.with('v', remark));
    let (carried, fields) = match field.tag {
        Tag::ENTERED | Tag::CHANGED => {
            let tag = field.tag;
            let (raw_tag, stamp) =
                if tag == Tag::ENTERED { ("092", stamps::date(field)) } else { ("005", stamps::date_and_time(field)) };
            if stamps::source(field).is_some() {
                losses.push(lost_institution());
            }
            if stamp.is_none() {
                losses.push(Loss::whole_field());
            }
            ("0t", stamp.map(|stamp| RawField::new(raw_tag).with('a', stamp)).into_iter().collect())
        }
        Tag::TYPE => {
            report_rest_of_type(field, losses);
            let [kind, level, flag] = type_parts(field);
            let parts = [("094", flag.map(|_| "b")), ("095", level), ("097", kind.or(Some("")))];
            ("0", parts.into_iter().filter_map(|(tag, part)| Some(RawField::new(tag).with('a', part?))).collect())
        }
        Tag::GND_NUMBER => ("a0v", vec![numbered("001", 'a', field), with_remarks(numbered("035", 'a', field))]),
        Tag::FORMER_NUMBER => ("a0v", vec![with_remarks(numbered("039", 'a', field))]),
        Tag::RULES => (
            "ef",
            field.values('e').chain(field.values('f')).map(|rules| RawField::new("667").with('a', rules)).collect(),
        ),
        Tag::IDN if speller.record.ppn().is_none() && field.get('0') == speller.record.gnd_number() => {
            ("0", Vec::new())
        }
        Tag::CHANGE | Tag::REDIRECT | Tag::SPLIT => {
            return Some(write_change(speller, field, 'v', |code| Some(code.to_owned()), losses));
        }
        _ => return None,
    };
    report_others(field, carried, losses);
    Some(fields)
}
