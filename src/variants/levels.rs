//! The name with and without the levels between.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::Hierarchy;
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    reason: Text::fixed("mit und ohne Zwischenstufen", "with and without the levels between"),
    source: "EH-K-25",
    example: "Deutsches Heer$bInfanterie-Regiment, 115.$bBataillon, 2. → Deutsches Heer$bBataillon, 2.",
    offer,
};

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some(body) = subject.body else { return };
    let name = &body.name;
    // A unit stays under its branch, anything else under its highest body.
    let kept = match body.branch {
        Some(branch) if !body.is_force() => branch + 1,
        _ => 1,
    };
    // `Bibliothek` or `1. Senat` under the highest body would be another body.
    let is_distinctive = name.own.name.contains(' ') && subject.numbered().is_none();
    if name.parents.len() > kept && (body.is_unit || is_distinctive) {
        let rank = if body.is_unit { Rank::Recommended } else { Rank::Optional };
        let short = Hierarchy { parents: name.parents[..kept].to_vec(), own: name.own.clone() };
        offers.both_ways(rank, &short);
    }
    for longer in &body.superiors {
        if name.parents.is_empty() || longer.name.parents.len() < name.parents.len() {
            continue;
        }
        // The relation may spell the state in another way.
        if longer.name.top().name == name.top().name || longer.is_jurisdiction && body.under_jurisdiction == Some(true)
        {
            let mut full = longer.name.above(name.own.clone());
            full.parents[0] = name.top().clone();
            offers.name(Rank::Recommended, &full);
        }
    }
}
