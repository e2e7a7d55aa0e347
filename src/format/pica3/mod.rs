//! PICA3, the dialect of WinIBW. It has the record's own tags and codes, so it needs no mapping.

mod read;
mod write;

pub use read::{read, read_expansion, refuse_titles};
pub use write::{expansion, write_field, write_record};

use crate::record::Tag;
use crate::schema::FieldDef;

/// The sign between the two subfields that a field writes without markers, and their codes.
fn unmarked_pair(tag: Tag) -> Option<(char, &'static str, char)> {
    match tag {
        Tag::CHANGED => Some(('0', " ", 't')),
        Tag::OTHER_NUMBER => Some(('S', ": ", '0')),
        Tag::GND_NUMBER | Tag::FORMER_NUMBER => Some(('a', "/", '0')),
        _ if tag.names(crate::record::RecordType::Person) => Some(('a', ", ", 'd')),
        _ => None,
    }
}

/// Whether `$` before `next` is plain text inside subfield `current`, as in addresses and messages.
fn dollar_is_text(def: &FieldDef, current: char, next: char, seen: impl Fn(char) -> bool) -> bool {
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
