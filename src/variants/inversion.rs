//! The unit first, with its parents as the qualifier.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Class, words};
use crate::name::{Hierarchy, place};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "inversion",
    reason: Text::fixed(
        "unter dem eigenen Namen, die Überordnung als Zusatz",
        "under its own name, with its parents as the qualifier",
    ),
    source: "EH-K-12, EH-K-25",
    example: "Mainz$bStadtrat → Stadtrat$gMainz",
    offer,
};

/// A name that says its parent needs no qualifier.
fn invert(name: &Hierarchy, rank: Rank, offers: &mut Offers) {
    // `Bezirk (Altenburg)` is named by its qualifier, which would then seem to be its parent's.
    if words::is(&name.own.name, Class::Branch) && !name.own.qualifiers.is_empty() {
        return;
    }
    let Some(inverted) = name.inverted() else { return };
    let bare = Hierarchy::single(name.own.clone());
    match place::mention(&name.own.name, &name.top().name) {
        Some(_) if name.parents.len() == 1 => offers.name(rank, &bare),
        Some(_) => {
            offers.name(rank, &inverted);
            offers.name(Rank::Optional, &bare);
        }
        None => offers.name(rank, &inverted),
    }
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some(body) = subject.body else { return };
    invert(&body.name, Rank::Recommended, offers);
    for variant in subject.own_variants() {
        let is_close = variant.own == body.name.own || variant.parents == body.name.parents;
        invert(&variant, if is_close { Rank::Recommended } else { Rank::Optional }, offers);
    }
}
