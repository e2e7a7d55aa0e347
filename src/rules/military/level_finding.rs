//! Reports a finding at one level of a unit's heading.

use crate::name::{Body, Certainty};
use crate::rules::heading::level_position;
use crate::rules::{Context, Finding, Findings, Place};
use crate::text::Text;

pub fn report_level<'f>(
    cx: &Context,
    found: &'f mut Findings,
    body: &Body,
    depth: usize,
    message: Text,
) -> &'f mut Finding {
    let place = Place::Subfield(body.index, level_position(&cx.record.fields[body.index], depth));
    found.at(place, message).resting_on(body.unit.unwrap_or(Certainty::Certain)).hint_if(cx.is_old)
}
