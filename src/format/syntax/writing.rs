//! What the writers of several formats share.

use std::borrow::Cow;

use super::loss::in_field;
use super::{Loss, Losses, RawField};
use crate::record::nonsort;
use crate::text::{has_control_or, text};

/// Appends one field without what parts it from others.
pub type FieldWriter = fn(&RawField, &mut String, &mut Losses);

/// Writes each field between `before` and `after`.
pub fn write_fields(
    fields: &[RawField],
    (before, after): (&str, char),
    write: impl Fn(&RawField, &mut String, &mut Losses),
    out: &mut String,
    losses: &mut Losses,
) {
    for field in fields {
        if !before.is_empty() {
            out.push_str(before);
        }
        in_field(&field.tag, field.span, losses, |losses| write(field, out, losses));
        out.push(after);
    }
}

pub fn written(field: &RawField, write: FieldWriter, losses: &mut Losses) -> String {
    let mut out = String::new();
    write(field, &mut out, losses);
    out
}

pub fn unwritable_code(code: char) -> Loss {
    let code = code.escape_debug();
    Loss::of(text!("ein Unterfeld mit dem Code „{code}“", "a subfield with the code \"{code}\""))
}

/// For a place where `<<…>>` is read as sorting marks.
pub fn report_brackets(value: &str, losses: &mut Losses) {
    if nonsort::from_brackets(value) != value {
        losses.push(Loss::of(text!(
            "<<…>> als Text (wird als Nichtsortierzeichen gelesen)",
            "<<…>> as text (it will be read as sorting marks)"
        )));
    }
}

/// `value` with a blank for each control code that the format cannot hold.
pub fn without<'a>(value: &'a str, forbidden: fn(char) -> bool, losses: &mut Losses) -> Cow<'a, str> {
    if !has_control_or(value, []) || !value.contains(forbidden) {
        return value.into();
    }
    losses.push(Loss::of(text!(
        "ein Zeilenumbruch oder Steuerzeichen in einem Wert",
        "a line break or control code inside a value"
    )));
    value.replace(forbidden, " ").into()
}

pub fn is_delimiter(character: char) -> bool {
    matches!(character, '\x1d'..='\x1f')
}

/// What no line can hold.
pub fn breaks_line(character: char) -> bool {
    matches!(character, '\n'..='\r' | '\0') || is_delimiter(character)
}

pub fn one_line<'a>(value: &'a str, losses: &mut Losses) -> Cow<'a, str> {
    without(value, breaks_line, losses)
}

/// Whether there is surely no white space at either edge of `value`.
#[inline]
pub fn has_plain_edges(value: &str) -> bool {
    let bytes = value.as_bytes();
    bytes.first().is_some_and(u8::is_ascii_graphic) && bytes.last().is_some_and(u8::is_ascii_graphic)
}

/// For the dialects, which do not read blanks at the edge of a value as part of it.
pub fn trimmed_line<'a>(value: &'a str, losses: &mut Losses) -> Cow<'a, str> {
    let trimmed = value.trim();
    if trimmed.len() < value.len() {
        losses.push(Loss::of(text!("Leerzeichen am Rand eines Werts", "blanks at the edge of a value")));
    }
    one_line(trimmed, losses)
}

pub fn marker_as_text(marker: char) -> Loss {
    Loss::of(text!(
        "{marker} als Text (wird als Unterfeldzeichen gelesen)",
        "{marker} as text (it will be read as the subfield marker)"
    ))
}
