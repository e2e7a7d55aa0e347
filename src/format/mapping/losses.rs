//! How a field or subfield without a place is reported.

use crate::format::syntax::Losses;
use crate::record::Field;
use crate::text::{Text, text};

pub fn lost_field(tag: impl std::fmt::Display) -> Text {
    text!("Feld {tag}", "field {tag}")
}

pub fn lost_subfield(tag: impl std::fmt::Display, code: char) -> Text {
    text!("Unterfeld {tag} ${code}", "subfield {tag} ${code}")
}

/// Reports the subfields of a coded field that are none of `carried`.
pub fn report_others(field: &Field, carried: &str, losses: &mut Losses) {
    let others = field.subfields.iter().filter(|subfield| !subfield.known || !carried.contains(subfield.code));
    losses.extend(others.map(|subfield| lost_subfield(field.tag, subfield.code)));
}
