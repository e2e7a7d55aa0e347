//! Under the parent that a 510 or 551 `adue` names.

use super::local_name::without_adjective;
use super::number_subfield::own_normalized;
use super::short_name::without_initials;
use super::{Offers, Pattern, Rank, Subject};
use crate::gazetteer;
use crate::name::{Body, Class, Hierarchy, Level, place, words};
use crate::record::nonsort;
use crate::text::Text;

pub static PATTERN: Pattern = Pattern {
    id: "superior",
    reason: Text::fixed(
        "als Abteilung der Überordnung aus der Beziehung",
        "as a department of the parent that the relation names",
    ),
    source: "ÜR K5/K6",
    example: "II. Frauenklinik Würzburg → Universität Würzburg$bII. Frauenklinik",
    offer,
};

/// The body's own name without what the parent's already says: the parent itself, or its place.
fn department(body: &Body, parent: &Hierarchy) -> String {
    let own = nonsort::sorting(&body.name.own.name);
    let own = without_initials(own).unwrap_or(own);
    for level in parent.levels() {
        // `Bayerisches Landesamt` has its parent as an adjective.
        let is_adjective =
            place::mention(own, &level.name).is_some_and(|found| found.start == 0) && gazetteer::is_state(&level.name);
        if (level.name.contains(' ') || own.ends_with(&level.name) || is_adjective)
            && let Some(rest) = place::without(own, &level.name)
            && !own.contains(&format!("-{rest}"))
        {
            return rest;
        }
    }
    let without_place = || {
        let (_, last) = own.rsplit_once(' ')?;
        let is_shared = parent.levels().any(|level| {
            level.name.ends_with(&format!(" {last}")) || level.qualifiers.iter().any(|qualifier| qualifier == last)
        });
        place::without(own, last).filter(|rest| is_shared && !rest.ends_with("sche"))
    };
    without_place().unwrap_or_else(|| own.to_owned())
}

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some(body) = subject.body else { return };
    let in_heading = |parent: &Hierarchy| body.name.parents.iter().any(|level| level.name == parent.top().name);
    let restates_top = |is_jurisdiction: bool| is_jurisdiction && body.under_jurisdiction() == Some(true);
    for parent in &body.superiors {
        if in_heading(&parent.name)
            || restates_top(parent.is_jurisdiction)
            || parent.name.own.name == body.name.own.name
        {
            continue;
        }
        let own = Level::named(department(body, &parent.name));
        let whole = Level::named(nonsort::sorting(&body.name.own.name));
        // The parent twice is no name.
        if parent
            .name
            .levels()
            .any(|level| level.name == own.name || level.name.contains(' ') && own.name.contains(&level.name))
        {
            continue;
        }
        offers.name(Rank::Recommended, &parent.name.above(own.clone()));
        if let Some(numbered) = own_normalized(&own, body) {
            offers.name(Rank::Recommended, &parent.name.above(numbered));
        }
        let is_regional = |level: &Level| {
            words::begins_with(&level.name, Class::Diocese)
                || words::begins_with(&level.name, Class::Subdivision)
                    && !words::traits(&level.name).has_any(&[Class::Countable, Class::Dependent])
        };
        if let Some(top) = parent.name.parents.first()
            && own.name.contains(' ')
            && !parent.name.levels().any(is_regional)
        {
            offers.name(Rank::Recommended, &Hierarchy::single(top.clone()).above(own.clone()));
        } else if let Some(top) = parent.name.parents.first()
            && whole.name.ends_with(&parent.name.own.name)
        {
            offers.name(Rank::Optional, &Hierarchy::single(top.clone()).above(whole.clone()));
        }
        offers.name(Rank::Optional, &parent.name.above(whole.clone()));
        if let Some(short) = without_adjective(&own.name) {
            offers.name(Rank::Optional, &parent.name.above(Level::named(short)));
        }
        if let Some(inverted) = parent.name.above(own).inverted() {
            offers.name(Rank::Optional, &inverted);
        }
    }
}
