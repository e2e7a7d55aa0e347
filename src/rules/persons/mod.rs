//! The names of persons.

pub mod life_dates;
pub mod life_span;
pub mod person_name;
pub mod person_numbering;
pub mod person_prefix;
pub mod person_qualifier;

use crate::name::{Class, words};
use crate::record::{Field, RecordType};
use crate::rules::Context;

fn heading_of_person<'a>(cx: &Context<'a>) -> Option<(usize, &'a Field)> {
    let index = cx.record.heading_position()?;
    Some((index, &cx.record.fields[index])).filter(|(_, heading)| heading.tag.names(RecordType::Person))
}

fn is_particle(word: &str) -> bool {
    word.starts_with(char::is_lowercase) && words::is(word, Class::Particle)
}
