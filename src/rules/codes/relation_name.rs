//! The rule `relation-name`: a relation does not name just one term.

use crate::derive;
use crate::name::{Class, words};
use crate::record::{Edit, Field, RecordType, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::schema::targets;
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "relation-name",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &RecordType::ALL,
    tags: Tags("550 551"),
    title: Text::fixed("Eine Beziehung nennt nicht genau einen Begriff", "A relation does not name just one term"),
    explanation: Text::fixed(
        "Jede Beziehung steht in einem eigenen Feld und nennt ihr Ziel so, wie es in der GND heißt. Sachbegriffe stehen in der Einzahl.",
        "Each relation stands in a field of its own, and names its target as the GND does. Subjects are in the singular.",
    ),
    source: "STA, RSWK",
    wrong: "100 Berger, Anna\n551 Weimar, Jena$4ortw",
    right: "100 Berger, Anna\n551 Weimar$4ortw\n551 Jena$4ortw",
    check: Check::Field(check),
};

const MOST_IN_LIST: usize = 6;

fn check(cx: &Context, found: &mut Findings, index: usize, field: &Field) {
    let Some((position, name)) = field.enumerated('a').next() else { return };
    if cx.is_old || field.is_linked() || field.name().count() > 1 {
        return;
    }
    let is_known = |name: &str| {
        let relation = Field::new(field.tag).with('a', name);
        targets::named_by(&relation).is_some() || field.tag == Tag::RELATED_SUBJECT && derive::is_broader_term(name)
    };
    if is_known(name) {
        return;
    }
    let listed = name.replace(" und ", ", ");
    let parts: Vec<&str> = listed.split([',', ';', '/']).map(str::trim).take(MOST_IN_LIST + 1).collect();
    // `Neustadt, Hessen` and `Sülz, Köln` are one place each.
    let is_item = |part: &&str| is_known(part) && (field.tag == Tag::RELATED_SUBJECT || words::is(part, Class::Town));
    if (2..=MOST_IN_LIST).contains(&parts.len()) && parts.iter().all(is_item) {
        let mut edits = vec![Edit::set_value(index, position, parts[0])];
        edits.extend(parts[1..].iter().map(|part| Edit::Insert(field.replacing(position, *part))));
        let message = text!("Jede Beziehung steht in einem eigenen Feld", "Each relation stands in a field of its own");
        found.at(Place::Field(index), message).giving_up("und").review(Purpose::Tidies, edits);
    } else if field.tag == Tag::RELATED_SUBJECT
        && let Some(singular) = ["e", "en", "n", "er", "s", "nen"]
            .iter()
            .filter_map(|ending| name.strip_suffix(ending))
            .find(|stem| is_known(stem))
        && !matches!(field.relation_code(), Some("berc" | "beru" | "them"))
    {
        let message = text!("Der Sachbegriff heißt {singular}", "The subject is called {singular}");
        found.at(Place::Subfield(index, position), message).choice(
            singular.to_owned(),
            Purpose::Guesses,
            vec![Edit::set_value(index, position, singular)],
        );
    }
}
