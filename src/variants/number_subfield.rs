//! The numbering in `$n`, as an Arabic cardinal.

use super::{Offers, Pattern, Rank, Subject};
use crate::name::{Body, Hierarchy, Level, Numbered, Setting};
use crate::record::Tag;
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    reason: Text::fixed(
        "Zählung als arabische Kardinalzahl im eigenen Unterfeld",
        "the numbering as an Arabic cardinal in its own subfield",
    ),
    source: "EH-K-09, EH-K-25, ÜR K5/K6",
    example: "Infantry Division, 27. → Infantry Division$n27",
    offer,
};

/// `level` with its numbering moved to `$n`.
pub fn normalized(level: &Level, setting: Setting) -> Option<Level> {
    if !level.numbers.is_empty() {
        return None;
    }
    let found = Numbered::find(&level.name, setting)?;
    Some(Level {
        name: found.stem(),
        numbers: vec![found.number.value.to_string()],
        qualifiers: level.qualifiers.clone(),
    })
}

/// `name` with the numbering of every level in `$n`, if it has any.
fn all_levels(name: &Hierarchy, body: &Body) -> Option<Hierarchy> {
    let mut result = name.clone();
    for (depth, level) in result.levels_mut().enumerate() {
        if let Some(numbered) = normalized(level, body.setting(depth)) {
            *level = numbered;
        }
    }
    (result != *name).then_some(result)
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some(body) = subject.body else { return };
    let own = normalized(&body.name.own, body.own_setting());
    if let Some(name) = all_levels(&body.name, body) {
        // Any variant with the unit's number in `$n` meets the guideline.
        let is_met = |number: &String| subject.record.values(Tag::BODY_VARIANT, 'n').any(|recorded| recorded == number);
        let is_required = body.is_unit && own.as_ref().is_some_and(|own| !own.numbers.iter().all(is_met));
        offers.name(if is_required { Rank::Required } else { Rank::Recommended }, &name);
    }
    if let Some(own) = own {
        offers.name(Rank::Recommended, &Hierarchy { parents: body.name.parents.clone(), own });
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
