//! The spelling of K10plus and the SWB: `Tbv1`, and `!PPN!Name *1900-1980* ; ID: gnd/4032786-3`.

use crate::format::mapping::losses::lost_ppn;
use crate::format::syntax::{Loss, Losses};
use crate::record::catalogue::has_k10plus_letter;
use crate::record::{Catalogue, Field, Record, RecordType, Tag};
use crate::text::text;

const NUMBER_SIGN: &str = "; ID: gnd/";

/// The name in `copy`, and the GND number behind it.
fn without_number(copy: &str) -> Option<(&str, &str)> {
    let (name, number) = copy.rsplit_once(NUMBER_SIGN)?;
    let is_number = !number.is_empty() && number.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    is_number.then_some((name.trim_end(), number))
}

fn without_dates(copy: &str) -> Option<(&str, &str)> {
    copy.strip_suffix('*')?.rsplit_once(" *").filter(|(_, dates)| dates.contains(|c: char| c.is_ascii_digit()))
}

/// Takes the GND number, and a person's dates, from the end of a link's copy of its target's name.
pub fn read_link(field: &mut Field) {
    let last = field.subfields.iter().rposition(|subfield| field.is_name_code(subfield.code));
    let Some(link) = &mut field.link else { return };
    let copy = match (&mut link.label, last) {
        (Some(label), _) => label,
        (None, Some(last)) => &mut field.subfields[last].value,
        (None, None) => return,
    };
    let Some((name, number)) = without_number(copy) else { return };
    let dated = if field.tag.names(RecordType::Person) { without_dates(name) } else { None };
    let (length, number) = (dated.map_or(name, |(name, _)| name).len(), number.to_owned());
    field.life_dates = dated.map(|(_, dates)| dates.to_owned());
    copy.truncate(length);
    link.gnd = Some(number);
    link.read_as_k10plus();
    if let Some(creator) = &mut field.creator
        && let Some(last) = creator.subfields.last_mut()
        && let Some((name, dates)) = without_dates(&last.value)
    {
        creator.life_dates = Some(dates.to_owned());
        last.value.truncate(name.len());
    }
}

fn dates_of(name: &Field) -> String {
    match &name.life_dates {
        Some(dates) if name.tag.names(RecordType::Person) => format!(" *{dates}*"),
        _ => String::new(),
    }
}

fn shown_number(field: &Field) -> Option<&str> {
    field.link.as_ref().filter(|link| link.catalogue == Catalogue::K10plus)?.gnd.as_deref()
}

/// What follows a work's creator in a link of K10plus.
pub fn behind_creator(field: &Field) -> String {
    shown_number(field).and(field.creator.as_deref()).map(dates_of).unwrap_or_default()
}

/// What follows the name in a link of K10plus.
pub fn behind_name(field: &Field) -> String {
    shown_number(field).map(|number| format!("{} {NUMBER_SIGN}{number}", dates_of(field))).unwrap_or_default()
}

/// In a record of K10plus every number is a PPN, also in a link that does not show it.
pub fn settle(record: &mut Record) {
    let is_k10plus = match record.value(Tag::TYPE, '0') {
        Some(code) => has_k10plus_letter(code),
        None => record.fields.iter().any(Field::links_by_ppn),
    };
    if !is_k10plus {
        return;
    }
    record.catalogue = Catalogue::K10plus;
    for link in record.fields.iter_mut().filter_map(|field| field.link.as_mut()) {
        link.read_as_k10plus();
    }
}

/// Where a link of K10plus stands in a record of the DNB, nobody can tell whose the bare numbers are.
pub fn drop_doubtful_numbers(record: &mut Record, losses: &mut Losses) {
    if record.catalogue == Catalogue::K10plus || !record.fields.iter().any(Field::links_by_ppn) {
        return;
    }
    for field in &mut record.fields {
        if let Some(number) = field.link.as_mut().filter(|link| link.gnd.is_none()).and_then(|link| link.idn.take()) {
            let what = text!(
                "eine Nummer, die ebenso eine PPN des K10plus wie eine IDN sein kann",
                "a number that may as well be a PPN of K10plus as an IDN"
            );
            losses.push(Loss::of(what).with_value(&number).at(field.tag, field.span));
        }
    }
}

/// Spells a record from MARC or Aleph for its catalogue, so that no reader takes one number for the other.
pub fn adapt(record: &mut Record, losses: &mut Losses) {
    let is_k10plus = record.catalogue == Catalogue::K10plus;
    // Only the letter in 005 tells a reader that a bare number is a PPN.
    let is_told = is_k10plus && record.stated_type().is_some();
    if is_k10plus && !is_told {
        for own in record.fields.extract_if(.., |field| field.tag == Tag::IDN) {
            losses.push(lost_ppn().with_value(own.get('0').unwrap_or_default()).at(own.tag, own.span));
        }
    }
    for field in &mut record.fields {
        if is_k10plus
            && field.tag == Tag::TYPE
            && let Some(code) = field.get('0')
        {
            *field = field.setting('0', record.catalogue.type_code(code));
        }
        let Some(link) = &mut field.link else { continue };
        if !is_k10plus && (link.ppn.is_none() || link.idn.is_some()) {
            if let Some(ppn) = link.ppn.take() {
                losses.push(lost_ppn().with_value(&ppn).at(field.tag, field.span));
            }
            continue;
        }
        let is_unknown = link.gnd.is_none() && !link.is_pending();
        if is_unknown && (link.ppn.is_none() || !is_told) {
            let what = text!(
                "eine Verknüpfung, deren GND-Nummer unbekannt ist (der Name bleibt)",
                "a link whose GND number is unknown (the name stays)"
            );
            let number = link.ppn.as_deref().or(link.idn.as_deref()).unwrap_or_default();
            losses.push(Loss::of(what).with_value(number).at(field.tag, field.span));
            field.link = None;
        } else {
            *link = link.in_k10plus();
        }
    }
}
