//! What a body's own variants show about its numbering.

use crate::name::{Body, Number, Numbered, Numeral, Position};
use crate::record::{Field, Tag};
use crate::rules::Context;
use crate::text::key_of;

/// No real record has more variants that tell something new.
const MOST_VARIANTS: usize = 50;

/// The variants that name the body as it is now, each with the name of its lowest level.
pub fn present_variants<'a>(cx: &'a Context) -> impl Iterator<Item = (usize, &'a Field, &'a str)> {
    let is_present = |field: &Field| {
        matches!(field.relation_code(), None | Some("nauv" | "abku")) && !field.has('v') && !field.has('Z')
    };
    let present = cx.record.enumerated(Tag::BODY_VARIANT).filter(move |(_, field)| is_present(field));
    let with_name =
        present.filter_map(|(index, field)| Some((index, field, field.values('b').last().or(field.get('a'))?)));
    with_name.take(MOST_VARIANTS)
}

/// Hyphens and blanks make no other name: `Armee-Korps` is `Armeekorps`.
pub fn is_same_stem(one: &str, other: &str) -> bool {
    key_of([one]).replace(' ', "") == key_of([other]).replace(' ', "")
}

/// The variants that have the number `value` in their name.
pub fn spellings<'a>(cx: &'a Context, body: &Body, value: u32) -> Vec<(&'a Field, Numbered<'a>)> {
    let numbered = present_variants(cx).filter_map(|(_, field, name)| Some((field, body.own_numbering_in(name)?)));
    numbered.filter(|(_, found)| found.number.value == value).collect()
}

/// The level `name` with `number` in it: as a variant has the two, or else as is usual.
pub fn joined(cx: &Context, body: &Body, name: &str, number: Number) -> String {
    let mut spellings = spellings(cx, body, number.value).into_iter().map(|(_, found)| found);
    let shown = spellings.find(|found| is_same_stem(&found.stem(), name) && (found.number.ordinal || !body.is_unit()));
    match shown {
        Some(found) if body.is_unit() && found.number.numeral != Numeral::Word => {
            format!("{name}, {}", found.number.normal())
        }
        _ if body.is_unit() => format!("{name}, {}", number.normal()),
        Some(found) if found.position != Position::AfterComma => {
            found.with_number(&[found.number.stem, found.number.ending].concat())
        }
        _ if number.ordinal => format!("{} {name}", number.normal()),
        _ => format!("{name} {}", number.stem),
    }
}
