//! The rule `parent-mismatch`: the relation to the parent does not fit the name.

use crate::format::Dialect;
use crate::name::{Body, Certainty, Class, Hierarchy, Level, Parent, forces, place, words};
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::numbering::present_variants;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, key_of, text};

pub static RULE: Rule = Rule {
    id: "parent-mismatch",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed(
        "Beziehung zur Überordnung passt nicht zum Namen",
        "The relation to the parent does not fit the name",
    ),
    explanation: Text::fixed(
        "Die Beziehung mit adue nennt die Körperschaft, unter der der Name steht: in 551, wenn es eine Gebietskörperschaft ist, sonst in 510.",
        "The relation with adue names the body that the name is entered under: in 551 if that is a jurisdiction, otherwise in 510.",
    ),
    source: "EH-K-12, EH-K-25",
    wrong: "008 kio\n110 Koblenz$bStadtrat\n510 Koblenz$4adue",
    right: "008 kio\n110 Koblenz$bStadtrat\n551 Koblenz$4adue",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| !body.name.parents.is_empty()) else { return };
    if !cx.is_old {
        check_variants(cx, found, body);
    }
    let is_parent = |field: &Field| {
        matches!(field.tag, Tag::RELATED_BODY | Tag::RELATED_PLACE) && field.relation_code() == Some("adue")
    };
    let mut relations = cx.fields().filter(|(_, field)| is_parent(field)).peekable();
    let Some(&(first, _)) = relations.peek() else { return };
    for (index, field) in relations {
        if field.same_name(&cx.record.fields[body.index]) {
            let message = text!("Die Beziehung nennt den Datensatz selbst", "The relation names the record itself");
            found.at(Place::Field(index), message).hint_if(cx.is_old);
        }
        check_tag(cx, found, body, index, field);
    }
    if !body.superiors.is_empty() && !cx.is_old {
        check_name(cx, found, body, first);
    }
}

fn check_tag(cx: &Context, found: &mut Findings, body: &Body, index: usize, field: &Field) {
    let top = &body.name.top().name;
    let Some(reading) = body.jurisdiction else { return };
    if field.get('a') != Some(top) || field.has('b') {
        return;
    }
    let right = if reading.value { Tag::RELATED_PLACE } else { Tag::RELATED_BODY };
    if field.tag == right || reading.likely().is_none() {
        return;
    }
    let name = cx.tag(right);
    let message = if reading.value {
        text!("Die Gebietskörperschaft {top} steht in {name}", "The jurisdiction {top} stands in {name}")
    } else {
        text!("{top} ist kein Ort und steht in {name}", "{top} is no place and stands in {name}")
    };
    // A link's number says better than any word what its target is.
    let finding = found.at(Place::Field(index), message).resting_on(Certainty::likely_if(!field.is_linked()));
    finding
        .review(Purpose::Tidies, [Edit::Remove(index), Edit::Insert(cx.linked(Field { tag: right, ..field.clone() }))]);
}

fn check_name(cx: &Context, found: &mut Findings, body: &Body, index: usize) {
    // A unit may be related to its branch, whatever stands between.
    let lowest = match body.branch {
        Some(branch) if body.is_unit() => branch,
        _ => body.name.parents.len() - 1,
    };
    let Some(parent) = body.name.parent() else { return };
    let is_in_heading = |related: &Level| {
        let key = key_of([related.name.as_str()]);
        // `Halle (Saale)` has its brackets in the name.
        let is_alike =
            |level: &Level| key_of([level.name.as_str()]) == key || key_of([level.as_qualifier().as_str()]) == key;
        body.name.parents.iter().skip(lowest).any(is_alike)
    };
    let is_misspelled = body.name.parents.iter().any(|level| place::heading_for(&level.name).is_some());
    let top = body.name.top();
    let is_other_state = |related: &Parent| {
        top.country().is_some()
            && related.name.top().country().is_some()
            && related.name.top().name != top.name
            && !related.name.parents.is_empty()
    };
    let is_other_arm = |related: &Parent| {
        related
            .name
            .levels()
            .nth(1)
            .zip(body.name.parents.get(1))
            .is_some_and(|(other, own)| forces::are_other_arms(top, &other.name, &own.name))
    };
    let is_plain = body.superiors.iter().all(|related| is_other_state(related) || is_other_arm(related));
    if is_misspelled || !is_plain && body.superiors.iter().any(|related| related.name.levels().any(is_in_heading)) {
        return;
    }
    let is_other_place = body.name.parents.len() == 1
        && body.under_jurisdiction() == Some(true)
        && body.superiors.iter().all(|related| related.is_jurisdiction && related.name.parents.is_empty());
    let line = cx.line(&parent.to_field(Tag::BODY));
    let name = Dialect::content(&line);
    let message = text!(
        "Der Name steht unter {name}, die Beziehung nennt anderes",
        "The name is entered under {name}, but the relation names another"
    );
    found.at(Place::Field(index), message).resting_on(Certainty::likely_if(is_other_place || is_plain));
}

/// The same organ under another town, or the same unit under another branch, is another body.
fn check_variants(cx: &Context, found: &mut Findings, body: &Body) {
    let (top, own) = (body.name.top(), &body.name.own.name);
    for (index, field, _) in present_variants(cx) {
        let is_reversed = Hierarchy::of(field).is_some_and(|name| name.levels().rev().eq(body.name.levels()));
        if is_reversed && let Some(inverted) = body.name.inverted() {
            let mended = field.renamed(&inverted.to_field(field.tag));
            let line = cx.line(&mended);
            let message = text!("Die Überordnung wird Zusatz: {line}", "The parent becomes the qualifier: {line}");
            found.at(Place::Field(index), message).review(Purpose::Tidies, [Edit::Replace(index, mended)]);
        }
    }
    let stem = body.numbering().map(|found| found.stem());
    let same_names = present_variants(cx).filter(|(_, _, name)| name == own || stem.as_deref() == Some(name));
    for (index, name) in same_names.filter_map(|(index, field, _)| Some((index, Hierarchy::of(field)?))) {
        let other = name.parents.first().map(|level| &level.name).or(name.own.qualifiers.first());
        let is_town = |name: &str| words::is(name, Class::Town);
        let is_other_town = |other: &&String| {
            is_town(other)
                && is_town(&top.name)
                && !other.contains(&top.name)
                && !top.name.contains(*other)
                && key_of([other.as_str()]) != key_of([top.name.as_str()])
        };
        let branches = name.parents.get(1).zip(body.name.parents.get(1)).map(|(other, own)| (&other.name, &own.name));
        let (other, own, certainty) = match (other.filter(is_other_town), branches) {
            (Some(other), _) if words::is(own, Class::Government) => (other, &top.name, Certainty::Likely),
            // A unit may have passed from one branch to another.
            (_, Some((other, own))) if forces::are_other_arms(top, other, own) => (other, own, Certainty::Doubtful),
            _ => continue,
        };
        let message =
            text!("Hier steht {other}, im bevorzugten Namen {own}", "This has {other}, and the heading {own}");
        found.at(Place::Field(index), message).resting_on(certainty);
    }
}
