//! The names of persons.

pub mod family_name;
pub mod feminine_profession;
pub mod life_dates;
pub mod life_span;
pub mod living_exact_date;
pub mod person_additions;
pub mod person_features;
pub mod person_name;
pub mod person_numbering;
pub mod person_prefix;
pub mod person_qualifier;
pub mod person_spelling;
pub mod person_suffix;
pub mod pope_name;

use crate::record::{Field, RecordType};
use crate::rules::Context;

fn heading_of_person<'a>(cx: &Context<'a>) -> Option<(usize, &'a Field)> {
    let index = cx.record.heading_position()?;
    Some((index, &cx.record.fields[index])).filter(|(_, heading)| heading.tag.names(RecordType::Person))
}
