//! The rule `script-code`: a name in another script lacks its code.

use crate::name::script;
use crate::record::{Edit, Field, RecordType, Subfield};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "script-code",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("4XX 7XX"),
    title: Text::fixed("Einem Namen in anderer Schrift fehlt ihr Code", "A name in another script lacks its code"),
    explanation: Text::fixed(
        "Ein Name in nichtlateinischer Schrift nennt sie in $U. Kyrillisch dient vielen Sprachen; dazu gehört die Sprache in $L.",
        "A name in a script other than Latin gives it in $U. Cyrillic serves many languages, and takes the language in $L.",
    ),
    source: "EH-A-09",
    wrong: "100 Kazantzakēs, Nikos\n400 Καζαντζάκης, Νίκος",
    right: "100 Kazantzakēs, Nikos\n400 $T01$UGrek%%Καζαντζάκης, Νίκος",
    check: Check::Field(check),
};

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let is_own_name = field.tag.is_variant() || field.tag.is_equivalent() && field.link.is_none();
    if !is_own_name || !cx.is_unusual(index) {
        return;
    }
    let Some(script) = script::of(field) else { return };
    if !field.has('U') {
        let marker = cx.marker(field.tag, 'U');
        let finding = found
            .at(
                Place::Field(index),
                text!("Der Schriftcode fehlt in {marker}", "The script code is missing in {marker}"),
            )
            .hint_if(cx.is_old);
        let mut mended = field.clone();
        mended.subfields.insert(usize::from(field.has('T')), Subfield::new('U', script));
        if !field.has('T') && cx.dialect == crate::format::Dialect::Pica3 {
            mended.subfields.insert(0, Subfield::new('T', "01"));
        }
        finding.review(Purpose::Adds, (script != script::HAN).then_some(Edit::Replace(index, mended)));
    } else if script == "Cyrl" && !field.has('L') {
        let marker = cx.marker(field.tag, 'L');
        found
            .at(
                Place::Field(index),
                text!("Zu Kyrillisch gehört die Sprache in {marker}", "Cyrillic takes the language in {marker}"),
            )
            .hint_if(cx.is_old);
    }
}
