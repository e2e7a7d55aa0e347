//! The rule `legacy-vehicle-chain`: a migrated chain of terms in a vehicle.

use crate::gazetteer;
use crate::name::vehicle::{Kind, is_general};
use crate::name::{Class, Hierarchy, place, words};
use crate::record::{Edit, Field, Record, RecordType, Subfield, Tag, nonsort};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

/// Far more parts than a real chain has. Each is compared with the others.
const LONGEST_CHAIN: usize = 32;

pub static RULE: Rule = Rule {
    id: "legacy-vehicle-chain",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("4XX"),
    title: Text::fixed("Migrierte Verweisungskette bei einem Verkehrsmittel", "A migrated chain of terms in a vehicle"),
    explanation: Text::fixed(
        "Mehrgliedrige Verweisungen aus der Schlagwortnormdatei sind keine Namen des Fahrzeugs. Ihre Glieder werden Beziehungen: die Gattung 550 obin, die Streckenendpunkte 551 punk, die aufbewahrende Körperschaft 510 besi.",
        "Chains of terms from the former subject file are no names of the vehicle. Their parts become relations: the kind 550 obin, the end points 551 punk, the keeping body 510 besi.",
    ),
    source: "EH-S-17, RSWK § 306a",
    wrong: "008 sif\n150 Rheingold$gEisenbahnzug\n450 Expresszug$xHoek van Holland$xLuzern",
    right: "008 sif\n150 Rheingold$gEisenbahnzug\n550 Expresszug$4obin\n551 Hoek van Holland$4punk\n551 Luzern$4punk",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if !field.has('x') || !cx.is_entity("sif") {
        return;
    }
    let mut edits = Vec::new();
    if field.subfields.len() <= LONGEST_CHAIN
        && let Some(relations) = chain_relations(field, cx.record)
    {
        edits.push(Edit::Remove(index));
        for relation in relations {
            if !cx.has_name(&relation) {
                edits.push(Edit::Insert(cx.linked(relation)));
            }
        }
    }
    let message = text!(
        "Diese Kette ist kein Name; ihre Glieder werden Beziehungen (5XX)",
        "This chain is no name; its parts become relations (5XX)"
    );
    found.at(Place::Field(index), message).review(Purpose::Guesses, edits);
}

/// The parts of a chain, each a name with its qualifier, without the vehicle's own name.
fn chain_parts(chain: &Field, heading: Option<&Field>) -> Vec<Field> {
    let mut parts: Vec<Field> = Vec::new();
    for subfield in &chain.subfields {
        // The migration also left names under the subfield code of another type.
        if subfield.known && !chain.is_name_code(subfield.code) {
            continue;
        }
        if let Some(part) = parts.last_mut()
            && subfield.known
            && subfield.code != 'x'
        {
            part.subfields.push(Subfield::new(subfield.code, &*subfield.value));
        } else {
            // Only the first part's kind is known, by the tag.
            let tag = if parts.is_empty() { chain.tag } else { Tag::default() };
            parts.push(Field::new(tag).with('a', &subfield.value));
        }
    }
    let own = heading.and_then(|heading| heading.get('a')).map(nonsort::unmarked);
    parts.retain(|part| part.get('a').map(nonsort::unmarked) != own);
    parts
}

/// `None` where it cannot be told what a part is.
fn chain_relations(chain: &Field, record: &Record) -> Option<Vec<Field>> {
    let mut relations: Vec<Field> = Vec::new();
    let mut places: Vec<Field> = Vec::new();
    let parts = chain_parts(chain, record.heading());
    let is_kind = |part: &Field| {
        !part.tag.names(RecordType::Place)
            && part.get('a').is_some_and(|name| Kind::of(name).is_some() && name != "Zug")
    };
    // Beside a kind of vehicle, and in a train's record, an unknown word is a place.
    let expects_places = parts.iter().any(is_kind) || Kind::of_record(record) == Kind::of("Zug");
    for part in parts {
        let name = part.get('a').unwrap_or_default();
        let is_place = part.tag.names(RecordType::Place) || gazetteer::is_state(name);
        if part.tag.names(RecordType::Body)
            || !is_place && !is_kind(&part) && words::traits(name).has_any(&[Class::Body, Class::Force])
        {
            // The old file entered a local body under its place.
            relations.push(keeper(part, places.pop()));
        } else if is_kind(&part) || part.tag.names(RecordType::Subject) && expects_places && !is_place {
            if !is_general(name) {
                relations.push(Field { tag: Tag::RELATED_SUBJECT, ..part }.with('4', "obin"));
            }
        } else if !name.starts_with("Geschichte") {
            if !is_place && !expects_places {
                return None;
            }
            places.push(part);
        }
    }
    let code = if places.len() > 1 { "punk" } else { "geoa" };
    for place in places {
        relations.push(Field { tag: Tag::RELATED_PLACE, ..place }.with('4', code));
    }
    Some(relations)
}

/// The relation to the body that keeps the vehicle, with its seat as the qualifier unless the name tells it.
fn keeper(body: Field, seat: Option<Field>) -> Field {
    let mut keeper = Field { tag: Tag::RELATED_BODY, ..body };
    if let Some(seat) = seat
        && let Some(seat) = Hierarchy::of(&Field { tag: Tag::PLACE, ..seat })
    {
        let seat = seat.as_qualifier();
        let name = keeper.get('a').unwrap_or_default();
        if !keeper.has('g') && place::mention(name, &seat).is_none() {
            keeper = keeper.with('g', seat);
        }
    }
    keeper.with('4', "besi")
}
