//! The rule `person-suffix`: a suffix such as Jr. is out of place.

use super::heading_of_person;
use crate::name::person::PersonName;
use crate::name::{Class, words};
use crate::record::{Edit, RecordType};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "person-suffix",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Person, RecordType::Name],
    tags: Tags("100"),
    title: Text::fixed("Zusatz wie Jr. steht falsch", "A suffix such as Jr. is out of place"),
    explanation: Text::fixed(
        "Jr., Sr., fils und père stehen in $l. Das portugiesische Filho, Neto oder Sobrinho ist Teil des Nachnamens.",
        "Jr., Sr., fils and père stand in $l. The Portuguese Filho, Neto or Sobrinho is part of the surname.",
    ),
    source: "STA",
    wrong: "100 Dowey Jr., Edward",
    right: "100 Dowey, Edward$lJr.",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    let Some((index, heading)) = heading_of_person(cx) else { return };
    let mut name = PersonName::of(heading);
    if name.forename.is_empty() {
        return;
    }
    if let Some(suffix) =
        take_last(&mut name.surname, Class::Suffix).or_else(|| take_last(&mut name.forename, Class::Suffix))
    {
        name.epithet = if name.epithet.is_empty() { suffix } else { format!("{suffix}, {}", name.epithet) };
    } else if let Some(kinship) = take_last(&mut name.forename, Class::Kinship)
        .or_else(|| words::is(&name.epithet, Class::Kinship).then(|| std::mem::take(&mut name.epithet)))
    {
        name.surname = format!("{} {kinship}", name.surname);
    } else {
        return;
    }
    let mended = heading.renamed(&name.to_field(heading.tag));
    let line = cx.line(&mended);
    let keeps_all = heading.name().all(|part| "adcnl".contains(part.code));
    found
        .at(Place::Field(index), text!("Der Zusatz steht anders: {line}", "The suffix stands otherwise: {line}"))
        .review(Purpose::Tidies, keeps_all.then_some(Edit::Replace(index, mended)));
}

/// Takes the last of several words out of `part`, if it is of `class`.
fn take_last(part: &mut String, class: Class) -> Option<String> {
    // `Sen` and `Jun` are names unless they are abbreviated.
    let is_it = |word: &str| words::is(word, class) && !matches!(word, "Sen" | "Jun" | "Senior");
    let (rest, last) = part.rsplit_once(' ').filter(|(_, last)| is_it(last))?;
    let last = last.to_owned();
    part.truncate(rest.trim_end_matches(',').len());
    Some(last)
}
