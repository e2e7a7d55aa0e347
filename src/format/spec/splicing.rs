//! [`Splicing`]: how a format puts a changed or new field among those that keep their bytes.

use crate::format::syntax::xml_write::{Layout, write_text};
use crate::format::syntax::{Losses, RawField};

/// A record as its file has it.
pub struct Stored<'a> {
    pub text: &'a str,
    pub fields: &'a [RawField<'a>],
    pub marker: char,
    pub line_end: &'static str,
}

impl<'a> Stored<'a> {
    pub fn blanks_before_last_field(&self) -> &'a str {
        let before = &self.text[..self.fields.last().map_or(0, |last| last.span.start)];
        &before[before.trim_end().len()..]
    }
}

#[derive(Clone, Copy)]
pub struct Splicing {
    /// Writes a field without what parts it from others. It gets the stored field that it comes from, if any.
    pub field: fn(&Stored, &RawField, Option<&RawField>, &mut Losses) -> String,
    /// What the record has between two fields.
    pub separator: fn(&Stored) -> String,
    /// The order that the format wants, which a record that has it keeps.
    pub rank: Option<fn(&RawField) -> u8>,
}

impl Splicing {
    pub const XML: Splicing =
        Splicing { field: xml_field, separator: |stored| stored.blanks_before_last_field().to_owned(), rank: None };
}

fn xml_field(stored: &Stored, field: &RawField, origin: Option<&RawField>, losses: &mut Losses) -> String {
    if let Some(origin) = origin
        && let Some(written) = with_new_values(stored.text, field, origin, |value, out| write_text(value, out, losses))
    {
        return written;
    }
    let mut out = String::new();
    Layout::of(stored.text, stored.fields).write_field(field, &mut out, losses);
    out
}

/// The text of `origin` with the values of `field`, if nothing else differs. XML and JSON can spell a field in
/// many ways, so only what changed is written anew.
pub fn with_new_values(
    text: &str,
    field: &RawField,
    origin: &RawField,
    mut write_value: impl FnMut(&str, &mut String),
) -> Option<String> {
    let is_alike = (&origin.tag, origin.indicators, &origin.control) == (&field.tag, field.indicators, &field.control)
        && origin.has_codes_of(field);
    if !is_alike || origin.subfields.iter().any(|subfield| subfield.value_span.start == 0) {
        return None;
    }
    let mut out = String::new();
    let mut from = origin.span.start;
    for (old, new) in origin.subfields.iter().zip(&field.subfields) {
        if old.value != new.value {
            out.push_str(&text[from..old.value_span.start]);
            write_value(&new.value, &mut out);
            from = old.value_span.end;
        }
    }
    out.push_str(&text[from..origin.span.end]);
    Some(out)
}
