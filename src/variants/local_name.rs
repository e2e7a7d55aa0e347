//! What a body is called in its own town, with that town as the qualifier.

use super::namesake::without_forenames;
use super::seat::{is_whole_name, qualified, seats};
use super::{Offers, Pattern, Rank, Subject};
use crate::gazetteer;
use crate::name::{Class, legal_form, place, words};
use crate::text::{Text, folded};

pub static PATTERN: Pattern = Pattern {
    id: "local-name",
    reason: Text::fixed("der kurze Name, mit dem Sitz als Zusatz", "the short name, with the seat as the qualifier"),
    source: "real records",
    example: "Westfälisches Pferdemuseum Münster → Pferdemuseum$gMünster (Westf)",
    offer,
};

const SMALLEST_WITH_SEVERAL: u32 = 10_000;

fn offer(subject: &Subject, offers: &mut Offers) {
    let Some((body, own)) = subject.civil_name().filter(|(body, _)| body.name.parents.is_empty()) else { return };
    let Some(seat) = seats(subject, body).into_iter().next() else { return };
    let name = match place::mention(own, &seat.name) {
        Some(_) => match place::without(own, &seat.name).filter(|rest| is_whole_name(rest)) {
            Some(rest) => rest,
            None => return,
        },
        None => own.to_owned(),
    };
    let without_form = legal_form::without(&name).map(|(rest, _)| rest).filter(|rest| rest.len() > 3);
    let mut short_names = vec![without_forenames(&name), without_form, without_adjective(&name), without_patron(&name)];
    if let Some((kind, proper_name)) = kind_and_proper_name(&name) {
        // A larger town has several parishes and monasteries.
        let is_small = gazetteer::seat(&seat.name).is_none_or(|town| town.size() < SMALLEST_WITH_SEVERAL);
        let is_unique = is_small || !words::traits(kind).has(Class::Saint) && kind != "Stift";
        short_names.push(is_unique.then(|| kind.to_owned()));
        short_names.push(stands_alone(proper_name).then(|| proper_name.to_owned()));
    }
    for short in short_names.into_iter().flatten() {
        offers.name(Rank::Optional, &qualified(&short, &seat));
    }
}

/// `Koninklijk Museum voor Schone Kunsten` and `Westfälisches Pferdemuseum` without their first word.
pub(super) fn without_adjective(name: &str) -> Option<String> {
    let (first, rest) = name.split_once(' ')?;
    let is_of_area = gazetteer::with_adjective(first).iter().any(|area| !area.kind.is_settlement());
    let is_royal = folded(first).starts_with("koninklijk") || words::is(first, Class::Official);
    // A town may have several museums and clubs, but only one with this subject.
    let is_telling = rest.split(' ').count() > 2
        || !words::is_listed(rest, Class::Body) && !rest.contains(' ') && rest.len() > "Museen".len();
    ((is_of_area || is_royal)
        && is_telling
        && rest.starts_with(char::is_uppercase)
        && is_whole_name(rest)
        && !rest.contains("sellschaft"))
    .then(|| rest.to_owned())
}

/// `Institut für Arbeitswissenschaft` for `Kurt-Hegner-Institut für Arbeitswissenschaft`.
fn without_patron(name: &str) -> Option<String> {
    let (compound, subject) = name.split_once(" für ")?;
    let (patron, kind) = compound.rsplit_once('-')?;
    let is_named_after = !compound.contains(' ') && words::is(patron.split('-').next()?, Class::Forename);
    (is_named_after && words::is(kind, Class::Body)).then(|| format!("{kind} für {subject}"))
}

/// `Stadtmuseum` and `Haus zum Stockfisch`.
fn kind_and_proper_name(name: &str) -> Option<(&str, &str)> {
    let (kind, rest) = name.split_once(' ')?;
    let is_one_of_its_town = words::is(kind, Class::Municipal) && !words::is(kind, Class::Official)
        || ["kunsthalle", "stift", "kloster", "abtei", "pfarrei"].contains(&&*kind.to_lowercase());
    (is_one_of_its_town && rest.starts_with(char::is_uppercase)).then_some((kind, rest))
}

fn stands_alone(proper_name: &str) -> bool {
    proper_name.contains(' ')
        && ["Haus", "Villa", "Schloss", "Burg", "Palais"].iter().any(|building| proper_name.starts_with(building))
}
