//! The rule `conference-ordinal`: a conference's number lacks its full stop.

use crate::name::conference_numbers;
use crate::record::{Edit, Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "conference-ordinal",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("111 411"),
    title: Text::fixed("Zählung einer Konferenz ohne Punkt", "A conference's number lacks its full stop"),
    explanation: Text::fixed(
        "Die Zählung einer Konferenz ist eine Ordinalzahl und endet mit einem Punkt, auch in Aufzählungen und Spannen. Datensätze aus der Zeit vor RDA werden nicht rückwirkend geändert.",
        "A conference's number is an ordinal and ends in a full stop, in lists and spans too. Records from before RDA are not changed after the fact.",
    ),
    source: "EH-K-09, RDA 11.6",
    wrong: "111 European Business Intelligence Summer School$n4$d2014$cBerlin",
    right: "111 European Business Intelligence Summer School$n4.$d2014$cBerlin",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if cx.is_old {
        return;
    }
    for (position, written) in field.enumerated('n') {
        let right = conference_numbers(written);
        if right != written {
            let message = text!(
                "Die Zählung ist eine Ordinalzahl mit Punkt: {right}",
                "The number is an ordinal with a full stop: {right}"
            );
            let edit = Edit::set_value(index, position, right);
            found
                .at(Place::Subfield(index, position), message)
                .giving_up(written.replace(char::is_numeric, " "))
                .safe(Purpose::Tidies, [edit]);
        }
    }
}
