//! The variant names that a record still lacks. [`offers`] runs each [`Pattern`]; most have a file each.

mod ampersand;
mod arabic;
mod conference;
mod description;
mod hyphens;
mod inversion;
mod legal_form;
mod levels;
mod local_name;
mod namesake;
mod number_first;
mod number_qualifier;
mod number_subfield;
mod number_word;
mod own_name;
mod parts;
mod persons;
mod places;
mod run_by;
mod saint;
mod seat;
#[cfg(test)]
pub mod seen;
mod short_name;
mod source;
mod superior;
#[cfg(test)]
mod tests;

pub use short_name::initials_and_name;

use rustc_hash::FxHashMap;

use crate::name::{Body, Certainty, Consequence, Hierarchy, Language, Numbered, displayed};
use crate::record::{Field, Record, Tag, nonsort};
use crate::text::{Text, text};

/// Optional offers stop here: a dozen good ones beat forty.
const ENOUGH: usize = 12;
/// How many of the record's own variants feed the patterns.
const MOST_OWN_VARIANTS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Required,
    Recommended,
    Optional,
}

impl Rank {
    /// No higher than a reading of this certainty allows.
    fn resting_on(self, certainty: Certainty) -> Option<Rank> {
        let highest = if certainty.allows(Consequence::RequiredVariant) { Rank::Required } else { Rank::Recommended };
        certainty.allows(Consequence::Variant).then_some(self.max(highest))
    }

    pub fn name(self) -> Text {
        match self {
            Rank::Required => text!("Pflicht", "required"),
            Rank::Recommended => text!("empfohlen", "recommended"),
            Rank::Optional => text!("möglich", "optional"),
        }
    }
}

#[derive(Debug)]
pub struct Pattern {
    pub id: &'static str,
    pub reason: Text,
    pub source: &'static str,
    pub example: &'static str,
    offer: fn(&Subject, &mut Offers),
}

pub static PATTERNS: [&Pattern; 35] = [
    &number_subfield::PATTERN,
    &arabic::PATTERN,
    &number_first::PATTERN,
    &inversion::PATTERN,
    &levels::PATTERN,
    &source::PATTERN,
    &conference::PATTERN,
    &superior::PATTERN,
    &description::PATTERN,
    &seat::PATTERN,
    &namesake::PATTERN,
    &legal_form::PATTERN,
    &short_name::PATTERN,
    &local_name::PATTERN,
    &own_name::PATTERN,
    &run_by::PATTERN,
    &parts::PATTERN,
    &ampersand::PATTERN,
    &hyphens::PATTERN,
    &saint::PATTERN,
    &number_word::PATTERN,
    &number_qualifier::PATTERN,
    // As often as real persons have them.
    &persons::prefix::MOVED_BACK,
    &persons::epithet::TITLE_FIRST,
    &persons::surname::LATER_PART,
    &persons::prefix::JOINED,
    &persons::epithet::BYNAME_FIRST,
    &persons::surname::HALF,
    &persons::forename::LATER_INITIALS,
    &persons::forename::FIRST,
    &persons::prefix::MOVED_FORWARD,
    &persons::forename::INITIALS,
    &persons::surname::UMLAUTS,
    &places::SHORT_AND_FULL,
    &places::BARE,
];

#[derive(Clone, Debug)]
pub struct Offer {
    pub field: Field,
    pub rank: Rank,
    pub pattern: &'static Pattern,
}

/// What the patterns work from.
struct Subject<'a> {
    record: &'a Record,
    heading: &'a Field,
    body: Option<&'a Body>,
    language: Option<Language>,
    /// The forms that the cataloguer has just given.
    sources: &'a [String],
}

impl Subject<'_> {
    /// The given source forms, and those that the record has as `nauv`.
    fn source_forms(&self) -> impl Iterator<Item = &str> {
        let recorded = self
            .record
            .relations(self.heading.tag.as_variant(), "nauv")
            .filter(|field| field.name().count() == 1 && !field.has('U'));
        self.sources
            .iter()
            .map(String::as_str)
            .chain(recorded.filter_map(|field| field.get('a')).take(MOST_OWN_VARIANTS))
    }

    /// The record's plain variants that have levels or a numbering to work on.
    fn own_variants(&self) -> impl Iterator<Item = Hierarchy> {
        let plain =
            self.record.all(Tag::BODY_VARIANT).filter(|field| !field.has('4') && !field.has('U') && !field.has('n'));
        plain.take(MOST_OWN_VARIANTS).filter_map(Hierarchy::of)
    }

    /// The body and the numbering of its lowest level.
    fn numbered(&self) -> Option<(&Body, Numbered<'_>)> {
        let body = self.body?;
        Some((body, body.numbering()?))
    }

    /// The body, if it is no military unit, and the part of its own name that sorts.
    fn civil_name(&self) -> Option<(&Body, &str)> {
        let body = self.body.filter(|body| !body.is_unit() && !body.is_force())?;
        Some((body, nonsort::sorting(&body.name.own.name)))
    }
}

struct Offers {
    pattern: &'static Pattern,
    /// That of the reading which the pattern works on.
    certainty: Certainty,
    all: Vec<Offer>,
}

impl Offers {
    fn field(&mut self, rank: Rank, field: Field) {
        if let Some(rank) = rank.resting_on(self.certainty) {
            self.all.push(Offer { field, rank, pattern: self.pattern });
        }
    }

    fn name(&mut self, rank: Rank, name: &Hierarchy) {
        self.field(rank, name.to_field(Tag::BODY_VARIANT));
    }

    /// The heading with another spelling of its lowest level.
    fn respelled(&mut self, body: &Body, name: &str) {
        let own = &body.name.own.name;
        let article = &own[..own.len() - nonsort::sorting(own).len()];
        self.name(Rank::Optional, &body.name.with_own_name([article, name].concat()));
    }

    /// The name under its parents, and qualified by them.
    fn both_ways(&mut self, rank: Rank, name: &Hierarchy) {
        self.name(rank, name);
        if let Some(inverted) = name.inverted() {
            self.name(rank, &inverted);
        }
    }
}

/// Sorting marks and a full stop at the end of a qualifier do not make another name.
fn identity<'a>(field: &Field, buffer: &'a mut String) -> &'a str {
    buffer.clear();
    for subfield in field.name() {
        let value = if subfield.code == 'g' { subfield.value.trim_end_matches('.') } else { &subfield.value };
        buffer.extend(['\x1f', subfield.code]);
        buffer.push_str(&nonsort::unmarked(value));
    }
    buffer
}

fn run(subject: &Subject, patterns: &[&'static Pattern]) -> Vec<Offer> {
    let mut offers = Offers { pattern: PATTERNS[0], certainty: Certainty::Certain, all: Vec::new() };
    for pattern in patterns {
        offers.pattern = pattern;
        offers.certainty = Certainty::Certain;
        (pattern.offer)(subject, &mut offers);
    }
    let mut offers = offers.all;
    if offers.is_empty() {
        return offers;
    }
    offers.sort_by_key(|offer| offer.rank);
    // A form may stand once as it is and once marked as the source's.
    let mut buffer = String::new();
    let mut taken: FxHashMap<String, [bool; 2]> =
        offers.iter().map(|offer| (identity(&offer.field, &mut buffer).to_owned(), [false; 2])).collect();
    for field in subject.record.all(subject.heading.tag.as_variant()).chain([subject.heading]) {
        if let Some([plain, marked]) = taken.get_mut(identity(field, &mut buffer)) {
            *plain = true;
            *marked |= field.tag.is_heading() || field.has('4');
        }
    }
    offers.retain(|Offer { field, .. }| {
        let slot = taken.get_mut(identity(field, &mut buffer)).map(|slots| &mut slots[usize::from(field.has('4'))]);
        field.name().all(|part| !part.value.trim().is_empty())
            && slot.is_some_and(|slot| !std::mem::replace(slot, true))
    });
    offers
}

/// Best first. `sources` are forms of the name exactly as a source shows them.
pub fn offers(record: &Record, sources: &[String]) -> Vec<Offer> {
    // Its parts are not what they seem.
    if record.field(Tag::PERSON).is_some_and(crate::name::displayed::has_angle_brackets) {
        return Vec::new();
    }
    let Some(heading) = record.heading().filter(|heading| !heading.is_blank()) else { return Vec::new() };
    // A heading in its display form would pass its mistake on to every variant.
    let body = if displayed::read(heading, record).is_some() { None } else { Body::of(record) };
    let language = body.as_ref().and_then(|body| body.language()?.likely());
    let mut offers = run(&Subject { record, heading, body: body.as_ref(), language, sources }, &PATTERNS);
    let wanted = offers.iter().filter(|offer| offer.rank != Rank::Optional).count();
    offers.truncate(ENOUGH.max(wanted + 2));
    offers
}

/// The heading with its own numbering in `$n`, if that is certain.
pub fn normalized_form(body: &Body) -> Option<Field> {
    let found = body.numbering().filter(|found| found.certainty == Certainty::Certain)?;
    let own = number_subfield::normalized(&body.name.own, found)?;
    Some(Hierarchy { parents: body.name.parents.clone(), own }.to_field(Tag::BODY_VARIANT))
}

/// Only the required offers, which take little work to find.
pub fn required(record: &Record, body: &Body) -> Vec<Offer> {
    if !body.is_unit() {
        return Vec::new();
    }
    let subject =
        Subject { record, heading: &record.fields[body.index], body: Some(body), language: None, sources: &[] };
    let mut offers = run(&subject, &[&number_subfield::PATTERN, &arabic::PATTERN]);
    offers.retain(|offer| offer.rank == Rank::Required);
    offers
}
