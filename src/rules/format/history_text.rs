//! The rule `history-text`: 678 has no text.

use crate::record::{Edit, Field, Tag};
use crate::rules::{Context, Findings, Place, Purpose, Rule, Severity};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "history-text",
    level: Severity::Hint,
    title: Text::fixed("678 hat keinen Text", "678 has no text"),
    explanation: Text::fixed(
        "Die Angabe selbst steht in 678 $b. Ohne Unterfeldzeichen steht davor ihre Quelle.",
        "The information itself stands in 678 $b. What stands before it without a marker is its source.",
    ),
    source: "GND-Validierung",
    wrong: "110 Verein\n678 Gegründet von Lehrern",
    right: "110 Verein\n678 $bGegründet von Lehrern",
    check,
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.record.enumerated(Tag::HISTORY).filter(|(_, field)| !field.has('b') && !field.is_blank()) {
        let marker = cx.marker(field.tag, 'b');
        let moved = field
            .get('a')
            .filter(|_| field.subfields.len() == 1)
            .map(|note| Field { subfields: Vec::new(), ..field.clone() }.with('b', note));
        found
            .at(Place::Field(index), text!("Die Angabe steht in {marker}", "The information stands in {marker}"))
            .review(Purpose::Tidies, moved.map(|moved| Edit::Replace(index, moved)));
    }
}
