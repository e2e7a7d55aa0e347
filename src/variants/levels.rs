//! The name with and without the levels between.

use super::own_name::is_self_explaining;
use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Class, Hierarchy, Level, words};
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "levels",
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
    // `Bibliothek`, `1. Senat` or `Abteilung Bildung` under the highest body would be another body, and so would
    // anything that a diocese or a district has.
    let is_regional = |level: &Level| {
        level.name.contains(' ')
            && (words::begins_with(&level.name, Class::Diocese) || words::begins_with(&level.name, Class::Subdivision))
            || !level.qualifiers.is_empty()
            || words::traits(&level.name).has(Class::Town)
    };
    let is_distinctive = || {
        is_self_explaining(&name.own.name)
            && subject.numbered().is_none()
            && !name.parents.iter().skip(1).any(is_regional)
    };
    if name.parents.len() > kept && (body.is_unit() && body.branch.is_some() || is_distinctive()) {
        let rank = if body.is_unit() { Rank::Recommended } else { Rank::Optional };
        let short = Hierarchy { parents: name.parents[..kept].to_vec(), own: name.own.clone() };
        offers.both_ways(rank, &short);
    }
    for longer in &body.superiors {
        if name.parents.is_empty() || longer.name.parents.len() < name.parents.len() {
            continue;
        }
        // The relation may spell the state in another way.
        if longer.name.top().name == name.top().name
            || longer.is_jurisdiction && body.under_jurisdiction() == Some(true)
        {
            let mut full = longer.name.above(name.own.clone());
            full.parents[0] = name.top().clone();
            offers.name(Rank::Recommended, &full);
        }
    }
}
