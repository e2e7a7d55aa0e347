//! Rules about links and about other records. All but the first need the local index.

use super::{Context, Findings, Place, Rule, Severity};
use crate::name::{display, vehicle};
use crate::record::{Authority, Edit, Field, RecordType, Tag};
use crate::text::{Text, text};

pub static LINK_MISSING: Rule = Rule {
    id: "link-missing",
    level: Severity::Warning,
    title: Text::fixed("Beziehung ist nur Text", "A relation is text only"),
    explanation: Text::fixed(
        "Im Teilbestand der Sacherschließung (s) muss eine Beziehung mit dem Zielsatz verknüpft sein, außer bei Personen. Sonst ist die Verknüpfung empfohlen. Hat der lokale Index genau einen Satz dieses Namens, trägt die Korrektur ihn ein.",
        "In the subset for subject cataloguing (s) a relation must be linked to its target, except in persons. Elsewhere the link is recommended. If the local index has exactly one record of that name, the fix enters it.",
    ),
    source: "GND-Validierung",
    wrong: "011 s\n150 Iltis$gSchiff\n550 Kriegsschiff$4obin",
    right: "011 s\n150 Iltis$gSchiff\n550 !040331466!Kriegsschiff$4obin",
    check: link_missing,
};

fn link_missing(cx: &Context, found: &mut Findings) {
    let is_required = cx.record.in_subject_subset() && !matches!(cx.kind, Some(RecordType::Person | RecordType::Name));
    let is_text = |field: &Field| {
        field.tag.is_relation()
            && field.tag.is_name()
            && !field.is_linked()
            && field.name().any(|part| !part.value.is_empty())
    };
    for (index, field) in cx.fields().filter(|(_, field)| is_text(field)) {
        let message = match is_required {
            true => {
                text!("Im Teilbestand s muss die Beziehung verknüpft sein", "In subset s the relation must be a link")
            }
            false => text!("Die Beziehung ist noch nicht verknüpft", "The relation is not linked yet"),
        };
        let linked = cx.lookup.and_then(|lookup| lookup.linked(field)).filter(|linked| cx.dialect.can_link(linked));
        found
            .at(Place::Field(index), message)
            .hint_if(!is_required)
            .review(linked.map(|linked| Edit::Replace(index, linked)));
    }
}

pub static HOMONYM: Rule = Rule {
    id: "homonym",
    level: Severity::Warning,
    title: Text::fixed("Ein anderer Satz heißt genauso", "Another record has the same name"),
    explanation: Text::fixed(
        "Ein Sucheinstieg bezeichnet genau eine Entität. Entweder gibt es den Satz schon, oder beide brauchen einen unterscheidenden Zusatz. Der Name eines Verkehrsmittels bekommt seine Gattung als Zusatz, sobald ein anderes Schlagwort so lautet. Die Regel braucht den lokalen Index.",
        "An access point names exactly one entity. Either the record exists already, or both need a qualifier that tells them apart. A vehicle's name gets its kind as the qualifier as soon as another term reads the same. This rule needs the local index.",
    ),
    source: "EH-S-17, RSWK § 306a, RDA 11.13.1",
    wrong: "008 sif\n150 Karlsruhe\n550 Kreuzer$4obin",
    right: "008 sif\n150 Karlsruhe$gSchiff\n550 Kreuzer$4obin",
    check: homonym,
};

fn homonym(cx: &Context, found: &mut Findings) {
    let (record, Some(lookup)) = (cx.record, cx.lookup) else { return };
    let is_own = |other: &Authority| {
        [record.gnd_number(), record.idn()].into_iter().flatten().any(|number| other.has_number(number))
    };
    // A link's copy of a name may belong to this very record under its other number.
    let may_be_own = |other: &Authority| {
        is_own(other) || other.gnd.is_none() && record.idn().is_none() && record.gnd_number().is_some()
    };
    let is_vehicle = record.is_entity("sif");
    for (index, field) in cx.fields().filter(|(_, field)| !field.is_blank() && !record.is_withdrawn()) {
        let is_bare_vehicle =
            is_vehicle && matches!(field.tag, Tag::SUBJECT | Tag::SUBJECT_VARIANT) && field.name().count() == 1;
        if !is_bare_vehicle && (!field.tag.is_heading() || cx.kind == Some(RecordType::Name)) {
            continue;
        }
        let shown = crate::name::heading(record).filter(|_| field.tag.is_heading());
        let is_namesake = |other: &Authority| {
            is_bare_vehicle
                || other.name.tag == field.tag
                    && Some(&other.heading) == shown.as_ref()
                    && other.record_type != Some(RecordType::Name)
        };
        let Some(other) = lookup.by_name(field).into_iter().find(|other| !may_be_own(other) && is_namesake(other))
        else {
            continue;
        };
        let (name, number) = (&other.heading, other.number());
        let qualified = vehicle::Kind::of_record(record)
            .filter(|_| is_bare_vehicle)
            .map(|kind| Edit::Replace(index, field.renamed(&field.name_as(field.tag).with('g', kind.general))));
        found
            .at(
                Place::Field(index),
                text!(
                    "„{name}“ ({number}) gibt es schon; nutzen Sie den Satz oder ergänzen Sie einen Zusatz",
                    "\"{name}\" ({number}) exists already; use that record or add a qualifier"
                ),
            )
            .review(qualified);
    }
}

pub static LINK_TARGET: Rule = Rule {
    id: "link-target",
    level: Severity::Warning,
    title: Text::fixed("Verknüpfung passt nicht zu ihrem Ziel", "A link does not match its target"),
    explanation: Text::fixed(
        "Das Ziel einer Verknüpfung hat die Satzart des Feldes und den Namen, der neben der Nummer steht. Wurde es umgelenkt, gilt die neue Nummer. Die Regel braucht den lokalen Index.",
        "A link's target has the record type of the field and the name that stands beside the number. If it was merged, the new number holds. This rule needs the local index.",
    ),
    source: "GND-Validierung",
    wrong: "150 Iltis$gSchiff\n551 !040331466!Kriegsschiff$4geoa",
    right: "150 Iltis$gSchiff\n550 !040331466!Kriegsschiff$4obin",
    check: link_target,
};

fn link_target(cx: &Context, found: &mut Findings) {
    let Some(lookup) = cx.lookup else { return };
    for (index, field) in cx.fields().filter(|(_, field)| field.tag.is_relation() && field.tag.is_name()) {
        let Some(target) = field.link.as_ref().and_then(|link| lookup.target(link)) else { continue };
        let (place, number, name) = (Place::Link(index), target.number(), display(&target.name));
        if let Some(successor) = &target.merged_into {
            let relinked = lookup.by_number(successor).map(|new| Edit::Replace(index, new.linked_from(field)));
            found
                .at(place, text!("{number} wurde auf {successor} umgelenkt", "{number} was merged into {successor}"))
                .review(relinked);
        } else if target.deleted {
            found.at(
                place,
                text!(
                    "{number} wurde gelöscht; wählen Sie ein anderes Ziel",
                    "{number} was deleted; choose another target"
                ),
            );
        } else if target.name.tag != field.tag.as_heading() {
            let moved = target.linked_from(&Field { tag: target.name.tag.as_relation(), ..field.clone() });
            let tag = cx.tag(moved.tag);
            found
                .at(
                    place,
                    text!("{number} ist „{name}“ und gehört in {tag}", "{number} is \"{name}\" and belongs in {tag}"),
                )
                .review([Edit::Remove(index), Edit::Insert(moved)]);
        } else if !target.second_hand && field.name().next().is_some() && target.name.key() != field.key() {
            found
                .at(place, text!("{number} heißt „{name}“", "{number} is called \"{name}\""))
                .review([Edit::Replace(index, target.linked_from(field))]);
        }
    }
}
