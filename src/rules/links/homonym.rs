//! The rule `homonym`: another record has the same name.

use crate::name::place;
use crate::name::vehicle::Kind;
use crate::record::Field;
use crate::record::{Authority, Edit, Namesakes, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::schema::targets;
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "homonym",
    level: Severity::Warning,
    fault: Fault::Unfinished,
    types: &RecordType::ALL,
    tags: Tags("1XX 450"),
    title: Text::fixed("Ein anderer Datensatz heißt genauso", "Another record has the same name"),
    explanation: Text::fixed(
        "Ein Sucheinstieg bezeichnet genau eine Entität. Entweder gibt es den Datensatz schon, oder beide brauchen einen unterscheidenden Zusatz. Der Name eines Verkehrsmittels bekommt seine Gattung als Zusatz, sobald ein anderes Schlagwort so lautet. Die Regel braucht den lokalen Index.",
        "An access point names exactly one entity. Either the record exists already, or both need a qualifier that tells them apart. A vehicle's name gets its kind as the qualifier as soon as another term reads the same. This rule needs the local index.",
    ),
    source: "EH-S-17, RSWK § 306a, RDA 11.13.1",
    wrong: "008 sif\n150 Karlsruhe\n550 Kreuzer$4obin",
    right: "008 sif\n150 Karlsruhe$gSchiff\n550 Kreuzer$4obin",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(lookup) = cx.lookup else { return check_built_in(cx, found) };
    let record = cx.record;
    if record.is_withdrawn() {
        return;
    }
    let is_own = |other: &Authority| {
        [record.gnd_number(), record.idn()].into_iter().flatten().any(|number| other.has_number(number))
    };
    // A link's copy of a name may belong to this very record under its other number.
    let may_be_own = |other: &Authority| {
        is_own(other) || other.gnd.is_none() && record.idn().is_none() && record.gnd_number().is_some()
    };
    let is_vehicle = record.is_entity("sif");
    for (index, field) in cx.fields() {
        let is_bare_vehicle =
            is_vehicle && matches!(field.tag, Tag::SUBJECT | Tag::SUBJECT_VARIANT) && field.name().count() == 1;
        let must_be_unique = is_bare_vehicle || field.tag.is_heading() && cx.kind != Some(RecordType::Name);
        if !must_be_unique || field.is_blank() {
            continue;
        }
        let shown = if field.tag.is_heading() { crate::name::heading(record) } else { None };
        let is_namesake = |other: &Authority| {
            is_bare_vehicle
                || other.name.tag == field.tag
                    && Some(&other.heading) == shown.as_ref()
                    && other.record_type != Some(RecordType::Name)
        };
        let fits = |other: &Authority| !may_be_own(other) && is_namesake(other);
        let candidates = match &shown {
            Some(heading) if !is_bare_vehicle => {
                lookup.by_heading(&Namesakes { name: field, heading, except: record.idn(), fits: &fits, most: 1 })
            }
            _ => lookup.by_name(field),
        };
        let Some(other) = candidates.iter().find(|other| fits(other)) else {
            if is_bare_vehicle {
                check_vehicle_name(cx, found, index, field);
            }
            continue;
        };
        let name = &other.heading;
        let number = other.number();
        let message = if field.tag == Tag::PERSON {
            text!(
                "„{name}“ ({number}) gibt es schon; nutzen Sie den Datensatz oder unterscheiden Sie die Personen durch ihre Daten",
                "\"{name}\" ({number}) exists already; use that record or tell the persons apart by their dates"
            )
        } else {
            text!(
                "„{name}“ ({number}) gibt es schon; nutzen Sie den Datensatz oder ergänzen Sie einen Zusatz",
                "\"{name}\" ({number}) exists already; use that record or add a qualifier"
            )
        };
        let finding = found.at(Place::Field(index), message);
        if is_bare_vehicle && let Some(kind) = Kind::of_record(record) {
            let qualified = field.name_as(field.tag).with('g', kind.general);
            finding.review(Purpose::Tidies, [Edit::Replace(index, field.renamed(&qualified))]);
        }
    }
}

fn check_built_in(cx: &Context, found: &mut Findings) {
    if cx.vehicle.is_none() {
        return;
    }
    for (index, field) in cx.fields() {
        if matches!(field.tag, Tag::SUBJECT | Tag::SUBJECT_VARIANT) && field.name().count() == 1 {
            check_vehicle_name(cx, found, index, field);
        }
    }
}

/// Ships are often called after the towns and states that are known without an index.
fn check_vehicle_name(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let name = field.get('a').unwrap_or_default();
    let is_term = || {
        targets::named_by(&field.name_as(Tag::RELATED_SUBJECT))
            .is_some_and(|term| !term.has_number(cx.record.gnd_number().unwrap_or_default()))
    };
    if !place::is_known(name) && !is_term() {
        return;
    }
    let message = text!(
        "„{name}“ bezeichnet auch anderes; ergänzen Sie einen Zusatz",
        "\"{name}\" names something else too; add a qualifier"
    );
    let qualified =
        Kind::of_record(cx.record).map(|kind| field.renamed(&field.name_as(field.tag).with('g', kind.general)));
    found
        .at(Place::Field(index), message)
        .hint_if(cx.is_old)
        .review(Purpose::Tidies, qualified.map(|field| Edit::Replace(index, field)));
}
