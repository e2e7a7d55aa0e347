//! The rule `self-link`: a relation names the record itself.

use crate::record::{RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "self-link",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("5XX"),
    title: Text::fixed("Eine Beziehung nennt den Datensatz selbst", "A relation names the record itself"),
    explanation: Text::fixed(
        "Eine Beziehung führt zu einem anderen Datensatz. Ein Vorgänger oder Verwandter gleichen Namens hat seine eigene Nummer.",
        "A relation leads to another record. A predecessor or relative of the same name has a number of their own.",
    ),
    source: "GND-Validierung",
    wrong: "035 gnd/4029713-5\n150 Kriegsschiff\n550 Kriegsschiff$4obge",
    right: "035 gnd/4029713-5\n150 Kriegsschiff\n550 Schiff$4obge",
    check: Check::Record(check),
};

const MOST_VARIANTS: usize = 50;

fn check(cx: &Context, found: &mut Findings) {
    let Some(heading) = cx.record.heading() else { return };
    let own_numbers = [cx.record.gnd_number(), cx.record.own_number()];
    for (index, field) in cx.fields().filter(|(_, field)| field.tag.is_relation()) {
        let is_itself = match &field.link {
            Some(link) if !link.is_pending() => {
                link.numbers().iter().any(|number| number.is_some() && own_numbers.contains(number))
            }
            // Fathers and sons, and works, share their names. A parent is the rule `parent-mismatch`'s.
            _ => {
                let is_unique = !matches!(heading.tag, Tag::PERSON | Tag::WORK) && !heading.is_blank();
                // A subject's synonym is the subject itself.
                let is_synonym = || {
                    cx.is_new
                        && heading.tag == Tag::SUBJECT
                        && cx.record.all(Tag::SUBJECT_VARIANT).take(MOST_VARIANTS).any(|own| own.same_name(field))
                };
                is_unique
                    && (field.same_name(heading) || is_synonym())
                    && (field.relation_code() != Some("adue") || !heading.has('b'))
            }
        };
        if is_itself {
            let message = text!("Die Beziehung nennt den Datensatz selbst", "The relation names the record itself");
            found.at(Place::Field(index), message).hint_if(!field.is_linked() && !cx.is_new);
        }
    }
}
