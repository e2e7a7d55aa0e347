//! The rule `first-creator`: more than one first creator.

use crate::record::{Edit, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "first-creator",
    level: Severity::Error,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("5XX"),
    title: Text::fixed("Mehr als ein erster geistiger Schöpfer", "More than one first creator"),
    explanation: Text::fixed(
        "Nur einer hat aut1, kom1 oder kue1; mit ihm beginnt der Sucheinstieg. Weitere haben auta, koma oder kuen.",
        "Only one has aut1, kom1 or kue1, and the access point begins with that one. Others have auta, koma or kuen.",
    ),
    source: "STA",
    wrong: "130 Manifest\n500 Marx, Karl$4aut1\n500 Engels, Friedrich$4aut1",
    right: "130 Manifest\n500 Marx, Karl$4aut1\n500 Engels, Friedrich$4auta",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let mut has_one = false;
    for (index, field) in cx.fields().filter(|(_, field)| field.tag.is_relation() && !field.tag.names(RecordType::Work))
    {
        let Some((position, code)) = field.enumerated('4').next() else { continue };
        let further = match code {
            "aut1" => "auta",
            "kom1" => "koma",
            "kue1" => "kuen",
            _ => continue,
        };
        if std::mem::replace(&mut has_one, true) {
            let message = text!(
                "Den ersten Schöpfer gibt es schon; ein weiterer hat {further}",
                "The first creator is there already; a further one has {further}"
            );
            found
                .at(Place::Subfield(index, position), message)
                .review(Purpose::Tidies, [Edit::set_value(index, position, further)]);
        }
    }
}
