//! The number and the description apart.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Hierarchy, Level};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "description",
    reason: Text::fixed("Zählung und sachliche Benennung getrennt", "the number and the description apart"),
    source: "ÜR K5/K6",
    example: "Section 4, Sciences Historiques → Section Sciences Historiques",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, found)) = subject.numbered() else { return };
    let Some(description) = found.description() else { return };
    let described = format!("{} {description}", found.before());
    offers.name(Rank::Optional, &body.name.with_own_name(&described));
    if !body.name.parents.is_empty() {
        offers.name(Rank::Optional, &Hierarchy::single(body.name.own.clone()));
        offers.name(Rank::Optional, &Hierarchy::single(Level::named(described)));
        offers.name(Rank::Optional, &body.name.with_own_name(description));
    }
}
