//! The rule `history-text`: 678 has no text.

use crate::record::{Edit, Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "history-text",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("678"),
    title: Text::fixed("678 hat keinen Text", "678 has no text"),
    explanation: Text::fixed(
        "Die Angabe selbst steht in 678 $b. Ohne Unterfeldzeichen steht davor ihre Quelle.",
        "The information itself stands in 678 $b. What stands before it without a marker is its source.",
    ),
    source: "GND-Validierung",
    wrong: "110 Verein\n678 Gegründet von Lehrern",
    right: "110 Verein\n678 $bGegründet von Lehrern",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    if field.has('b') || field.is_blank() {
        return;
    }
    let marker = cx.marker(field.tag, 'b');
    let moved = match field.subfields.as_slice() {
        [note] if note.is('a') => Some(Field { subfields: Vec::new(), ..field.clone() }.with('b', &*note.value)),
        _ => None,
    };
    found
        .at(Place::Field(index), text!("Die Angabe steht in {marker}", "The information stands in {marker}"))
        .review(Purpose::Tidies, moved.map(|moved| Edit::Replace(index, moved)));
}
