//! The rule `subject-source`: a subject names the wrong rules.

use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "subject-source",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Subject],
    tags: Tags("005"),
    title: Text::fixed("Sachbegriff nennt das falsche Regelwerk", "A subject names the wrong rules"),
    explanation: Text::fixed(
        "Sachbegriffe folgen den RSWK und nicht RDA. Das sagt 040.",
        "Subjects follow the RSWK and not RDA. 040 says so.",
    ),
    source: "GND-Redaktion",
    wrong: "005 Ts1\n040 $erda\n150 Hauskauf",
    right: "005 Ts1\n040 $frswk\n150 Hauskauf",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let (has_rda, has_rswk) = (cx.record.has(Tag::RULES, 'e', "rda"), cx.record.has(Tag::RULES, 'f', "rswk"));
    // A vehicle has its own rule for the rswk that it lacks.
    if cx.record.stated_type() != Some(RecordType::Subject)
        || cx.record.is_withdrawn()
        || !has_rda && (has_rswk || cx.vehicle.is_some())
    {
        return;
    }
    let message = text!(
        "Ein Sachbegriff hat als Katalogisierungsquelle allein rswk",
        "A subject has rswk alone as its cataloguing source"
    );
    let Some((index, field)) = cx.record.enumerated(Tag::RULES).find(|(_, field)| !has_rda || field.has('e')) else {
        return found
            .at(Place::Absent(Tag::RULES), message)
            .hint_if(cx.is_old)
            .safe(Purpose::Adds, [Edit::Insert(Field::new(Tag::RULES).with('f', "rswk"))]);
    };
    let mut mended =
        if field.get('f').is_none_or(str::is_empty) && !has_rswk { field.setting('f', "rswk") } else { field.clone() };
    mended.subfields.retain(|part| part.code != 'e' || !matches!(&*part.value, "rda" | "rswk"));
    // Before 2024, rda was right.
    let finding = found.at(Place::Field(index), message).hint_if(!cx.is_new).giving_up("rda");
    finding.safe(
        Purpose::Tidies,
        (mended != *field).then_some(if mended.subfields.is_empty() {
            Edit::Remove(index)
        } else {
            Edit::Replace(index, mended)
        }),
    );
}
