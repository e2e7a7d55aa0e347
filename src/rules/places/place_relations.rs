//! The rule `place-relations`: a building lacks its town or its kind.

use crate::name::{display, place};
use crate::record::{Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "place-relations",
    level: Severity::Hint,
    fault: Fault::Unfinished,
    types: &[RecordType::Place],
    tags: Tags("151"),
    title: Text::fixed("Einem Bauwerk fehlt sein Ort oder seine Gattung", "A building lacks its town or its kind"),
    explanation: Text::fixed(
        "Ein Bauwerk nennt seinen Ort im Zusatz und als Beziehung mit orta. Bauwerke und natürliche Einheiten nennen ihre Gattung mit obin.",
        "A building names its town in the qualifier and as a relation with orta. Buildings and natural features name their kind with obin.",
    ),
    source: "STA",
    wrong: "008 gib\n151 Roter Turm",
    right: "008 gib\n151 Roter Turm$gHalle (Saale)\n550 Turm$4obin\n551 Halle (Saale)$4orta",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, heading: &Field) {
    if cx.is_old || !cx.is_entity("gib") && !cx.is_entity("gin") {
        return;
    }
    let place = Place::Field(index);
    if cx.record.relations(Tag::RELATED_SUBJECT, "obin").next().is_none() {
        let name = cx.tag(Tag::RELATED_SUBJECT);
        found.at(place, text!("Die Gattung fehlt: {name} mit obin", "The kind is missing: {name} with obin"));
    }
    if !cx.is_entity("gib") {
        return;
    }
    let Some(town) = cx.record.field(Tag::RELATED_PLACE) else {
        // Where the qualifier names it, the rule `expected-field` does.
        if !heading.has('g') {
            let name = cx.tag(Tag::RELATED_PLACE);
            found.at(place, text!("Der Ort fehlt: {name} mit orta", "The town is missing: {name} with orta"));
        }
        return;
    };
    let town_name = town.get('a').unwrap_or_default();
    if !heading.has('g')
        && town.relation_code() == Some("orta")
        && place::mention(&display(heading), town_name).is_none()
    {
        found.at(
            place,
            text!("Der Ort fehlt im Zusatz: {town_name}", "The town is missing from the qualifier: {town_name}"),
        );
    }
}
