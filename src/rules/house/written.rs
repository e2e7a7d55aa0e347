//! [`File`]: a file of rules as the library has written it. `docs/house-rules.md` explains the keys.

use serde::Deserialize;

use crate::rules::Severity;
use crate::text::{Fallible, Text, unknown_word};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    #[serde(default)]
    pub rule: Vec<Written>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a text, or a table with de and en")]
pub enum Words {
    One(String),
    Both(Text),
}

impl Words {
    pub fn text(&self) -> Text {
        match self {
            Words::One(words) => Text::same(words),
            Words::Both(both) => both.clone(),
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Written {
    pub id: String,
    pub message: Words,
    pub explanation: Option<Words>,
    severity: Option<String>,
    #[serde(default)]
    pub types: Vec<String>,
    #[serde(default)]
    pub new_only: bool,
    pub field: String,
    pub subfield: Option<String>,
    #[serde(default)]
    pub required: bool,
    #[serde(default)]
    pub forbidden: bool,
    pub matches: Option<String>,
    #[serde(default)]
    pub values: Vec<String>,
    pub when: Option<Condition>,
    pub unless: Option<Condition>,
    pub find: Option<String>,
    pub replace: Option<String>,
    #[serde(default)]
    pub wrong: String,
    #[serde(default)]
    pub right: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Condition {
    pub field: String,
    pub subfield: Option<String>,
    pub matches: Option<String>,
    #[serde(default)]
    pub values: Vec<String>,
}

impl Written {
    pub fn level(&self) -> Fallible<Severity> {
        let Some(word) = &self.severity else { return Ok(Severity::Warning) };
        let level = Severity::ALL.into_iter().find(|level| level.name().en == *word);
        level.ok_or_else(|| unknown_word(word, ["error", "warning", "hint"]).at("severity"))
    }

    /// The rule's own field and values, which are written like those of a condition.
    pub fn subject(&self) -> Condition {
        Condition {
            field: self.field.clone(),
            subfield: self.subfield.clone(),
            matches: self.matches.clone(),
            values: self.values.clone(),
        }
    }
}
