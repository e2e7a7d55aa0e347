//! The rule `administrative-term`: an administrative unit lacks its kind.

use crate::name::{Class, words};
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "administrative-term",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Place],
    tags: Tags("151"),
    title: Text::fixed("Einer Verwaltungseinheit fehlt ihre Gattung", "An administrative unit lacks its kind"),
    explanation: Text::fixed(
        "Eine Verwaltungseinheit (giv) nennt in 550 mit obin, was sie ist: Landkreis, Departement, Provinz.",
        "An administrative unit (giv) says in 550 with obin what it is: Landkreis, Departement, Provinz.",
    ),
    source: "GND-Entitätencodes",
    wrong: "008 gik;giv\n151 Departement Hérault",
    right: "008 gik;giv\n151 Departement Hérault\n550 Departement$4obin",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = cx.record.enumerated(Tag::PLACE).next() else { return };
    if cx.is_entity("giv") && cx.record.relations(Tag::RELATED_SUBJECT, "obin").next().is_none() {
        let term = heading
            .get('a')
            .and_then(|name| name.split_once(' '))
            .map(|(first, _)| first)
            .filter(|first| words::is(first, Class::Regional));
        let relation = term.map(|term| cx.linked(Field::new(Tag::RELATED_SUBJECT).with('a', term).with('4', "obin")));
        let name = cx.tag(Tag::RELATED_SUBJECT);
        found
            .at(
                Place::Field(index),
                text!("Die Gattung fehlt: {name} mit obin", "The kind is missing: {name} with obin"),
            )
            .review(Purpose::Adds, relation.map(Edit::Insert));
    }
}
