//! A library's own rules, from the files `rules/NAME.toml` beside the settings. Each becomes a [`Rule`] like the
//! built-in ones, which runs a [`HouseRule`].

mod demand;
mod selection;
#[cfg(test)]
mod tests;
mod written;

use super::{Check, Context, Fault, Findings, RULES, Rule, Tags};
use crate::record::RecordType;
use crate::settings::{Folders, parse_toml};
use crate::text::{Fallible, Text, text, unknown_word};
use demand::HouseRule;
use written::{File, Written};

/// The built-in rules, then the library's own, and what is wrong in their files. A faulty rule is left out.
pub fn load(folders: &Folders) -> (&'static [&'static Rule], Vec<Text>) {
    let (mut rules, mut problems) = (RULES.to_vec(), Vec::new());
    for (name, path) in folders.own_files("rules") {
        let file: File = match parse_toml(&path, None) {
            Ok(file) => file,
            Err(problem) => {
                problems.push(problem);
                continue;
            }
        };
        for (position, table) in file.rule.into_iter().enumerate() {
            let id = table
                .get("id")
                .and_then(toml::Value::as_str)
                .map_or_else(|| format!("[[rule]] {}", position + 1), str::to_owned);
            let place = format!("{}: {id}", path.display());
            match Written::read(table).and_then(|written| rule_of(written, &name, &rules)) {
                Ok(rule) => rules.push(Box::leak(Box::new(rule))),
                Err(problem) => problems.push(problem.at(place)),
            }
        }
    }
    // Notepad adds its own ending.
    for entry in std::fs::read_dir(folders.config.join("rules")).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().ends_with(".toml.txt") {
            problems.push(
                text!("wird erst gelesen, wenn der Name auf .toml endet.", "is read only once its name ends in .toml.")
                    .at(entry.path().display()),
            );
        }
    }
    // Findings refer to their rules for as long as the program runs.
    (if rules.len() == RULES.len() { RULES } else { rules.leak() }, problems)
}

fn rule_of(written: Written, file: &str, earlier: &[&Rule]) -> Fallible<Rule> {
    let is_word = written.id.chars().all(|sign| sign.is_alphanumeric() || "-_".contains(sign));
    if written.id.is_empty() || !is_word {
        return Err(text!(
            "eine id besteht aus Buchstaben, Ziffern und Bindestrichen.",
            "an id consists of letters, digits and hyphens."
        ));
    }
    if earlier.iter().any(|rule| rule.id == written.id) {
        return Err(text!(
            "diese id hat schon eine andere Regel; wählen Sie eine neue.",
            "another rule has this id; choose a new one."
        ));
    }
    let mut types = Vec::new();
    for code in &written.types {
        let kind = RecordType::ALL.into_iter().find(|kind| kind.code() == code);
        types.push(kind.ok_or_else(|| unknown_word(code, RecordType::ALL.map(RecordType::code)).at("types"))?);
    }
    let house = HouseRule::of(&written)?;
    Ok(Rule {
        level: written.level()?,
        fault: if written.required { Fault::Unfinished } else { Fault::Wrong },
        types: if types.is_empty() { &RecordType::ALL } else { types.leak() },
        tags: Tags::ALL,
        title: house.message.clone(),
        explanation: written.explanation.clone().unwrap_or_else(|| house.described()),
        source: format!("rules/{file}.toml").leak(),
        wrong: written.wrong.trim().to_owned().leak(),
        right: written.right.trim().to_owned().leak(),
        check: Check::House(Box::leak(Box::new(move |cx: &Context, found: &mut Findings| house.check(cx, found)))),
        id: written.id.leak(),
    })
}
