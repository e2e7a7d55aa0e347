//! The seat as the qualifier, and a place taken out of the name to be one.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Hierarchy, Level, place};
use crate::record::{Tag, nonsort};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    reason: Text::fixed("der Ort als Zusatz", "the place as the qualifier"),
    source: "EH-K-12",
    example: "Bayerisches Staatsministerium der Justiz → Staatsministerium der Justiz$gBayern",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some(body) = subject.body else { return };
    let own = nonsort::sorting(&body.name.own.name);
    let qualified = |name: &str, place: &Level| {
        Hierarchy::single(Level { qualifiers: vec![place.as_qualifier()], ..Level::named(name) })
    };
    if !body.is_force()
        && let Some(top) = body.name.parents.first()
        && let Some(rest) = place::without(own, &top.name)
    {
        offers.name(Rank::Optional, &qualified(&rest, top));
        offers.name(Rank::Optional, &body.name.with_own_name(rest));
    }
    let places = |code| {
        subject.record.relations(Tag::RELATED_PLACE, code).filter_map(Hierarchy::of).map(|name| name.own).take(2)
    };
    for seat in places("orta") {
        // Two names in one, `Umspannwerk Recklinghausen, Museum Strom und Leben`, count each by itself.
        let parts: Vec<&str> = own.split(", ").collect();
        let is_double = parts.len() == 2 && parts.iter().all(|part| part.contains(' ')) && subject.numbered().is_none();
        for part in if is_double { parts } else { vec![own] } {
            if let Some(rest) = place::without(part, &seat.name) {
                offers.name(Rank::Optional, &qualified(&rest, &seat));
            } else if place::mention(part, &seat.name).is_none() {
                offers.name(Rank::Optional, &qualified(part, &seat));
            }
        }
    }
    if body.name.parents.is_empty() {
        for area in places("geow").chain(places("adue")) {
            if let Some(rest) = place::without(own, &area.name) {
                offers.name(Rank::Optional, &qualified(&rest, &area));
            }
        }
    }
}
