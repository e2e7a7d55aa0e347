//! Arabic figures for a Roman numbering.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Certainty, Numeral};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "arabic",
    reason: Text::fixed("arabische Zahl für die römische", "the Arabic number for the Roman one"),
    source: "EH-K-09, EH-K-25",
    example: "Legio, II → Legio, 2",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some(body) = subject.body else { return };
    let mut name = body.name.clone();
    for (depth, level) in name.levels_mut().enumerate() {
        if let Some(arabic) = body.numbering_in(&level.name, depth).and_then(|found| found.in_arabic()) {
            level.name = arabic;
        }
    }
    if name == body.name {
        return;
    }
    if !body.is_unit() {
        return offers.name(Rank::Optional, &name);
    }
    offers.certainty = body.numbering().map_or(Certainty::Likely, |found| found.certainty);
    let roman = subject.numbered().map(|(_, found)| found.number).filter(|number| number.numeral == Numeral::Roman);
    let is_met = |value: u32| {
        let has_it = |name: &str| {
            body.own_numbering_in(name)
                .is_some_and(|found| (found.number.numeral, found.number.value) == (Numeral::Arabic, value))
        };
        subject.own_variants().any(|variant| has_it(&variant.own.name))
    };
    offers.name(
        if roman.is_some_and(|number| !is_met(number.value)) { Rank::Required } else { Rank::Recommended },
        &name,
    );
    offers.both_ways(Rank::Recommended, &name);
}
