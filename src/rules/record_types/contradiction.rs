//! The rule `contradiction`: the record contradicts itself.

use crate::record::Tag;
use crate::record::{Field, RecordType};
use crate::rules::comparing::compare;
use crate::rules::{Check, Context, Fault, Findings, Rule, Severity, Tags};
use crate::text::Text;

pub static RULE: Rule = Rule {
    id: "contradiction",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("008 065 375 384 5XX"),
    title: Text::fixed("Der Datensatz widerspricht sich", "The record contradicts itself"),
    explanation: Text::fixed(
        "Was aus dem übrigen Datensatz folgt, steht hier anders: der Entitätencode gegen den Namen, das Feld einer Beziehung gegen die Art ihres Ziels, der Sitz gegen den Namen, Jahre gegen exakte Daten, die Tonart gegen den Titel. Eine der beiden Angaben ist falsch. Wo die Ableitung nicht sicher ist, ist es ein Hinweis.",
        "What follows from the rest of the record is stated otherwise here: the entity code against the name, a relation's field against the type of its target, the seat against the name, years against exact dates, the key against the title. One of the two is wrong. Where the derivation is not certain, it is a hint.",
    ),
    source: "STA",
    wrong: "008 kif\n110 Maschinenfabrik Esslingen\n510 Keßler, Emil$4grue",
    right: "008 kif\n110 Maschinenfabrik Esslingen\n500 Keßler, Emil$4grue",
    check: Check::Field(check),
};

/// Each comparison looks through the whole record.
const MOST_FIELDS: usize = 200;

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    // The rule `life-dates` compares the years of a life.
    if cx.is_old || index >= MOST_FIELDS || field.relation_code() == Some("datl") && !cx.is_entity("pif") {
        return;
    }
    // A stored record has its code, its category and its seat from someone who knew more than the name says.
    let rests_on_name = field.tag == Tag::CATEGORY || field.tag == Tag::ENTITY && cx.body.is_some();
    // The number of a link tells what its target is, and the rule `link-target` asks it.
    let is_settled = field.is_linked() && cx.kind != Some(RecordType::Work);
    if cx.is_new || !rests_on_name && !is_settled {
        compare(cx, found, index, field);
    }
}
