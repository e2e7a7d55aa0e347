//! Understands an answer as people give it, and says what is wrong with it.

use super::template::{Kind, Question};
use crate::name::person::{self, PersonName};
use crate::name::{Class, conference_numbers, place, vehicle, words};
use crate::record::date::{self, Period};
use crate::schema::{Code, CodeList};
use crate::text::{Fallible, Text, composed, folded, key_of, loose, nearest, text, unknown_word};

/// An answer in the form that the template expects, or why it cannot be one.
pub fn checked(question: &Question, typed: &str) -> Fallible<String> {
    let typed = composed(typed);
    let words = typed.split(|c: char| c.is_whitespace() || c.is_ascii_control()).filter(|word| !word.is_empty());
    let answer = words.collect::<Vec<_>>().join(" ");
    if answer.is_empty() {
        return Ok(answer);
    } else if !question.choices().is_empty() {
        return choice(question, &answer);
    } else if let Some((list, _)) = question.code_list() {
        return codes(list, &answer);
    }
    match question.kind {
        Kind::Date => match Period::read(&answer) {
            Some(Period::Point(day)) if question.past && date::first_year(&day) > Some(date::today().year().into()) => {
                Err(text!("{day} liegt in der Zukunft.", "{day} lies in the future."))
            }
            Some(Period::Point(day)) => Ok(day),
            _ => Err(text!(
                "Schreiben Sie ein Jahr oder TT.MM.JJJJ. Ungefähres tragen Sie danach im Datensatz ein.",
                "Write a year or DD.MM.YYYY. Enter what is approximate in the record afterwards."
            )),
        },
        Kind::Period => period(&answer),
        Kind::Number if !conference_numbers(&answer).contains('.') => {
            Err(text!("Schreiben Sie eine Zahl wie 4, 4th oder IV.", "Write a number such as 4, 4th or IV."))
        }
        Kind::Vehicle if vehicle::Kind::of(&answer).is_none() => Err(text!(
            "Nennen Sie eine Gattung wie Schiff, Eisenbahnzug oder Flugzeug.",
            "Name a kind such as Schiff, Eisenbahnzug or Flugzeug."
        )),
        Kind::Person if names(&answer).any(person::has_additions) => Err(text!(
            "Schreiben Sie nur den Namen, allenfalls mit Jahren wie (1875-1955). Alles Weitere hat ein eigenes Feld.",
            "Write only the name, at most with years such as (1875-1955). All else has a field of its own."
        )),
        Kind::Person if answer.contains(" und ") && !answer.contains(" und zu") || answer.contains(" and ") => {
            Err(text!("Trennen Sie mehrere Personen mit Semikolon.", "Separate several persons by semicolons."))
        }
        _ => Ok(answer),
    }
}

fn names(answer: &str) -> impl Iterator<Item = &str> {
    // A name that was picked from the GND has its subfields.
    let typed = answer.split(';').map(str::trim).filter(|name| !name.contains('$'));
    typed.map(|name| person::without_years(name).map_or(name, |(name, _)| name))
}

/// What was guessed about an answer.
pub fn doubts(question: &Question, answer: &str) -> Vec<Text> {
    let mut doubts = Vec::new();
    for typed in names(answer).filter(|name| question.kind == Kind::Person && !name.is_empty()) {
        if words::begins_with(typed, Class::Degree) {
            doubts.push(text!(
                "Ein akademischer Grad gehört nicht zum Namen und entfällt.",
                "An academic degree is no part of the name and is left out."
            ));
        }
        if PersonName::read(typed, None).likely().is_none_or(|name| name.may_have_byname() && !typed.contains(',')) {
            doubts.push(text!(
                "Wo in „{typed}“ der Nachname beginnt, ist geraten. „Nachname, Vorname“ ist eindeutig.",
                "Where the surname begins in \"{typed}\" is a guess. \"Surname, forename\" leaves no doubt."
            ));
        }
    }
    doubts
}

fn choice(question: &Question, answer: &str) -> Fallible<String> {
    let (word, choices) = (folded(answer), question.choices());
    let word = match &*word {
        "ja" | "j" | "y" | "true" => "yes",
        "nein" | "n" | "false" => "no",
        "f;s" => "s;f",
        other => other,
    };
    let found = choices.iter().find(|choice| folded(&choice.value) == word).map(|choice| choice.value.clone());
    found.ok_or_else(|| none_of(answer, choices.iter().map(|choice| &*choice.value)))
}

/// For a short list, which can be told whole.
pub fn none_of<'a>(word: &str, valid: impl Iterator<Item = &'a str> + Clone) -> Text {
    let all = valid.clone().collect::<Vec<_>>().join(", ");
    if nearest(word, valid.clone()).is_some_and(|(_, distance)| distance * 2 < word.len()) {
        return unknown_word(word, valid);
    }
    text!("„{word}“ ist unbekannt. Möglich sind: {all}.", "\"{word}\" is unknown. Possible are: {all}.")
}

fn period(typed: &str) -> Fallible<String> {
    match Period::read(typed) {
        Some(ref period @ Period::Span(ref start, ref end)) if period.is_reversed() => Err(reversed(start, end)),
        Some(period) => Ok(period.to_string()),
        None => Err(text!(
            "Schreiben Sie ein Jahr oder Datum, oder zwei mit Bindestrich.",
            "Write a year or a date, or two with a dash."
        )),
    }
}

pub fn reversed(start: &str, end: &str) -> Text {
    text!("Das Ende {end} läge vor dem Beginn {start}.", "The end {end} would lie before the start {start}.")
}

fn codes(list: CodeList, answer: &str) -> Fallible<String> {
    // A label may have commas of its own.
    if let Some(only) = code(list, answer) {
        return Ok(only.to_owned());
    }
    let each = answer.split([';', ',']).map(str::trim).filter(|typed| !typed.is_empty());
    let labels = || list.codes().iter().flat_map(|code| [&*code.label.de, &*code.label.en]);
    let found = each.map(|typed| {
        code(list, typed).ok_or_else(|| match list {
            // Any two letters are near some code.
            CodeList::Country if typed.len() < 4 || typed.contains('-') => text!(
                "„{typed}“ ist kein Land. Schreiben Sie seinen Namen.",
                "\"{typed}\" is no country. Write its name."
            ),
            _ => match nearest(typed, labels()).filter(|(_, distance)| distance * 4 < typed.len()) {
                Some((label, _)) => unknown_word(typed, [label]),
                None => text!(
                    "Zu „{typed}“ gibt es keinen eindeutigen Code. Wählen Sie ihn aus der Liste (normsatz codes).",
                    "\"{typed}\" matches no single code. Pick one from the list (normsatz codes)."
                ),
            },
        })
    });
    Ok(found.collect::<Fallible<Vec<_>>>()?.join(";"))
}

/// By the code, its label or an everyday word; a country also by its ISO code or a town in it.
fn code(list: CodeList, typed: &str) -> Option<&'static str> {
    let plain = |name: &str| loose(&key_of([name])).into_owned();
    let wanted = plain(typed);
    let called = list.codes_called(typed);
    let tests: [&dyn Fn(&Code) -> bool; 3] = [
        &|code| {
            code.code.eq_ignore_ascii_case(typed)
                || list.short_code(&code.code).is_some_and(|short| short.eq_ignore_ascii_case(typed))
        },
        &|code| plain(&code.label.de) == wanted || plain(&code.label.en) == wanted,
        &|code| called.contains(&code.code.as_str()),
    ];
    let in_label = || {
        let has_word = |label: &str| wanted.len() > 4 && plain(label).split(' ').any(|word| word == wanted);
        let mut codes = list.codes().iter().filter(|code| has_word(&code.label.de) || has_word(&code.label.en));
        match (codes.next(), codes.next()) {
            (only, None) if list != CodeList::Country => only,
            _ => None,
        }
    };
    let listed = tests.iter().find_map(|fits| list.codes().iter().find(|code| fits(code))).or_else(in_label);
    match listed {
        Some(code) => Some(&code.code),
        None if list == CodeList::Country => Some(place::country_of_town(typed)?.as_str()),
        None => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_may_not_end_before_it_begins() {
        assert_eq!(period("2019/20").unwrap(), "2019-2020");
        assert_eq!(period("2020-2019").unwrap_err(), reversed("2020", "2019"));
    }

    #[test]
    fn a_country_is_found_by_any_of_its_names() {
        assert_eq!(
            codes(CodeList::Country, "DE; Dtl., Oesterreich; England; Hamburg").unwrap(),
            "XA-DE;XA-DE;XA-AT;XA-GB;XA-DE-HH"
        );
    }
}
