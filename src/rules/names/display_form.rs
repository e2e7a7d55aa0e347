//! The rule `display-form`: a name is typed as it is displayed.

use crate::name::displayed::has_angle_brackets;
use crate::name::{Certainty, displayed};
use crate::record::Tag;
use crate::record::{Edit, Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "display-form",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("1XX 4XX 5XX"),
    title: Text::fixed("Name ist in der Anzeigeform getippt", "A name is typed as it is displayed"),
    explanation: Text::fixed(
        "Punkt, Klammern und Doppelpunkte setzt erst die Anzeige; die früheren Regeln hatten dafür Schrägstrich und Winkelklammern. Erfasst werden Unterfelder: die Abteilung in $b, der Zusatz in $g, bei Konferenzen Zählung, Datum und Ort in $n, $d und $c.",
        "Full stops, brackets and colons are added by the display; the former rules had a slash and angle brackets for them. What is entered are subfields: the department in $b, the qualifier in $g, and a conference's number, date and place in $n, $d and $c.",
    ),
    source: "EH-K-09, EH-K-12, EH-K-25, EH-S-17",
    wrong: "008 kio\n110 Koblenz. Stadtrat",
    right: "008 kio\n110 Koblenz$bStadtrat",
    check: Check::Record(check),
};

/// Each reading looks through the whole record.
const MOST_NAMES: usize = 60;

fn check(cx: &Context, found: &mut Findings) {
    // Any form may be a variant, and an old record has the forms of its time.
    let is_judged = |field: &Field| {
        field.tag.is_heading()
            || field.tag.is_relation() && !field.is_linked() && !cx.is_old
            || field.tag.is_variant() && !field.has('4') && !field.has('U') && !cx.is_old
    };
    for (index, field) in cx.fields().filter(|(_, field)| is_judged(field)).take(MOST_NAMES) {
        let Some(meant) = displayed::read(field, cx.record) else {
            if field.tag == Tag::PERSON && has_angle_brackets(field) {
                let message = text!(
                    "Winkelklammern gibt es nicht mehr; jeder Teil hat sein Unterfeld",
                    "Angle brackets are no longer used; each part has its subfield"
                );
                found.at(Place::Field(index), message).hint_if(cx.is_old);
            }
            continue;
        };
        let is_variant = field.tag.is_variant();
        if is_variant
            && (cx.has_name(&meant.value) || cx.record.heading().is_some_and(|own| own.same_name(&meant.value)))
        {
            continue;
        }
        let line = cx.line(&meant.value);
        let message = if meant.certainty == Certainty::Doubtful {
            text!(
                "Winkelklammern gibt es nicht mehr; schlagen Sie den Ort in der GND nach",
                "Angle brackets are no longer used; look the place up in the GND"
            )
        } else {
            text!("Das ist die Anzeigeform; erfasst wird {line}", "This is the display form; enter {line}")
        };
        let finding = found.at(Place::Field(index), message).resting_on(meant.certainty);
        finding.hint_if(is_variant || cx.is_old).review(Purpose::Tidies, [Edit::Replace(index, meant.value)]);
    }
}
