//! 065: the subject category, from the kind of body or vehicle, from a profession, or from precedents.

use super::broader_term::{BY_KIND, is_under_university};
use super::derivation::{Derivation, as_fields, lacks_description, with_codes};
use super::derived::{Derived, Reason, usual};
use super::entity_code::may_be_vehicle;
use super::facts::Facts;
use super::kind::Wording;
use super::precedent::{self, Verdict};
use super::{profession, topic};
use crate::name::vehicle::Kind;
use crate::name::{Body, Class, display, legal_form, words};
use crate::record::{Field, Record, RecordType, Tag};
use crate::schema::CodeList;

pub static DERIVATION: Derivation =
    Derivation { id: "category", tag: Tag::CATEGORY, derive, is_lacking: lacks_description };

const MILITARY: &str = "8.4";
const FIRMS: &str = "10.12b";
const UNIVERSITIES: &str = "6.6";
/// Any club has it, so the subject in its name says more.
const CLUBS: &str = "9.3c";

fn field(code: &str) -> Field {
    with_codes(Tag::CATEGORY, [code])
}

fn derive(facts: &Facts) -> Vec<Derived<Field>> {
    if may_be_vehicle(facts) {
        let mut ranking = Vec::from_iter(facts.vehicle.and_then(|_| of_vehicle(facts.record)));
        ranking.extend(as_fields(Tag::CATEGORY, usual(&["10.6a", "31.7", MILITARY])));
        return ranking;
    }
    if facts.is_military() {
        let reason =
            Reason::new("Streitkräfte und ihre Einheiten gehören zum Militär", "Forces and their units are military");
        return vec![Derived::certain(field(MILITARY), reason)];
    }
    if facts.kind == Some(RecordType::Person) {
        return of_person(facts.record);
    }
    let disputed_words = match precedent::verdict(facts, |precedents| &precedents.categories) {
        Verdict::Agreed(agreed) => return Vec::from_iter(joined(agreed).map(|all| facts.as_subject_data(all))),
        Verdict::Disputed { words } => words,
        Verdict::Unknown => 0,
    };
    let Some(body) = facts.body else { return Vec::new() };
    of_body(body, disputed_words, facts.record).into_iter().map(|category| facts.as_subject_data(category)).collect()
}

/// The categories that nearly all precedents have, in one field, as certain as the rarest.
fn joined(agreed: Vec<Derived<Field>>) -> Option<Derived<Field>> {
    let codes = with_codes(Tag::CATEGORY, agreed.iter().filter_map(|category| category.value.get('a')));
    Some(agreed.last()?.with_value(codes))
}

fn of_person(record: &Record) -> Vec<Derived<Field>> {
    let mut ranking = Vec::new();
    for own in profession::professions(record) {
        if let Some(category) = profession::category(own) {
            let reason = Reason::new("Das ist das Fach zum Beruf {}", "That is the field of the profession {}");
            ranking.push(Derived::likely(field(category), reason.about(display(own))));
        }
    }
    ranking
}

/// `disputed_words` counts the first words of the name that the index's records give no one category for.
fn of_body(body: &Body, disputed_words: usize, record: &Record) -> Vec<Derived<Field>> {
    let name = &body.name.own.name;
    let wording = Wording::of(name);
    let head = wording.head();
    if head.is_some_and(|head| head.last < disputed_words) || head.is_none() && disputed_words > 0 {
        return Vec::new();
    }
    let mut ranking = Vec::new();
    let mut of_any_club = None;
    if let Some(head) = head
        && let Some(category) = head.kind.category
    {
        let reason = BY_KIND.about(wording.text_of(head));
        if category == CLUBS && head.kind.term.is_none() {
            of_any_club = Some(Derived::likely(field(category), reason));
        } else {
            ranking.push(Derived::certain_if(head.kind.is_of_one_field(), field(category), reason));
        }
    }
    if is_under_university(body) {
        ranking.push(Derived::likely(field(UNIVERSITIES), BY_KIND.about(&body.name.top().name)));
    }
    let is_firm = legal_form::in_name(name).is_some_and(|form| form.is_firm)
        || body.name.own.qualifiers.iter().any(|qualifier| words::is(qualifier, Class::Firm))
        || record.is_entity("kif");
    if is_firm {
        ranking.push(Derived::likely(field(FIRMS), Reason::new("Die meisten Firmen haben sie", "Most firms have it")));
    }
    for level in body.name.levels().rev() {
        if let Some((category, word)) = topic::in_name(&level.name) {
            ranking.push(Derived::likely(field(category), BY_KIND.about(word)));
        }
    }
    ranking.extend(of_any_club);
    ranking
}

/// The example in EH-S-17 gives a gunboat `8.4;31.7;10.6a`.
fn of_vehicle(record: &Record) -> Option<Derived<Field>> {
    let kind = Kind::of_record(record)?;
    let mut codes = if kind.is_in_space() { vec!["31.7", "20"] } else { vec!["31.7", "10.6a"] };
    let terms = record.relations(Tag::RELATED_SUBJECT, "obin").filter_map(|term| term.get('a'));
    let prefixes = record.values(Tag::SUBJECT_VARIANT, 'a').filter_map(|name| name.split(' ').next());
    if terms.chain(prefixes).any(|word| words::is(word, Class::Armed)) {
        codes.insert(0, MILITARY);
    }
    let reason = Reason::new("Die Sachgruppen für Fahrzeuge dieser Art: {}", "The categories of such vehicles: {}");
    Some(Derived::certain_if(!kind.is_in_space(), with_codes(Tag::CATEGORY, codes), reason.about(kind.general)))
}

/// A category with `p` is one of persons. Else the one that surely follows, if the record has nothing like it.
pub(super) fn instead_of(facts: &Facts, own: &Field) -> Option<Derived<Field>> {
    // Works and groups of people have both kinds.
    let is_person = facts.kind == Some(RecordType::Person);
    let takes_one_kind =
        facts.kind != Some(RecordType::Work) && !["siu", "kim"].iter().any(|code| facts.record.is_entity(code));
    // A person may have a category without `p` beside one with it.
    let is_settled = !takes_one_kind || is_person && own.values('a').any(|stated| stated.ends_with('p'));
    for (position, code) in own.enumerated('a').filter(|(_, code)| !is_settled && code.ends_with('p') != is_person) {
        let stem = code.trim_end_matches(char::is_alphabetic);
        if let Some(other) = CodeList::Category.get(&if is_person { format!("{stem}p") } else { stem.to_owned() }) {
            let reason = Reason::new(
                "Personen, und nur sie, haben die Sachgruppen mit p",
                "Persons, and only they, have the categories with p",
            );
            return Some(Derived::likely(own.replacing(position, &*other.code), reason));
        }
    }
    // `00m` only says that a machine has made the record.
    if facts.body.is_none() && facts.vehicle.is_none()
        || !facts.record.in_subject_subset()
        || own.values('a').all(|code| code.starts_with("00"))
    {
        return None;
    }
    let derived = derive(facts).into_iter().next().filter(Derived::follows)?;
    let group = |code: &str| code.trim_end_matches(char::is_alphabetic).to_owned();
    let is_stated = |code: &str| own.values('a').any(|stated| group(stated) == group(code));
    if derived.value.values('a').any(is_stated) {
        return None;
    }
    Some(Derived::likely(own.renamed(&derived.value), derived.reason))
}
