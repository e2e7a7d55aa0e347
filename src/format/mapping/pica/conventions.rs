//! What PICA3 and PICA+ agree on, in reading as in writing: known subfields, sorting marks, unmarked values.

use std::borrow::Cow;

use crate::format::syntax::{Loss, Losses};
use crate::record::{Field, RecordType, Subfield, Tag, nonsort};
use crate::schema::FieldDef;
use crate::text::text;

pub fn is_known(def: &FieldDef, code: char) -> bool {
    // A 7XX with a title may go on with the subfields of 130.
    let of_title = || def.tag.is_equivalent() && def.subfield('t').is_some() && "fhmoprs".contains(code);
    code != '9' && def.subfield(code).is_some() || def.tag <= Tag::STATUS || of_title()
}

fn sorts(field: &Field, subfield: &Subfield) -> bool {
    let named = field.tag.is_name() || matches!(field.tag, Tag::USE_INSTEAD | Tag::FORM | Tag::REDIRECT);
    subfield.known
        && (named && field.is_name_code(subfield.code)
            || field.tag.current() == Tag::RELATED_TITLE && subfield.code == 'a')
}

/// Turns each `@` that marks the first sorting word into the record's marks.
pub fn with_sort_marks(mut field: Field) -> Field {
    for index in 0..field.subfields.len() {
        let subfield = &field.subfields[index];
        if let Some(marked) = nonsort::from_at_sign(&subfield.value)
            && sorts(&field, subfield)
        {
            field.subfields[index].value = marked;
        }
    }
    field.creator = field.creator.map(|creator| Box::new(with_sort_marks(*creator)));
    field
}

/// A value with its sorting marks as PICA writes them.
pub fn spelled<'a>(field: &Field, subfield: &'a Subfield, losses: &mut Losses) -> Cow<'a, str> {
    let value = &subfield.value;
    if !nonsort::has_marks(value) {
        if nonsort::at_sign(value).is_some() && sorts(field, subfield) {
            losses.push(Loss::of(text!(
                "@ als Teil eines Namens (wird als Sortierzeichen gelesen)",
                "@ as part of a name (it will be read as the sorting mark)"
            )));
        }
        return value.into();
    }
    let spelled = nonsort::to_at_sign(value);
    if nonsort::from_at_sign(&spelled).as_ref() != Some(value) {
        losses.push(Loss::of(text!(
            "Nichtsortierzeichen, die nicht am Anfang stehen",
            "sorting marks that are not at the start"
        )));
    }
    spelled
}

/// The sign between the two subfields that a field writes without markers, and their codes.
pub fn unmarked_pair(tag: Tag) -> Option<(char, &'static str, char)> {
    match tag {
        Tag::CHANGED => Some(('0', " ", 't')),
        Tag::OTHER_NUMBER => Some(('S', ": ", '0')),
        Tag::GND_NUMBER | Tag::FORMER_NUMBER => Some(('a', "/", '0')),
        _ if tag.names(RecordType::Person) => Some(('a', ", ", 'd')),
        _ => None,
    }
}

/// Whether `$` before `next` is plain text inside subfield `current`, as in addresses and messages.
pub fn dollar_is_text(def: &FieldDef, current: char, next: char, seen: impl Fn(char) -> bool) -> bool {
    match current {
        'a' if def.tag == Tag::MAILBOX => !matches!(next, 'z' | 'b') || seen(next),
        'u' => def.subfield(next).is_none(),
        _ => false,
    }
}

/// Fields whose own content stands before the link, which leaves the target's name a mere label.
pub fn has_labelled_link(tag: Tag) -> bool {
    matches!(tag, Tag::MATCHING | Tag::SPLIT)
}

/// Puts the run of surname, forename and prefix into the order of `codes`.
pub fn order_person(subfields: &mut [Subfield], codes: &str) {
    let in_run = |subfield: &Subfield| codes.contains(subfield.code);
    if let Some(start) = subfields.iter().position(in_run) {
        let length = subfields[start..].iter().take_while(|subfield| in_run(subfield)).count();
        subfields[start..start + length].sort_by_key(|subfield| codes.find(subfield.code));
    }
}
