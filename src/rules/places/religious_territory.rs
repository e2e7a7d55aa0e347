//! The rule `religious-territory`: a territory of the church lacks the code gir.

use crate::name::{Class, words};
use crate::record::{RecordType, Tag};
use crate::rules::coded::recoded;
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "religious-territory",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Place],
    tags: Tags("151"),
    title: Text::fixed("Geistliches Territorium ohne den Code gir", "A territory of the church lacks the code gir"),
    explanation: Text::fixed(
        "Hochstift, Erzstift, Fürstabtei, Fürstpropstei und Fürststift sind religiöse Territorien und haben gir neben gik.",
        "A Hochstift, Erzstift, Fürstabtei, Fürstpropstei or Fürststift is a religious territory, and has gir beside gik.",
    ),
    source: "GND-Entitätencodes",
    wrong: "008 gik\n151 Hochstift Passau",
    right: "008 gik;gir\n151 Hochstift Passau",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let is_territory = cx.record.value(Tag::PLACE, 'a').is_some_and(|name| words::begins_with(name, Class::Territory));
    if is_territory
        && cx.record.entity_codes().all(|code| matches!(code, "gik" | "giz"))
        && let Some((index, edit)) = recoded(cx.record, Tag::ENTITY, &["gik", "gir"])
    {
        found
            .at(
                Place::Field(index),
                text!("Ein geistliches Territorium hat gik und gir", "A territory of the church has gik and gir"),
            )
            .review(Purpose::Guesses, [edit]);
    }
}
