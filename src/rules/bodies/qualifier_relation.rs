//! The rule `qualifier-relation`: the qualifier lacks its relation.

use crate::derive;
use crate::name::{Class, Number, place, words};
use crate::record::{Edit, Field, RecordType, Tag, date};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::key_of;
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "qualifier-relation",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Body],
    tags: Tags("110"),
    title: Text::fixed("Dem Zusatz fehlt seine Beziehung", "The qualifier lacks its relation"),
    explanation: Text::fixed(
        "Was eine Körperschaft im Zusatz unterscheidet, steht auch als Beziehung: der Ort in 551, die Gattung in 550, die Jahre in 548.",
        "What tells a body apart in its qualifier stands as a relation too: the place in 551, the kind in 550, the years in 548.",
    ),
    source: "STA",
    wrong: "110 Forum$gBonn",
    right: "110 Forum$gBonn\n551 Bonn$4orta",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(body) = cx.body.as_ref().filter(|body| {
        body.name.parents.is_empty() && !body.is_unit() && !words::is_organ(&body.name.own.name) && !cx.is_old
    }) else {
        return;
    };
    for part in body.name.own.qualifiers.iter().flat_map(|qualifier| qualifier.split(" : ")) {
        let key = key_of([part]);
        let is_years = date::is_years(part);
        let is_named = |field: &Field| {
            if is_years {
                field.tag == Tag::TIME
            } else {
                field.tag.is_relation()
                    && !field.key().is_empty()
                    && (field.key().starts_with(&key) || key.starts_with(&field.key()))
            }
        };
        // These two only say that it is a body.
        if matches!(part, "Körperschaft" | "Veranstaltung")
            || Number::alone(part).is_some()
            || cx.record.fields.iter().any(is_named)
        {
            continue;
        }
        let relation = if is_years && part.contains('-') {
            Some(date::period_field(part, "datb"))
        } else if place::is_known(part) && !words::is(part, Class::Town) {
            Some(Field::new(Tag::RELATED_PLACE).with('a', part).with('4', "geow"))
        } else {
            derive::seat_in_qualifier(&cx.facts(), part)
        };
        let message = text!("Zum Zusatz {part} gehört eine Beziehung", "The qualifier {part} goes with a relation");
        found
            .at(Place::Field(body.index), message)
            .review(Purpose::Adds, relation.map(|relation| Edit::Insert(cx.linked(relation))));
    }
}
