//! The rule `pope-name`: a pope under his secular name.

use super::heading_of_person;
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "pope-name",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Person, RecordType::Name],
    tags: Tags("100"),
    title: Text::fixed("Papst unter seinem bürgerlichen Namen", "A pope under his secular name"),
    explanation: Text::fixed(
        "Ein Papst steht unter seinem Papstnamen mit Zählung. Der bürgerliche Name ist ein abweichender.",
        "A pope is entered under his papal name with its number. The secular name is a variant.",
    ),
    source: "STA",
    wrong: "100 Ratzinger, Joseph$lPapst\n400 $PBenedikt$nXVI.$lPapst",
    right: "100 $PBenedikt$nXVI.$lPapst\n400 Ratzinger, Joseph",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let is_pope = |field: &Field| {
        field.values('l').any(|title| title.split(", ").any(|part| matches!(part, "Papst" | "Gegenpapst")))
    };
    let Some((index, heading)) = heading_of_person(cx).filter(|(_, heading)| heading.has('d') && is_pope(heading))
    else {
        return;
    };
    let finding = found
        .at(
            Place::Field(index),
            text!("Ein Papst steht unter seinem Papstnamen", "A pope is entered under his papal name"),
        )
        .hint_if(cx.is_old);
    let is_papal = |(_, variant): &(usize, &Field)| {
        variant.has('P') && is_pope(variant) && variant.name().count() == variant.subfields.len()
    };
    if let Some((other, papal)) = cx.record.enumerated(Tag::PERSON_VARIANT).find(is_papal) {
        let mut secular = heading.name_as(Tag::PERSON_VARIANT);
        secular.subfields.retain(|part| part.code != 'l');
        finding.review(Purpose::Tidies, [Edit::Replace(index, heading.renamed(papal)), Edit::Replace(other, secular)]);
    }
}
