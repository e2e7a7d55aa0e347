//! Finds the field on a line that has a flaw.

use crate::record::{Edit, Span};
use crate::rules::Context;

pub fn field_on(cx: &Context, line: Span) -> Option<usize> {
    cx.record.fields.iter().position(|field| field.span == line)
}

/// The edit that spells the field on `line` anew.
pub fn respelled(cx: &Context, line: Span) -> Option<Edit> {
    field_on(cx, line).map(|index| Edit::Replace(index, cx.record.fields[index].clone()))
}
