//! The rule `person-spelling`: the parts of a person's name stand otherwise.

use super::heading_of_person;
use crate::gazetteer;
use crate::name::person::PersonName;
use crate::name::{Class, words};
use crate::record::{Edit, RecordType};
use crate::record::{Record, Tag};
use crate::rules::{Check, Context, Fault, Findings, Place, Purpose, Rule, Severity, Tags};
use crate::text::{Text, text};

pub static RULE: Rule = Rule {
    id: "person-spelling",
    level: Severity::Hint,
    fault: Fault::Wrong,
    types: &[RecordType::Person, RecordType::Name],
    tags: Tags("100"),
    title: Text::fixed("Die Teile eines Personennamens stehen anders", "The parts of a person's name stand otherwise"),
    explanation: Text::fixed(
        "Der Nachname steht vorn. Eine Initiale hat einen Punkt und danach ein Leerzeichen, ein ausgeschriebener Vorname keinen. Bei Herrschern steht der Titel hinter dem Territorium, nicht im Namen.",
        "The surname comes first. An initial has a full stop and a blank behind it, and a whole forename has none. A ruler has the title behind the territory, not in the name.",
    ),
    source: "STA",
    wrong: "100 Martin, Brandt",
    right: "100 Brandt, Martin",
    check: Check::Record(check),
};

fn check(cx: &Context, found: &mut Findings) {
    if cx.is_old {
        return;
    }
    let Some((index, heading)) = heading_of_person(cx) else { return };
    let typed = PersonName::of(heading);
    let meant = if heading.has('P') { of_ruler(&typed) } else { with_surname(&typed, cx.record) };
    if meant == typed || !heading.name().all(|part| "Padcnl".contains(part.code)) {
        return;
    }
    let mended = heading.renamed(&meant.to_field(heading.tag));
    let line = cx.line(&mended);
    let finding = found.at(Place::Field(index), text!("Meinten Sie {line}?", "Did you mean {line}?"));
    // `Martin, Kingsley` is right as it is.
    if meant.surname == typed.forename && !meant.surname.is_empty() {
        finding.choice(line, Purpose::Guesses, vec![Edit::Replace(index, mended)]);
    } else {
        finding.giving_up("von").review(Purpose::Tidies, [Edit::Replace(index, mended)]);
    }
}

fn with_surname(typed: &PersonName, record: &Record) -> PersonName {
    let mut name = typed.clone();
    let is_forename = |text: &str| text.split([' ', '-']).all(|word| words::is(word, Class::Forename));
    let may_be_surname = |text: &str| {
        let has_ending = [
            "mann", "er", "dt", "tz", "ski", "sky", "berg", "burg", "stein", "ke", "ow", "itz", "sen", "rode", "feld",
            "hoff", "bach", "dorf",
        ]
        .iter()
        .any(|ending| text.ends_with(ending));
        // `Esther` and `Utz` end so too.
        let is_long = text.len() > 6 || !text.ends_with(['r', 'z']);
        has_ending && is_long && !text.contains([' ', '.']) && !is_forename(text)
    };
    let is_surname_in_variant = record.has(Tag::PERSON_VARIANT, 'a', &name.forename) && !is_forename(&name.forename);
    if is_forename(&name.surname) && (may_be_surname(&name.forename) || is_surname_in_variant) {
        std::mem::swap(&mut name.surname, &mut name.forename);
    }
    if name.prefix.is_empty() && words::is(&name.epithet, Class::Particle) {
        name.prefix = std::mem::take(&mut name.epithet);
    }
    name.surname = name.surname.replace("- ", "-").replace(" -", "-");
    let words: Vec<String> = name.forename.split(' ').map(tidy_forename).collect();
    name.forename = words.join(" ");
    name
}

/// `M.` for `M`, `M. K.` for `M.K.` and `Martin` for `Martin.`
fn tidy_forename(word: &str) -> String {
    let is_capital = |part: &str| part.chars().count() == 1 && part.starts_with(char::is_uppercase);
    if word.split_terminator('.').all(is_capital) && !word.is_empty() {
        return word.split_terminator('.').map(|initial| format!("{initial}.")).collect::<Vec<_>>().join(" ");
    }
    match word.strip_suffix('.') {
        // `Christ.` and `Alex.` are abbreviations, though they are names too.
        Some(whole) if whole.len() > 5 && whole != "Christ" && words::is(whole, Class::Forename) => whole.to_owned(),
        _ => word.to_owned(),
    }
}

/// `Ludwig II., Bayern, König`, wherever title and territory were typed.
fn of_ruler(typed: &PersonName) -> PersonName {
    let mut name = typed.clone();
    let is_title =
        |word: &str| words::is(word, Class::Sovereign) || matches!(word, "Herzog" | "Herzogin" | "Fürst" | "Papst");
    if let Some((first, rest)) = typed.personal.split_once(' ')
        && (is_title(first) && !name.numbering.is_empty() || words::is(first, Class::Family))
        && (name.epithet.is_empty() || name.epithet.contains(first))
    {
        name.personal = rest.to_owned();
        if name.epithet.is_empty() {
            name.epithet = first.to_owned();
        }
    }
    let turned = typed.epithet.split_once(" von ").or_else(|| typed.epithet.split_once(", "));
    if let Some((title, territory)) =
        turned.filter(|(title, rest)| is_title(title) && !rest.contains(',') && gazetteer::is_state(rest))
    {
        name.epithet = format!("{territory}, {title}");
    }
    // A personal name has no prefix; what was typed as one is its byname.
    if name.prefix.contains(' ') && name.epithet.is_empty() {
        name.epithet = std::mem::take(&mut name.prefix);
    }
    name
}
