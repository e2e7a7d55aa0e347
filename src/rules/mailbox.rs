//! The mailbox (901): its addresses, a new message, and marking one as done.

use jiff::civil::Date;

use crate::record::{Field, Record, Tag};

/// The recipient that marks an organ's record as split off from its parent.
pub const SPLIT_ORGAN: &str = "e-spio";

/// What the guideline writes for the sender. It stands until the user has named their library.
pub const NO_ISIL: &str = "ISIL";

pub fn message(date: Date, isil: &str, recipient: &str) -> Field {
    Field::new(Tag::MAILBOX).with('z', date.to_string()).with('b', format!("a-{isil} {recipient}"))
}

pub fn addresses(field: &Field) -> impl Iterator<Item = &str> {
    field.values('b').flat_map(|addresses| addresses.split([' ', ',', ';'])).filter(|address| !address.is_empty())
}

pub fn of_split_organ(record: &Record) -> Option<(usize, &Field)> {
    record.enumerated(Tag::MAILBOX).find(|(_, field)| addresses(field).any(|address| address == SPLIT_ORGAN))
}

/// The mailbox with `isil` as a muted recipient; `None` if it is one already.
pub fn marked_done(field: &Field, isil: &str) -> Option<Field> {
    let muted = format!("e-x{isil}");
    if addresses(field).any(|address| address == muted) {
        return None;
    }
    let others = field.get('b').unwrap_or_default();
    Some(field.setting('b', format!("{others} {muted}")))
}
