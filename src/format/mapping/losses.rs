//! How a subfield without a place is reported.

use crate::format::syntax::{Loss, Losses};
use crate::record::Field;
use crate::text::{Text, text};

pub const LIFE_DATES: Text = Text::fixed("die Lebensdaten neben dem Namen", "the life dates beside the name");

pub fn lost_subfield(code: char, value: &str) -> Loss {
    Loss::of(text!("Unterfeld ${code}", "subfield ${code}")).with_value(value)
}

pub fn lost_ppn() -> Loss {
    Loss::of(text!("die PPN des K10plus", "the PPN of K10plus"))
}

pub fn lost_script(letter: char) -> Loss {
    Loss::of(text!("Alephs Schriftkennung {letter}", "Aleph's script letter {letter}"))
}

pub fn lost_institution() -> Loss {
    Loss::of(text!("die Kennung der Einrichtung", "the institution's number"))
}

/// Reports the subfields of a coded field that are none of `carried`.
pub fn report_others(field: &Field, carried: &str, losses: &mut Losses) {
    for subfield in &field.subfields {
        if !subfield.known || !carried.contains(subfield.code) {
            losses.push(lost_subfield(subfield.code, &subfield.value));
        }
    }
}
