//! The numbering in `$n` and the highest body as the qualifier.

use super::number_subfield::own_normalized;
use super::{Offers, Pattern, Rank, Subject};
use crate::name::Hierarchy;
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "number-qualifier",
    reason: Text::fixed(
        "Zählung im Unterfeld, die Überordnung als Zusatz",
        "the numbering in its subfield, the parent as the qualifier",
    ),
    source: "ÜR K5/K6",
    example: "USA$bArmy$bInfantry Division, 27. → Infantry Division$n27$gUSA",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some(body) = subject.body else { return };
    let Some(top) = body.name.parents.first() else { return };
    // Several departments of one body may have a second section.
    if body.name.parents.len() > body.branch.unwrap_or(0) + 1 {
        return;
    }
    let Some(own) = own_normalized(&body.name.own, body) else { return };
    if let Some(name) = Hierarchy::single(top.clone()).above(own).inverted() {
        offers.name(Rank::Optional, &name);
    }
}
