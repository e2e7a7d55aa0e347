//! The rule `relation-once`: a relation stands more often than it can.

use crate::record::{Edit, Field, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::schema::CodeList;
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "relation-once",
    level: Severity::Warning,
    fault: Fault::Wrong,
    types: &[RecordType::Person, RecordType::Subject, RecordType::Place],
    tags: Tags("548 550 551"),
    title: Text::fixed("Eine Beziehung steht öfter als möglich", "A relation stands more often than it can"),
    explanation: Text::fixed(
        "Eine Person hat einen Geburtsort, einen Sterbeort, exakte Lebensdaten und einen charakteristischen Beruf; weitere Berufe haben beru. Eine Strecke hat zwei Endpunkte. Abweichende Angaben bekommen eine Bemerkung.",
        "A person has one birthplace, one place of death, one pair of exact dates and one characteristic profession; further professions have beru. A route has two end points. A differing statement gets a remark.",
    ),
    source: "STA, EH-S-17",
    wrong: "100 Wallrode, Eva\n551 Kassel$4ortg\n551 Weimar$4ortg",
    right: "100 Wallrode, Eva\n551 Kassel$4ortg\n551 Weimar$4orts",
    check: Check::Record(check),
};

/// Each code with how often it may stand, and the code that a further one probably has.
const LIMITS: [(&str, usize, Option<&str>); 5] =
    [("ortg", 1, None), ("orts", 1, None), ("datx", 1, None), ("berc", 1, Some("beru")), ("punk", 2, None)];

fn check(cx: &Context, found: &mut Findings) {
    if cx.is_old {
        return;
    }
    for (code, most, further) in LIMITS {
        let mut coded = cx
            .fields()
            .filter(|(_, field)| field.relation_code() == Some(code) && !field.has('v') && !field.is_blank());
        let Some((_, first)) = coded.next() else { continue };
        // `Kassel-Wilhelmshöhe` may stand beside `Kassel`.
        let is_same_place = |other: &Field| {
            code.starts_with("ort") && (other.key().starts_with(&first.key()) || first.key().starts_with(&other.key()))
        };
        let Some((index, field)) = coded.filter(|(_, field)| !is_same_place(field)).nth(most - 1) else { continue };
        let label = CodeList::Relation.get(code).map(|known| known.label.clone()).unwrap_or_default();
        let message = match most {
            1 => text!("{code} ({}) steht nur einmal", "{code} ({}) stands only once", label),
            _ => text!("Eine Strecke hat nur zwei Endpunkte", "A route has only two end points"),
        };
        // A road may branch, and many a stored record has several professions so.
        let is_mild = further.is_some() || !cx.is_new || cx.kind == Some(RecordType::Place);
        let edit = further.map(|further| Edit::Replace(index, field.setting('4', further)));
        found.at(Place::Field(index), message).hint_if(is_mild).review(Purpose::Guesses, edit);
    }
}
