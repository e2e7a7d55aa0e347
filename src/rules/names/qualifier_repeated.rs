//! The rule `qualifier-repeated`: two qualifiers in a row.

use crate::record::{Edit, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "qualifier-repeated",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Body, RecordType::Subject, RecordType::Place],
    tags: Tags("110 150 151"),
    title: Text::fixed("Zwei Zusätze hintereinander", "Two qualifiers in a row"),
    explanation: Text::fixed(
        "Mehrere Angaben, die einen Namen unterscheiden, stehen in einem Zusatz. Bei Körperschaften und Geografika trennt sie „ : “, bei Verkehrsmitteln ein Komma.",
        "Several facts that tell a name apart stand in one qualifier. In bodies and places \" : \" separates them, in vehicles a comma.",
    ),
    source: "EH-S-17, STA",
    wrong: "110 Forum$gVerein$gBonn",
    right: "110 Forum$gVerein : Bonn",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some(index) = cx.record.heading_position() else { return };
    let heading = &cx.record.fields[index];
    let separator = match heading.tag {
        Tag::BODY | Tag::PLACE => " : ",
        _ if cx.vehicle.is_some() => ", ",
        _ => return,
    };
    let is_filled =
        |position: usize| heading.subfields.get(position).is_some_and(|part| part.is('g') && !part.value.is_empty());
    let Some(first) = (0..heading.subfields.len()).find(|position| is_filled(*position) && is_filled(position + 1))
    else {
        return;
    };
    let both = [&*heading.subfields[first].value, &heading.subfields[first + 1].value].join(separator);
    let mended = heading.replacing(first, both).without(first + 1);
    let line = cx.line(&mended);
    let message = text!("Beides steht in einem Zusatz: {line}", "Both stand in one qualifier: {line}");
    found
        .at(Place::Subfield(index, first + 1), message)
        .hint_if(cx.is_old)
        .review(Purpose::Tidies, [Edit::Replace(index, mended)]);
}
