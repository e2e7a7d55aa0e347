//! A link as the DNB's dumps spell it. Unlike `$8`, this has room for the target's GND number and life dates.

use super::conventions::{has_labelled_link, order_person, spelled};
use crate::format::syntax::{Losses, RawSubfield};
use crate::record::{Catalogue, Field, RecordType, Subfield, date};

/// Whether `field` knows more of its target than `$8` can hold.
pub fn is_needed(field: &Field) -> bool {
    let Some(link) = &field.link else { return false };
    link.catalogue == Catalogue::Dnb
        && link.gnd.is_some()
        && !has_labelled_link(field.tag)
        && field.name().next().is_some()
}

/// What follows `$9` in `field`, whose target is called `name`.
pub fn copy_of_target(field: &Field, mut name: Vec<Subfield>, losses: &mut Losses) -> Vec<RawSubfield<'static>> {
    let mut copy: Vec<RawSubfield> = Vec::with_capacity(name.len() + 4);
    if let Some(creator) = &field.creator {
        // Only their types tell where the creator ends and the work begins.
        copy.push(RawSubfield::new('7', creator.tag.named_type().unwrap_or(RecordType::Person).code()));
        push_name(creator, creator.subfields.clone(), &mut copy, losses);
        copy.push(RawSubfield::new('7', RecordType::Work.code()));
    }
    if let Some(gnd) = field.link.as_ref().and_then(|link| link.gnd.clone()) {
        copy.extend([RawSubfield::new('A', "gnd"), RawSubfield::new('0', gnd)]);
    }
    if let Some(title) = name.first_mut().filter(|first| first.code == 'a' && field.tag.names(RecordType::Work)) {
        title.code = 't';
    }
    push_name(field, name, &mut copy, losses);
    copy
}

fn push_name(field: &Field, mut name: Vec<Subfield>, copy: &mut Vec<RawSubfield<'static>>, losses: &mut Losses) {
    if let Some(dates) = field.life_dates.as_deref().filter(|dates| !dates.is_empty()) {
        for (part, value) in date::period_parts(dates) {
            let code = match part {
                'a' => 'E',
                'b' => 'G',
                'c' => 'C',
                _ => 'D',
            };
            copy.push(RawSubfield::new(code, value.to_owned()));
        }
    }
    if field.tag.names(RecordType::Person) {
        order_person(&mut name, "dca");
    }
    for subfield in &name {
        copy.push(RawSubfield::new(subfield.code, spelled(field, subfield, losses).into_owned()));
    }
}
