//! The templates and exercises that are compiled in, and the user's own beside them.

use std::path::Path;

use serde::de::DeserializeOwned;

use crate::settings::{Folders, parse_toml};
use crate::text::{Fallible, Text};

macro_rules! files {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!($folder, "/", $name, ".toml")))),*]
    };
}

pub const TEMPLATES: &[(&str, &str)] = files!("templates":
    "blank-body", "blank-conference", "blank-person", "blank-place", "blank-subject", "blank-work", "blank",
    "body", "closing-subject", "closing-use", "closing", "conference", "family", "military", "organ", "person", "place",
    "railway-line", "series", "start", "subject", "transport", "vehicle-body", "vehicle-name", "vehicle-type",
    "vehicle", "work",
);

pub const EXERCISES: &[(&str, &str)] = files!("exercises":
    "01-council-code", "02-board-code", "03-ship-code", "04-type-code", "05-broader-code", "06-parent-code",
    "07-conference-stop", "08-organ-inverted", "09-end-points", "10-ship-country", "11-unit-ordinal",
    "12-museum-ship", "13-date-codes", "14-civil-number", "15-organ-own-name", "16-conference",
    "17-branch-language", "18-ship-qualifier", "19-unit", "20-cardinal-unit", "21-number-qualifier",
    "22-heading-n", "23-branch-missing", "24-article", "25-church-organ", "26-roman-unit", "27-military-school",
    "28-collective", "29-renamed-ship", "30-description", "31-conference-variants", "32-namesakes", "33-chain",
    "34-split-organ", "35-person", "36-profession", "37-town", "38-prefix", "39-years-in-name",
    "40-subject", "41-homonym", "42-exact-dates", "43-compound", "44-family", "45-building",
    "46-work", "47-ruler", "48-two-authors", "49-pope",
    "50-whole-organ", "51-whole-conference", "52-whole-unit", "53-whole-vehicle",
);

/// The names of those that one can begin with. They are not parsed, since every start of the program asks.
pub fn built_in_templates() -> Vec<&'static str> {
    let is_hidden = |text: &str| text.lines().take(6).any(|line| line == "hidden = true");
    TEMPLATES.iter().filter(|(_, text)| !is_hidden(text)).map(|(name, _)| *name).collect()
}

/// Each file by its name. A user's file replaces a built-in one of the same name; one that is not
/// `valid` is reported and left out.
pub fn load<T: DeserializeOwned>(
    built_in: &[(&str, &str)],
    folders: &Folders,
    kind: &str,
    valid: impl Fn(&T) -> Fallible<()>,
    problems: &mut Vec<Text>,
) -> Vec<(String, T)> {
    let own = folders.own_files(kind);
    let shipped = built_in.iter().map(|(name, text)| (*name, Path::new(name), Some(*text)));
    let mut all: Vec<(String, T)> = Vec::new();
    for (name, path, text) in shipped.chain(own.iter().map(|(name, path)| (name.as_str(), path.as_path(), None))) {
        match parse_toml(path, text)
            .and_then(|item| valid(&item).map(|()| item).map_err(|problem| problem.at(path.display())))
        {
            Ok(item) => {
                all.retain(|(other, _)| other != name);
                all.push((name.to_owned(), item));
            }
            Err(problem) => problems.push(problem),
        }
    }
    all
}
