//! The rule `damaged-text`: another system has damaged the text.

use crate::record::{Edit, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::damage::{self, Damage};
use crate::text::{Text, excerpt, has_any, text};

pub static RULE: Rule = Rule {
    id: "damaged-text",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags::ALL,
    title: Text::fixed("Ein anderes System hat den Text beschädigt", "Another system has damaged the text"),
    explanation: Text::fixed(
        "HTML-Entitäten, Auszeichnungen und Reste einer anderen Kodierung machen einen Namen unauffindbar. Wo ein Buchstabe durch � oder ? ersetzt wurde, hilft nur die Quelle.",
        "HTML entities, markup and the debris of another encoding keep a name from being found. Where a letter was replaced by � or ?, only the source helps.",
    ),
    source: "Unicode, HTML",
    wrong: "110 Probe &amp; Söhne",
    right: "110 Probe & Söhne",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.unusual_fields() {
        for (position, subfield) in field.subfields.iter().enumerate() {
            let (place, value) = (Place::Subfield(index, position), subfield.value.as_str());
            let is_name = field.tag.is_name() && field.is_name_code(subfield.code);
            // An address has such signs of its own.
            if subfield.code == 'u' && !has_any(value, [b';', 0xef])
                || !has_any(value, [b'&', b'<', b'%', b'\\', b'?', 0xc2, 0xe2, 0xef])
            {
                continue;
            }
            if has_any(value, [0xef]) && value.contains('\u{fffd}')
                || is_name && has_any(value, [b'?']) && has_question_mark_in_word(value)
            {
                let message = text!(
                    "Hier ist ein Buchstabe verloren gegangen; sehen Sie in der Quelle nach",
                    "A letter has been lost here; look it up in the source"
                );
                found.at(place, message);
            } else if let Some((mut meant, mut damage)) = damage::mended(value) {
                // `&amp;uuml;` has been through two systems.
                while let Some((again, further)) = damage::mended(&meant) {
                    (meant, damage) = (again, damage.max(further));
                }
                let shown = excerpt(&meant);
                let message = text!("Beschädigter Text; gemeint ist „{shown}“", "Damaged text; it means \"{shown}\"");
                let finding = found.at(place, message).hint_if(!is_name && !cx.is_new).giving_up(value);
                // A note may quote an entity on purpose.
                if damage == Damage::Entity && is_name {
                    finding.safe(Purpose::Tidies, [Edit::set_value(index, position, meant)]);
                } else {
                    finding.review(Purpose::Tidies, [Edit::set_value(index, position, meant)]);
                }
            }
        }
    }
}

fn has_question_mark_in_word(name: &str) -> bool {
    let is_in_word = |at: usize| {
        name[..at].ends_with(char::is_alphabetic) && name[at..].trim_start_matches('?').starts_with(char::is_lowercase)
    };
    name.match_indices('?').take(10).any(|(at, _)| is_in_word(at)) && !name.contains("://")
}
