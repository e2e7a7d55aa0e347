//! The rule `expected-field`: what the heading says is missing as a field.

use crate::derive;
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "expected-field",
    level: Severity::Hint,
    fault: Fault::Derivable,
    types: &[RecordType::Body, RecordType::Conference, RecordType::Place, RecordType::Work, RecordType::Person],
    tags: Tags("1XX"),
    title: Text::fixed("Was der Name sagt, fehlt als Feld", "What the heading says is missing as a field"),
    explanation: Text::fixed(
        "Ein neuer Datensatz nennt sein Regelwerk. Sitz, Tagungsort, Datum und Tonart stehen nicht nur im Namen, sondern auch in ihrem eigenen Feld.",
        "A new record names its rules. A seat, a venue, a date and a key stand not only in the heading but in their own field too.",
    ),
    source: "STA",
    wrong: "040 $erda\n111 Archivtag$d2002$cTrier\n551 Trier$4ortv",
    right: "040 $erda\n111 Archivtag$d2002$cTrier\n548 $c2002$4datv\n551 Trier$4ortv",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let has_right_heading = cx.record.heading().is_some_and(|heading| heading.tag.named_type() == cx.kind);
    if !cx.is_new || cx.record.is_withdrawn() || !has_right_heading {
        return;
    }
    // The rule `qualifier-relation` asks for what a body's qualifier names.
    let is_qualifier = |field: &Field| {
        cx.record.values(Tag::BODY, 'g').any(|own| field.get('a').is_some_and(|name| own.contains(name)))
    };
    for derived in derive::expected(&cx.facts()).into_iter().filter(|derived| !is_qualifier(&derived.value)) {
        let (tag, line) = (derived.value.tag, cx.line(&derived.value));
        let message = text!("Es fehlt {line} ({})", "{line} is missing ({})", derived.reason.text());
        found.at(Place::Absent(tag), message).review(Purpose::Adds, [Edit::Insert(derived.value)]);
    }
}
