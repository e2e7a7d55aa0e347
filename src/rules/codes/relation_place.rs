//! The rule `relation-place`: the relation code is unusual here.

use super::suggestion::report_code;
use crate::derive;
use crate::record::{Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Rule, Severity, Tags};
use crate::schema::{self, CodeList};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "relation-place",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("4XX 5XX 7XX"),
    title: Text::fixed("Beziehungscode ist hier unüblich", "The relation code is unusual here"),
    explanation: Text::fixed(
        "Jeder Beziehungscode gehört zu bestimmten Feldern und Satzarten: punk zu einem Ort, obin zu einem Sachbegriff. Entweder ist der Code falsch oder das Feld. Die zugrunde liegende Liste hat Lücken; im Zweifel entscheiden Sie.",
        "Each relation code belongs to certain fields and record types: punk to a place, obin to a subject. Either the code or the field is wrong. The underlying list has gaps; in doubt, you decide.",
    ),
    source: "GND-Beziehungscodes",
    wrong: "150 Orientexpress\n550 Expresszug$4punk",
    right: "150 Orientexpress\n550 Expresszug$4obin",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let Some(list) = CodeList::of(field.tag, '4') else { return };
    for (position, code) in field.enumerated('4') {
        if list.fits(code, field.tag, cx.kind) {
            continue;
        }
        let Some(known) = list.get(code) else { continue };
        let name = cx.tag(field.tag);
        let kind = cx.kind.map_or("", |kind| kind.code());
        // A code that the field has in other record types is more likely a gap in the list.
        let fits_field = schema::relation_use(code, field.tag).is_some();
        let problem = if fits_field {
            text!(
                "{code} ({}) ist in {name} der Satzart {kind} unüblich",
                "{code} ({}) is unusual in {name} of record type {kind}",
                known.label
            )
        } else {
            text!("{code} ({}) ist in {name} unüblich", "{code} ({}) is unusual in {name}", known.label)
        };
        let mut instead = match (cx.kind, code) {
            (Some(RecordType::Conference), "orta") => list.get("ortv"),
            (Some(RecordType::Body), "datl") => list.get("datb"),
            _ => None,
        };
        // Only for a subject beside a thing is one code far likelier than the others.
        if instead.is_none() && field.tag == Tag::RELATED_SUBJECT && !fits_field && cx.kind != Some(RecordType::Person)
        {
            instead = list.get("obin");
        }
        // Where the field is the wrong one, the code is right.
        if instead.is_some() && derive::instead_of(&cx.facts(), field).is_some_and(|right| right.value.tag != field.tag)
        {
            instead = None;
        }
        report_code(found, (index, position), problem, instead);
    }
}
