//! Compares a field with what follows from the rest of its record. How certain that is sets the level and the fix.

use super::{Context, Finding, Findings, Place, Purpose};
use crate::derive;
use crate::record::{Edit, Field};
use crate::text::text;

pub fn compare<'f>(cx: &Context, found: &'f mut Findings, index: usize, own: &Field) -> Option<&'f mut Finding> {
    let derived = derive::instead_of(&cx.facts(), own)?;
    let is_sure = derived.follows();
    let is_same_field = derived.value.tag == own.tag && derived.value.link.is_some() == own.link.is_some();
    let line = cx.line(&derived.value);
    let edits = if is_same_field {
        vec![Edit::Replace(index, derived.value)]
    } else {
        vec![Edit::Remove(index), Edit::Insert(derived.value)]
    };
    let reason = derived.reason.text();
    let message = text!("{}; erwartet ist {line}", "{}; expected is {line}", reason);
    let finding = found.at(Place::Field(index), message).hint_if(!is_sure || !cx.is_new);
    if is_sure {
        finding.review(Purpose::Guesses, edits);
    } else {
        finding.choice(line, Purpose::Guesses, edits);
    }
    Some(finding)
}
