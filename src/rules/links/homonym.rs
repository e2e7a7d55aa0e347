//! The rule `homonym`: another record has the same name.

use crate::name::vehicle;
use crate::record::{Authority, Edit, RecordType, Tag};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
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
    check,
};

fn check(cx: &Context, found: &mut Findings) {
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
