//! The rule `link-missing`: a relation is text only.

use crate::gazetteer;
use crate::name::{Class, words};
use crate::record::{Authority, Edit, Field, Namesakes, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::schema::targets;
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "link-missing",
    level: Severity::Warning,
    fault: Fault::Unlinked,
    types: &RecordType::ALL,
    tags: Tags("380 382 384 5XX"),
    title: Text::fixed("Beziehung ist nur Text", "A relation is text only"),
    explanation: Text::fixed(
        "Im Teilbestand der Sacherschließung (s) muss eine Beziehung mit dem Zieldatensatz verknüpft sein, außer bei Personen. Sonst ist die Verknüpfung empfohlen. Hat der lokale Index genau einen Datensatz dieses Namens, oder ist es ein häufiger Ort, Beruf oder Begriff, trägt die Korrektur ihn ein.",
        "In the subset for subject cataloguing (s) a relation must be linked to its target, except in persons. Elsewhere the link is recommended. If the local index has exactly one record of that name, or it is a common place, profession or term, the fix enters it.",
    ),
    source: "GND-Validierung",
    wrong: "011 s\n150 Iltis$gSchiff\n550 Kriegsschiff$4obin",
    right: "011 s\n150 Iltis$gSchiff\n550 !040331466!Kriegsschiff$4obin",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if field.is_linked() {
        return;
    }
    let is_required = cx.in_subject_subset && !matches!(cx.kind, Some(RecordType::Person | RecordType::Name));
    if is_required && field.link.is_none() && is_term(field) {
        check_term(cx, found, index, field);
    }
    if !field.tag.is_name() || field.name().all(|part| part.value.is_empty()) {
        return;
    }
    let message = if is_required {
        text!("Im Teilbestand s muss die Beziehung verknüpft sein", "In subset s the relation must be a link")
    } else {
        text!("Die Beziehung ist noch nicht verknüpft", "The relation is not linked yet")
    };
    let finding = found.at(Place::Field(index), message).hint_if(!is_required);
    // A namesake of the record itself is another record, and a seat in `Luxemburg` may be the town or the state.
    let name = field.get('a').unwrap_or_default();
    let is_own_name =
        cx.record.heading().is_some_and(|heading| heading.tag == field.tag.as_heading() && heading.same_name(field));
    let is_above_town_organ = field.relation_code() == Some("adue")
        && cx.record.values(Tag::BODY, 'b').any(|organ| organ.starts_with("Stadt"));
    let is_seat = (is_above_town_organ || matches!(field.relation_code(), Some("orta" | "ortv" | "ortg" | "orts")))
        && field.name().count() == 1;
    if is_own_name || is_seat && gazetteer::is_state(name) && !words::is(name, Class::Town) {
        return;
    }
    let usable = |linked: Field| Some(linked.linked_for(cx.catalogue)).filter(|linked| cx.dialect.can_link(linked));
    let indexed = cx.lookup.and_then(|lookup| lookup.linked(field)).and_then(usable);
    // Persons and towns share their names, and an index may have only one of them.
    let has_namesake = || !field.has('g') && gazetteer::likeliest(gazetteer::towns_called(name)).len() > 1;
    let is_by_bare_name = field.tag == Tag::RELATED_PERSON && field.life_dates.is_none()
        || field.tag == Tag::RELATED_PLACE && has_namesake();
    finding.review(
        if is_by_bare_name { Purpose::Guesses } else { Purpose::Adds },
        indexed.or_else(|| usable(built_in(cx, field)?)).map(|linked| Edit::Replace(index, linked)),
    );
}

/// A work's form, medium or key. The church modes have no records.
fn is_term(field: &Field) -> bool {
    let is_mode = |key: &str| field.tag == Tag::KEY && (key.ends_with("isch") || key.contains("Ton"));
    matches!(field.tag, Tag::FORM | Tag::MEDIUM | Tag::KEY)
        && field.get('a').is_some_and(|term| !term.is_empty() && !is_mode(term))
}

fn check_term(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let relation = Field::new(Tag::RELATED_SUBJECT).with('a', field.get('a').unwrap_or_default());
    let target = cx.lookup.and_then(|lookup| lookup.linked(&relation)).or_else(|| built_in(cx, &relation));
    let linked = target.map(|target| Field { link: target.link, ..field.clone() }.linked_for(cx.catalogue));
    let message = text!("Im Teilbestand s muss die Angabe verknüpft sein", "In subset s this must be a link");
    found.at(Place::Field(index), message).hint_if(cx.is_old).review(
        Purpose::Adds,
        linked.filter(|linked| cx.dialect.can_link(linked)).map(|linked| Edit::Replace(index, linked)),
    );
}

/// `relation` linked to a built-in target, unless the index knows better about its number or its name.
fn built_in(cx: &Context, relation: &Field) -> Option<Field> {
    let target = targets::named_by(relation)?;
    let linked = target.linked_from(relation);
    let Some(lookup) = cx.lookup else { return Some(linked) };
    let is_outdated = lookup.target(linked.link.as_ref()?).is_some_and(|known| known.name.key() != target.name.key());
    let is_other = |other: &Authority| {
        let differ = |a: &Option<String>, b: &Option<String>| a.is_some() && b.is_some() && a != b;
        other.name.tag == target.name.tag && (differ(&other.idn, &target.idn) || differ(&other.gnd, &target.gnd))
    };
    let others = Namesakes { name: relation, heading: &target.heading, except: None, fits: &is_other, most: 1 };
    (!is_outdated && lookup.by_heading(&others).is_empty()).then_some(linked)
}
