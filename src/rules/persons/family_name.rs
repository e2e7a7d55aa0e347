//! The rule `family-name`: a family's name has the wrong form.

use super::heading_of_person;
use crate::name::person::PersonName;
use crate::name::{Class, words};
use crate::record::{Edit, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "family-name",
    level: Severity::Warning,
    fault: Fault::Unfinished,
    types: &[RecordType::Person, RecordType::Name],
    tags: Tags("100"),
    title: Text::fixed("Name einer Familie hat die falsche Form", "A family's name has the wrong form"),
    explanation: Text::fixed(
        "Eine Familie (pif) hat ihren Namen in $P und in $l ihre Art: Familie, Dynastie oder Clan.",
        "A family (pif) has its name in $P, and its kind in $l: Familie, Dynastie or Clan.",
    ),
    source: "STA",
    wrong: "008 pif\n100 $PFugger",
    right: "008 pif\n100 $PFugger$lFamilie",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) =
        heading_of_person(cx).filter(|(_, heading)| cx.is_entity("pif") && !heading.is_blank())
    else {
        return;
    };
    let name = PersonName::of(heading);
    if !name.personal.is_empty() && words::traits(&name.epithet).has(Class::Family) {
        return;
    }
    let typed = [&name.personal, &name.surname, &name.forename].map(String::as_str).join(" ");
    // `Mann (Familie : 1644- : Lübeck)`
    let bracketed = typed
        .trim()
        .strip_suffix(')')
        .and_then(|rest| rest.split_once(" ("))
        .filter(|(_, inside)| words::begins_with(inside, Class::Family));
    let (typed, name) = match bracketed {
        Some((own, inside)) if name.epithet.is_empty() => {
            (own.to_owned(), PersonName { epithet: inside.to_owned(), ..name })
        }
        _ => (typed, name),
    };
    let (kinds, rest): (Vec<&str>, Vec<&str>) =
        typed.split_whitespace().partition(|word| words::is(word, Class::Family));
    let kind = kinds.first().map_or("Familie", |kind| kind.trim_matches(['(', ')', '<', '>', ',']));
    let epithet = match &*name.epithet {
        "" => kind.to_owned(),
        stated if words::traits(stated).has(Class::Family) => stated.to_owned(),
        other => format!("{kind} : {other}"),
    };
    let mended = heading.renamed(
        &PersonName { personal: rest.join(" ").trim_end_matches(',').to_owned(), epithet, ..PersonName::default() }
            .to_field(heading.tag),
    );
    let is_clear = heading.name().all(|part| "Pal".contains(part.code) || words::is(&part.value, Class::Family))
        && !rest.is_empty()
        && !rest.concat().contains(['(', ')', '<', '>']);
    let message = text!(
        "Eine Familie hat ihren Namen in {}, ihre Art in {}",
        "A family has its name in {}, and its kind in {}",
        Text::same(cx.marker(heading.tag, 'P')),
        Text::same(cx.marker(heading.tag, 'l'))
    );
    found
        .at(Place::Field(index), message)
        .hint_if(cx.is_old)
        .review(Purpose::Tidies, is_clear.then_some(Edit::Replace(index, mended)));
}
