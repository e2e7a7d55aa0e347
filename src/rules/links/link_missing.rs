//! The rule `link-missing`: a relation is text only.

use crate::record::{Edit, Field, RecordType};
use crate::rules::{Context, Findings, Place, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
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
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    let is_required = cx.record.in_subject_subset() && !matches!(cx.kind, Some(RecordType::Person | RecordType::Name));
    let is_text = |field: &Field| {
        field.tag.is_relation()
            && field.tag.is_name()
            && !field.is_linked()
            && field.name().any(|part| !part.value.is_empty())
    };
    for (index, field) in cx.fields() {
        if !is_text(field) {
            continue;
        }
        let message = if is_required {
            text!("Im Teilbestand s muss die Beziehung verknüpft sein", "In subset s the relation must be a link")
        } else {
            text!("Die Beziehung ist noch nicht verknüpft", "The relation is not linked yet")
        };
        let finding = found.at(Place::Field(index), message).hint_if(!is_required);
        if let Some(lookup) = cx.lookup
            && let Some(linked) = lookup.linked(field).map(|linked| linked.linked_for(cx.catalogue))
            && cx.dialect.can_link(&linked)
        {
            finding.review([Edit::Replace(index, linked)]);
        }
    }
}
