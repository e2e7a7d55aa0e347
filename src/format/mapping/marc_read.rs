//! Reads the control and coded fields of MARC and Aleph IDS, in today's and the older spelling.

use super::coded::{file_and_number, isil_and_number, subfield};
use super::losses::lost_subfield;
use super::marc_write::CHANGE_PHRASES;
use super::{Parsed, Structure, aleph, read_data};
use crate::format::syntax::raw::LEADER;
use crate::format::syntax::{Loss, RawField, RawSubfield};
use crate::record::{Catalogue, Flaw, FlawKind, Subfield, Tag, identifier};
use crate::schema;
use crate::text::text;

const ONCE: [(&str, Option<usize>); 4] = [(LEADER, Some(24)), ("001", None), ("003", None), ("008", Some(40))];

pub(super) fn read(structure: Structure, fields: &[RawField], parsed: &mut Parsed) {
    let find = |tag: &str| fields.iter().find(|field| field.tag == tag);
    parsed.record.catalogue = catalogue_of(fields);
    check_control_fields(fields, parsed);
    for raw in fields {
        parsed.reading(raw, |parsed| read_field(structure, raw, fields, parsed));
    }
    if let Some(raw) = find("001") {
        control_number(raw, find("003").map(RawField::content), parsed);
    }
    if let Some(raw) = find("008") {
        if let Some(date) = raw.content().get(..6).filter(|date| !date.contains(['|', ' '])) {
            parsed.stamp(Tag::ENTERED, "", date, raw);
        }
        if raw.content().get(9..10) == Some("b") {
            parsed.type_part(3, raw, &RawSubfield::new('a', ""), "e");
        }
    }
    if let Some(raw) = find(LEADER) {
        status(raw, parsed);
    }
    parsed.settle();
}

/// The one that 003 names, or else the one whose numbers the record has.
fn catalogue_of(fields: &[RawField]) -> Catalogue {
    let assigner = fields.iter().find(|field| field.tag == "003");
    if let Some(named) = assigner.and_then(|field| Catalogue::of_isil(field.content())) {
        return named;
    }
    let mut catalogue = Catalogue::Dnb;
    for field in fields {
        let code = if field.tag == "035" { 'a' } else { '0' };
        for subfield in field.subfields.iter().filter(|subfield| subfield.code == code) {
            match isil_and_number(&subfield.value).and_then(|(isil, _)| Catalogue::of_isil(isil)) {
                Some(Catalogue::Dnb) if code == 'a' => return Catalogue::Dnb,
                Some(Catalogue::K10plus) => catalogue = Catalogue::K10plus,
                _ => {}
            }
        }
    }
    catalogue
}

/// Only the first of each is read, and two of them have a fixed length.
fn check_control_fields(fields: &[RawField], parsed: &mut Parsed) {
    let mut seen = [false; ONCE.len()];
    for raw in fields.iter().filter(|raw| raw.control.is_some()) {
        let Some(place) = ONCE.iter().position(|(tag, _)| *tag == raw.tag) else { continue };
        let length = raw.content().chars().count();
        let kind = match ONCE[place] {
            (tag, _) if std::mem::replace(&mut seen[place], true) => {
                parsed.losses.push(Loss::of(text!("die Wiederholung", "the repetition")).at(tag, raw.span));
                FlawKind::RepeatedControl(tag.to_owned())
            }
            (tag, Some(right)) if length != right => FlawKind::WrongLength(tag.to_owned(), length, right),
            _ => continue,
        };
        parsed.record.flaws.push(Flaw { span: raw.span, kind });
    }
}

fn read_field(structure: Structure, raw: &RawField, fields: &[RawField], parsed: &mut Parsed) {
    let find = |tag: &str| fields.iter().find(|field| field.tag == tag);
    match &*raw.tag {
        LEADER | "001" | "003" | "008" | "FMT" => {}
        "005" => {
            let source = find("040").and_then(|field| field.get('d')).unwrap_or_default();
            parsed.stamp(Tag::CHANGED, source, raw.content(), raw);
        }
        "024" if aleph::read_uri(raw, parsed) => {}
        "035" => numbers(raw, parsed),
        "040" => cataloguing_source(raw, find("005").is_some(), parsed),
        "042" | "075" | "079" => codes(raw, parsed),
        "065" | "072" => categories(structure, raw, parsed),
        "667" if aleph::read_rules(raw, parsed) => {}
        "682" => change(structure, raw, parsed),
        tag => match schema::by_marc_tag(tag) {
            Some(def) if raw.control.is_none() => {
                let field = read_data::read(structure, def, raw, parsed);
                parsed.record.fields.push(field);
            }
            // Aleph and Alma keep their own fields under letters.
            _ => parsed.keep_foreign(raw, tag.bytes().all(|byte| byte.is_ascii_uppercase())),
        },
    }
}

/// 001 is the IDN at the DNB, the GND number in the hbz copy, and a local number in Alma.
fn control_number(raw: &RawField, assigner: Option<&str>, parsed: &mut Parsed) {
    let number = raw.content();
    let record = &parsed.record;
    let may_be_idn = record.catalogue == Catalogue::Dnb && !number.contains('-') && identifier::is_valid(number);
    if let Some(gnd) = number.strip_prefix("(DE-588)") {
        if record.field(Tag::GND_NUMBER).is_none() {
            parsed.add(Tag::GND_NUMBER, raw, vec![Subfield::new('a', "gnd"), Subfield::new('0', gnd)]);
        }
    } else if record.field(Tag::IDN).is_none()
        && (assigner.and_then(Catalogue::of_isil).is_some() || assigner.is_none() && may_be_idn)
    {
        parsed.add(Tag::IDN, raw, vec![Subfield::new('0', number)]);
    } else if record.value(Tag::IDN, '0') != Some(number) {
        parsed.losses.push(Loss::whole_field().at(&raw.tag, raw.span));
    }
}

/// The leader tells a record that the system has cut down from one that is only marked.
fn status(leader: &RawField, parsed: &mut Parsed) {
    let code = match leader.content().get(5..6) {
        Some("x") => "zu",
        Some("d") => "zd",
        _ => return,
    };
    parsed.record.fields.retain(|field| field.tag != Tag::CHANGE);
    parsed.add(Tag::CHANGE, leader, vec![Subfield::new('a', code)]);
}

fn numbers(raw: &RawField, parsed: &mut Parsed) {
    for written in &raw.subfields {
        let value = &*written.value;
        let remark = match written.code {
            '9' => value.strip_prefix("v:"),
            'v' => Some(value),
            _ => None,
        };
        let own = isil_and_number(value).filter(|(isil, _)| Catalogue::of_isil(isil) == Some(parsed.record.catalogue));
        let last = parsed.record.fields.last_mut().filter(|field| field.span == raw.span);
        match (written.code, own, remark.zip(last)) {
            ('a', Some((_, own)), _) => parsed.add(Tag::IDN, raw, vec![subfield('0', written, own)]),
            ('a', ..) if value.starts_with("(DE-588)") => parsed.add(Tag::GND_NUMBER, raw, file_and_number(written)),
            ('z', ..) => parsed.add(Tag::FORMER_NUMBER, raw, file_and_number(written)),
            (_, _, Some((remark, field))) => field.subfields.push(subfield('v', written, remark)),
            ('a', ..) if raw.subfields.len() == 1 => parsed.keep_foreign(raw, true),
            (code, ..) => parsed.losses.push(lost_subfield(code, value)),
        }
    }
}

fn cataloguing_source(raw: &RawField, has_stamp: bool, parsed: &mut Parsed) {
    for written in &raw.subfields {
        let value = &*written.value;
        match written.code {
            'a' => parsed.add(Tag::INSTITUTION, raw, vec![subfield('e', written, value)]),
            'r' => parsed.add(Tag::INSTITUTION, raw, vec![subfield('r', written, value)]),
            '9' if value.starts_with("r:") => {
                parsed.add(Tag::INSTITUTION, raw, vec![subfield('r', written, &value[2..])]);
            }
            'b' if value == "ger" => {}
            'c' if raw.get('a') == Some(value) => {}
            'd' if has_stamp && raw.get('d') == Some(value) => {}
            code @ ('b' | 'e' | 'f') => parsed.gather(Tag::RULES, raw, subfield(code, written, value)),
            code => parsed.losses.push(lost_subfield(code, value)),
        }
    }
}

fn codes(raw: &RawField, parsed: &mut Parsed) {
    let general = raw.get('2') == Some("gndgen");
    for written in &raw.subfields {
        let value = &*written.value;
        match (&*raw.tag, written.code) {
            ("042", 'a') if value.is_empty() || value.starts_with("gnd") => {
                parsed.type_part(2, raw, written, value.trim_start_matches("gnd"));
            }
            ("075", 'b') if general => parsed.type_part(1, raw, written, value),
            ("079", 'b') => parsed.type_part(1, raw, written, value),
            ("079", 'c') => parsed.type_part(2, raw, written, value),
            ("075", 'b') | ("079", 'v') => parsed.gather(Tag::ENTITY, raw, subfield('a', written, value)),
            ("079", 'q') => parsed.gather(Tag::SUBSET, raw, subfield('a', written, value)),
            ("079", 'u') => parsed.gather(Tag::USAGE, raw, subfield('a', written, value)),
            ("075", '2') if general || value == "gndspec" => {}
            ("079", 'a') if value == "g" => {}
            (_, code) => parsed.losses.push(lost_subfield(code, value)),
        }
    }
    if raw.subfields.is_empty() && raw.tag == "075" {
        parsed.add(Tag::ENTITY, raw, Vec::new());
    }
}

fn categories(structure: Structure, raw: &RawField, parsed: &mut Parsed) {
    let Some(def) = schema::field(Tag::CATEGORY) else { return };
    for subfield in read_data::read(structure, def, raw, parsed).subfields {
        parsed.gather(Tag::CATEGORY, raw, subfield);
    }
}

fn change(structure: Structure, raw: &RawField, parsed: &mut Parsed) {
    let phrase = raw.subfields.iter().find(|subfield| subfield.code == 'i');
    let code = phrase.and_then(|phrase| CHANGE_PHRASES.iter().find(|(_, known)| *known == phrase.value));
    if let (Some(phrase), None) = (phrase, code) {
        parsed.losses.push(lost_subfield('i', &phrase.value));
    }
    aleph::read_change(structure, raw, phrase.zip(code.map(|(code, _)| *code)), 'i', parsed);
}
