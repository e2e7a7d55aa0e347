//! The numbering in `$n`, as an Arabic cardinal.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::words;
use crate::name::{Body, Certainty, Class, Hierarchy, Level, Numbered};
use crate::record::Tag;
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "number-subfield",
    reason: Text::fixed(
        "Zählung als arabische Kardinalzahl im eigenen Unterfeld",
        "the numbering as an Arabic cardinal in its own subfield",
    ),
    source: "EH-K-09, EH-K-25, ÜR K5/K6",
    example: "Infantry Division, 27. → Infantry Division$n27",
    offer,
};

/// `level` with its numbering `found` moved to `$n`.
pub fn normalized(level: &Level, found: Numbered) -> Option<Level> {
    let numbers = vec![found.number.value.to_string()];
    // In `Berufsbildende Schule I - Technik - Kaiserslautern` the rest tells which school it is.
    let loses_town = found.description().is_some_and(|rest| words::traits(rest).has(Class::Town));
    let name = if loses_town { format!("{} - {}", found.stem(), found.description()?) } else { found.stem() };
    level.numbers.is_empty().then(|| Level { name, numbers, qualifiers: level.qualifiers.clone() })
}

/// The same for a form of the body's lowest level.
pub fn own_normalized(level: &Level, body: &Body) -> Option<Level> {
    normalized(level, body.own_numbering_in(&level.name)?)
}

/// `name` with the numbering of every level in `$n`, if it has any.
fn all_levels(name: &Hierarchy, body: &Body) -> Option<Hierarchy> {
    let mut result = name.clone();
    for (depth, level) in result.levels_mut().enumerate() {
        if let Some(numbered) = body.numbering_in(&level.name, depth).and_then(|found| normalized(level, found)) {
            *level = numbered;
        }
    }
    (result != *name).then_some(result)
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some(body) = subject.body else { return };
    let own = own_normalized(&body.name.own, body);
    offers.certainty = body.numbering().map_or(Certainty::Likely, |found| found.certainty);
    // The parent's number belongs in the parent's record, and `1. FC` is more a claim than a count.
    let is_counted = own.is_some() && !body.traits().has(Class::Club);
    let rank = if is_counted { Rank::Recommended } else { Rank::Optional };
    if let Some(name) = all_levels(&body.name, body) {
        // Any variant with the unit's number in `$n` meets the guideline.
        let is_met = |number: &String| subject.record.values(Tag::BODY_VARIANT, 'n').any(|recorded| recorded == number);
        let is_required = body.is_unit() && own.as_ref().is_some_and(|own| !own.numbers.iter().all(is_met));

        offers.name(if is_required { Rank::Required } else { rank }, &name);
    }
    if let Some(own) = own {
        offers.name(rank, &Hierarchy { parents: body.name.parents.clone(), own });
    }
    for variant in subject.own_variants() {
        if !variant.own.qualifiers.is_empty() {
            continue;
        }
        let rank = if variant.own == body.name.own { Rank::Recommended } else { Rank::Optional };
        if let Some(name) = all_levels(&variant, body) {
            offers.name(rank, &name);
        }
    }
}
