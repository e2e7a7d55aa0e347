//! The indicators of MARC, which follow from a field and its record.

use super::Speller;
use crate::gazetteer;
use crate::record::{Field, RecordType, Tag};
use crate::text::composed;

pub fn indicators(speller: &Speller, field: &Field, creator: Option<&Field>) -> [char; 2] {
    [first(speller, field, creator), second(field, creator.is_some())]
}

fn first(speller: &Speller, field: &Field, creator: Option<&Field>) -> char {
    let named = creator.unwrap_or(field);
    let describes_record = creator.is_none() && !field.tag.is_relation();
    match named.tag.named_type() {
        Some(RecordType::Person) if is_family(speller, named, describes_record) => '3',
        Some(RecordType::Person) if named.has('P') => '0',
        Some(RecordType::Person) => '1',
        Some(RecordType::Body) if named.has('b') && is_under_jurisdiction(speller, named, describes_record) => '1',
        Some(RecordType::Place) if creator.is_some() => '1',
        Some(RecordType::Body | RecordType::Conference) => '2',
        _ => match field.tag {
            Tag::OTHER_NUMBER if field.has('S') => '7',
            Tag::OTHER_NUMBER => '8',
            Tag::KEY if field.has('b') => '1',
            Tag::DDC | Tag::FORMER_DDC | Tag::KEY => '0',
            _ => ' ',
        },
    }
}

fn second(field: &Field, has_creator: bool) -> char {
    match field.tag.current() {
        tag if tag.is_equivalent() && field.has('2') => '7',
        tag if tag.is_equivalent() => '4',
        tag if tag.names(RecordType::Work) && !has_creator => '0',
        Tag::LANGUAGE => '7',
        Tag::RELATED_TITLE => '0',
        Tag::DDC | Tag::FORMER_DDC => '4',
        Tag::COORDINATES => {
            field.get('A').and_then(|code| code.chars().nth(2)).filter(char::is_ascii_digit).unwrap_or(' ')
        }
        _ => ' ',
    }
}

fn is_family(speller: &Speller, name: &Field, describes_record: bool) -> bool {
    if describes_record && speller.is_entity("pif") {
        return true;
    }
    match &name.entity {
        Some(entity) => entity == "pif",
        None => !describes_record && name.get('l').is_some_and(|epithet| epithet.starts_with("Familie")),
    }
}

/// By the entity code where there is one; else by whether the first element is a known jurisdiction.
fn is_under_jurisdiction(speller: &Speller, name: &Field, describes_record: bool) -> bool {
    if describes_record && !speller.entity_codes.is_empty() {
        return speller.is_entity("kio") || speller.is_entity("gik");
    }
    if let Some(entity) = &name.entity {
        return entity == "kio";
    }
    let first = name.get('a');
    let heading = speller.heading.filter(|heading| heading.get('a') == first);
    heading.is_some_and(|heading| {
        speller.is_entity("kio") || heading.tag == Tag::PLACE || heading.entity.as_deref() == Some("kio")
    }) || first.is_some_and(|first| speller.is_related_place(first) || gazetteer::is_state(&composed(first)))
}
