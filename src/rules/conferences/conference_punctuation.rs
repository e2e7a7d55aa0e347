//! The rule `conference-punctuation`: signs between numbers or years.

use crate::name::{Class, Number, words};
use crate::record::{Edit, Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "conference-punctuation",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("111 411"),
    title: Text::fixed("Zeichen zwischen Zählungen oder Jahren", "Signs between numbers or years"),
    explanation: Text::fixed(
        "Ein Bindestrich ohne Leerzeichen verbindet Anfang und Ende. Einzelne Zählungen trennen Semikolon und Leerzeichen. In $d stehen keine Wörter.",
        "A hyphen without blanks joins start and end. Single numbers are separated by a semicolon and a blank. $d has no words.",
    ),
    source: "STA",
    wrong: "111 Forum$n4. - 5.",
    right: "111 Forum$n4.-5.",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if cx.is_old {
        return;
    }
    for (position, subfield) in field.subfields.iter().enumerate().filter(|(_, part)| "nd".contains(part.code)) {
        let (written, place) = (&subfield.value, Place::Subfield(index, position));
        let tight = written.split('-').map(str::trim).collect::<Vec<_>>().join("-");
        let parts: Vec<&str> = tight
            .split([';', ',', '&', '+', ' '])
            .filter(|part| !part.is_empty() && !matches!(*part, "und" | "and"))
            .collect();
        let is_list = subfield.code == 'n'
            && parts.iter().flat_map(|part| part.split('-')).all(|part| Number::alone(part).is_some());
        let right = if is_list { parts.join("; ") } else { tight };
        if right != *written {
            let finding = found.at(place, text!("Die Zeichen stehen so: {right}", "The signs stand thus: {right}"));
            let only_blanks = right.replace(' ', "") == written.replace(' ', "");
            let edit = [Edit::set_value(index, position, right)];
            if only_blanks {
                finding.safe(Purpose::Tidies, edit);
            } else {
                finding.review(Purpose::Tidies, edit);
            }
        } else if subfield.code == 'd'
            && written.split(' ').any(|word| word.len() > 2 && word.chars().all(char::is_alphabetic))
            && !words::traits(written).has(Class::Month)
        {
            found.at(place, text!("Beim Jahr stehen keine Wörter", "The year has no words beside it"));
        }
    }
}
