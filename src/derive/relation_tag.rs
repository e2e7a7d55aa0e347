//! The field that a relation belongs in, by what its name shows its target to be. A link's number is asked elsewhere.

use super::area;
use super::derived::{Derived, Reason};
use super::facts::Facts;
use super::kind::Wording;
use super::relation_code::relation_codes;
use crate::name::person::PersonName;
use crate::name::{Class, legal_form, words};
use crate::record::{Field, RecordType, Tag};
use crate::schema::{CodeList, targets};

pub fn instead_of(facts: &Facts, own: &Field) -> Option<Derived<Field>> {
    if own.is_linked() || !own.tag.is_name() || own.tag.names(RecordType::Work) || own.has('d') {
        return None;
    }
    let name = own.get('a').or(own.get('P'))?;
    let code = own.relation_code().unwrap_or_default();
    let takes_code = |tag: Tag| own.tag != tag && CodeList::Relation.fits(code, tag, facts.kind);
    let moved = |tag: Tag, name: &Field| Field { tag, ..own.renamed(name) };
    let mut plain = own.name_as(own.tag);
    plain.subfields.first_mut()?.code = 'a';
    if takes_code(Tag::RELATED_PERSON)
        && let Some(person) = as_person(name)
        && plain.subfields.len() == 1
    {
        let reason = Reason::new("{} ist eine Person", "{} is a person").about(name);
        return Some(Derived::certain(moved(Tag::RELATED_PERSON, &person), reason));
    }
    let is_target_in = |tag: Tag| targets::named_by(&plain.name_as(tag)).is_some();
    if is_target_in(own.tag) {
        return None;
    }
    let is_of_body = takes_code(Tag::RELATED_BODY) && names_body(name, own);
    let (tag, reason) = if is_of_body {
        (Tag::RELATED_BODY, Reason::new("{} ist eine Körperschaft", "{} is a corporate body"))
    } else if takes_code(Tag::RELATED_SUBJECT) && is_target_in(Tag::RELATED_SUBJECT) {
        (Tag::RELATED_SUBJECT, Reason::new("{} ist ein Sachbegriff", "{} is a subject"))
    // Which field a parent stands in is the rule `parent-mismatch`'s.
    } else if takes_code(Tag::RELATED_PLACE) && code != "adue" && is_target_in(Tag::RELATED_PLACE) {
        (Tag::RELATED_PLACE, Reason::new("{} ist ein Ort", "{} is a place"))
    } else if own.tag == Tag::RELATED_SUBJECT && words::is(name, Class::Town) {
        let mut place = moved(Tag::RELATED_PLACE, &plain);
        place = place.setting('4', &relation_codes(facts, &place).first()?.value.code);
        return Some(Derived::likely(place, Reason::new("{} ist ein Ort", "{} is a place").about(name)));
    } else {
        return None;
    };
    // A firm or a term may be called like a town or a subject, but then its code would fit its field.
    let is_sure = is_of_body || !CodeList::Relation.fits(code, own.tag, facts.kind);
    Some(Derived::certain_if(is_sure, moved(tag, &plain), reason.about(name)))
}

/// `Keßler, Emil`, but not `Schmidt, Karl & Söhne` or `Richmond, Virginia`.
fn as_person(name: &str) -> Option<Field> {
    let (surname, forenames) = name.split_once(", ")?;
    let is_forename = |word: &str| words::traits_of_whole(word).has_any(&[Class::Forename, Class::Particle]);
    let is_person = forenames.split([' ', '-']).all(is_forename)
        && area::named(forenames).is_none()
        && surname.split(' ').count() < 3
        && Wording::of(surname).kinds.is_empty();
    is_person.then(|| PersonName::read(name, None).value.to_field(Tag::RELATED_PERSON))
}

fn names_body(name: &str, own: &Field) -> bool {
    if legal_form::in_name(name).is_some() {
        return true;
    }
    let wording = Wording::of(name);
    let Some(head) = wording.head() else { return false };
    let word = wording.text_of(head);
    // A museum or a church may be meant as a building, and `Technische Universität` as a term.
    let is_no_building = words::traits(&word).has_any(&[Class::Club, Class::University]);
    let is_named = own.has('g') || wording.words.len() > head.last + 1;
    is_no_building
        && is_named
        && !words::begins_with(name, Class::Regional)
        && own.tag != Tag::RELATED_SUBJECT
        && !words::traits(name).has(Class::Meeting)
}
