//! Subfields whose code cannot be typed. A line shows `$Ältester` as `$?Ältester`, so that no edit drops it unseen.

use std::borrow::Cow;

use unicode_normalization::char::is_combining_mark;

use crate::format::syntax::{RawField, RawSubfield};
use crate::record::Subfield;
use crate::schema;

const BLANK: char = '␣';

fn is_odd(tag: &str, subfield: &RawSubfield) -> bool {
    if subfield.code == ':' {
        return !schema::by_pica_plus_tag(tag).is_some_and(|def| def.system);
    }
    // Decomposed, `$Ä` is the code `A` and a value that begins with two dots. A line would compose them again.
    !subfield.code.is_ascii_alphanumeric() || subfield.value.starts_with(is_combining_mark)
}

/// A code as the start of a value, where white space would not show.
fn spelled(code: char) -> String {
    match code {
        ' ' => BLANK.to_string(),
        BLANK | '\\' => code.escape_unicode().to_string(),
        _ if code.is_whitespace() || code.is_control() => code.escape_unicode().to_string(),
        _ => code.to_string(),
    }
}

/// The code that `value` begins with, and the rest.
fn code_and_rest(value: &str) -> Option<(char, &str)> {
    if let Some((digits, rest)) = value.strip_prefix("\\u{").and_then(|rest| rest.split_once('}'))
        && let Some(code) = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32)
    {
        return Some((code, rest));
    }
    let first = value.chars().next()?;
    Some((if first == BLANK { ' ' } else { first }, &value[first.len_utf8()..]))
}

/// `field` with each such code moved into its value.
pub fn shown<'f, 'a>(field: &'f RawField<'a>) -> Cow<'f, RawField<'a>> {
    let mut shown = Cow::Borrowed(field);
    for (place, subfield) in field.subfields.iter().enumerate() {
        if is_odd(&field.tag, subfield) {
            let moved = &mut shown.to_mut().subfields[place];
            moved.value = (spelled(subfield.code) + &subfield.value).into();
            moved.code = Subfield::NO_CODE;
        }
    }
    shown
}

/// The way back, for a field that was read from a line.
pub fn restore(field: &mut RawField) {
    for subfield in &mut field.subfields {
        if subfield.code == Subfield::NO_CODE
            && let Some((code, rest)) = code_and_rest(&subfield.value)
        {
            *subfield = RawSubfield::new(code, rest.to_owned());
        }
    }
}
