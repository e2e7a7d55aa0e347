//! The rule `literal-dollar`: a dollar sign in the text.

use crate::record::{RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "literal-dollar",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags::ALL,
    title: Text::fixed("Dollarzeichen im Text", "A dollar sign in the text"),
    explanation: Text::fixed(
        "Die GND nimmt ein $ als Text nur in Adressen und in der Mailbox an. Meist ist das Zeichen eines Unterfelds verdoppelt.",
        "The GND takes a $ as text only in addresses and in the mailbox. Mostly the sign of a subfield was doubled.",
    ),
    source: "GND-Validierung",
    wrong: "111 Archivtag$n4.$$d2014",
    right: "111 Archivtag$n4.$d2014",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    for (index, field) in cx.unusual_fields().filter(|(_, field)| field.tag < Tag::MAILBOX) {
        if let Some(position) = field.subfields.iter().position(|part| part.code != 'u' && part.value.contains('$')) {
            let message = text!(
                "Hier steht ein $ als Text; ist ein Unterfeld gemeint?",
                "This has a $ as text; is a subfield meant?"
            );
            // A link's name is its target's.
            found.at(Place::Subfield(index, position), message).hint_if(cx.is_old || field.is_linked());
        }
    }
}
