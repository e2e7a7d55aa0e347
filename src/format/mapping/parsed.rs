//! [`Parsed`]: a record as it is read, with what its source held beyond the GND format.

use super::coded::{UNSTATED, subfield};
use super::stamps;
use crate::format::syntax::loss::locate;
use crate::format::syntax::{Loss, Losses, RawField, RawSubfield};
use crate::record::{Field, Flaw, FlawKind, Record, RecordType, Subfield, Tag};

#[derive(Debug, Default)]
pub struct Parsed {
    pub record: Record,
    /// Fields that only their own family can hold.
    pub(in crate::format) foreign: Vec<RawField<'static>>,
    /// What has no place in a record.
    pub(in crate::format) losses: Losses,
}

impl From<Record> for Parsed {
    fn from(record: Record) -> Parsed {
        Parsed { record, ..Parsed::default() }
    }
}

/// Adds an empty field for `raw`. Fields are large, so they are filled where they stay.
#[inline]
pub(super) fn new_field<'a>(fields: &'a mut Vec<Field>, tag: Tag, raw: &RawField) -> &'a mut Field {
    let index = fields.len();
    fields.extend(std::iter::once_with(|| Field { span: raw.span, ..Field::new(tag) }));
    &mut fields[index]
}

impl Parsed {
    /// Runs `read` on `raw`, and puts down what it loses to that field.
    #[inline]
    pub(super) fn reading(&mut self, raw: &RawField, read: impl FnOnce(&mut Parsed)) {
        let before = self.losses.len();
        read(self);
        locate(&mut self.losses[before..], &raw.tag, raw.span);
    }

    /// Keeps a field that the schema does not know, for its own family.
    pub(super) fn keep_foreign(&mut self, raw: &RawField, is_system_field: bool) {
        if !is_system_field {
            self.record.flaws.push(Flaw { span: raw.span, kind: FlawKind::UnknownTag(raw.tag.to_string()) });
        }
        self.foreign.push(raw.clone().into_owned());
    }

    /// Adds a subfield to the record's one field of `tag`, which may have begun on another line.
    pub(super) fn gather(&mut self, tag: Tag, raw: &RawField, subfield: Subfield) {
        let fields = &mut self.record.fields;
        let index = fields.iter().position(|field| field.tag == tag).unwrap_or_else(|| {
            new_field(fields, tag, raw).subfields = Vec::with_capacity(4);
            fields.len() - 1
        });
        let field = &mut fields[index];
        if field.spans().all(|span| span != raw.span) {
            field.more_spans.push(raw.span);
        }
        // MARC and Aleph state some values in two fields, such as an entity code in 075 and 079. Keep it once.
        let is_on_other_line = |other: &Subfield| *other == subfield && !raw.span.touches(other.span.start);
        if field.more_spans.is_empty() || !field.subfields.iter().any(is_on_other_line) {
            field.subfields.push(subfield);
        }
    }

    pub(super) fn add(&mut self, tag: Tag, raw: &RawField, subfields: Vec<Subfield>) {
        new_field(&mut self.record.fields, tag, raw).subfields = subfields;
    }

    /// Notes the type (place 1), level (2) or reference flag (3) in the record's 005.
    pub(super) fn type_part(&mut self, place: usize, raw: &RawField, written: &RawSubfield, value: &str) {
        let fields = &mut self.record.fields;
        let field = match fields.iter().position(|field| field.tag == Tag::TYPE) {
            Some(index) => &mut fields[index],
            None => {
                let field = new_field(fields, Tag::TYPE, raw);
                field.subfields = vec![subfield('0', written, "")];
                field.subfields[0].value = String::with_capacity(8) + "T";
                field.more_spans = Vec::with_capacity(4);
                field
            }
        };
        field.more_spans.push(raw.span);
        let code = &mut field.subfields[0].value;
        while code.chars().count() <= place {
            code.push(UNSTATED);
        }
        if !value.is_empty()
            && let Some((start, old)) = code.char_indices().nth(place)
        {
            code.replace_range(start..start + old.len_utf8(), value);
        }
        if place == 1 {
            field.more_spans.push(field.span);
            (field.span, field.subfields[0].span) = (raw.span, written.span());
        }
    }

    /// Fills in what MARC and Aleph say once and PICA elsewhere or not at all.
    pub(super) fn settle(&mut self) {
        let record = &mut self.record;
        let implied = record.heading().and_then(|heading| heading.tag.named_type()).map(RecordType::letter);
        let has_dates = record.fields.iter().any(|field| field.life_dates.is_some());
        let life_dates = if has_dates { record.life_dates() } else { None };
        for field in &mut record.fields {
            if field.tag == Tag::TYPE {
                let code = &mut field.subfields[0].value;
                if let (Some(letter), true) = (implied, code[1..].starts_with(UNSTATED)) {
                    code.replace_range(1..2, letter);
                }
                code.truncate(code.trim_end_matches(UNSTATED).len());
            } else if has_dates && !field.tag.is_relation() && field.life_dates == life_dates {
                field.life_dates = None;
            }
        }
    }

    pub(super) fn stamp(&mut self, tag: Tag, source: &str, digits: &str, raw: &RawField) {
        match stamps::read(source, digits) {
            Some(subfields) => self.add(tag, raw, subfields),
            None => self.losses.push(Loss::whole_field().at(&raw.tag, raw.span)),
        }
    }
}
