//! [`File`]: a file of rules as the library has written it. `docs/house-rules.md` explains the keys.

use serde::Deserialize;
use toml::{Table, Value};

use crate::rules::Severity;
use crate::text::{Fallible, Text, text, unknown_word};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    #[serde(default)]
    /// Each is read by itself, so that one slip does not cost the others.
    pub rule: Vec<Table>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Written {
    pub id: String,
    pub message: Text,
    pub explanation: Option<Text>,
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

const CONDITION_KEYS: [&str; 4] = ["field", "subfield", "matches", "values"];
const OTHER_KEYS: [&str; 14] = [
    "id",
    "message",
    "explanation",
    "severity",
    "types",
    "new_only",
    "required",
    "forbidden",
    "when",
    "unless",
    "find",
    "replace",
    "wrong",
    "right",
];

/// Takes `670` for `"670"` and `"Tb"` for `["Tb"]`, and says in plain words what else is of the wrong kind.
fn tidy(table: &mut Table, keys: &[&str]) -> Fallible<()> {
    for (key, value) in table.iter_mut() {
        if !keys.contains(&key.as_str()) {
            return Err(unknown_word(key, keys.iter().copied()));
        }
        let as_text =
            |value: &Value| value.as_integer().map_or(value.clone(), |number| Value::String(number.to_string()));
        match (key.as_str(), &mut *value) {
            ("field", Value::Integer(tag)) => *value = Value::String(format!("{tag:03}")),
            ("subfield", _) => *value = as_text(value),
            ("types" | "values", Value::Array(items)) => *items = items.iter().map(as_text).collect(),
            ("types" | "values", _) => *value = Value::Array(vec![as_text(value)]),
            ("when" | "unless", Value::Table(condition)) => {
                tidy(condition, &CONDITION_KEYS).map_err(|problem| problem.at(key))?;
            }
            ("when" | "unless", _) => {
                return Err(text!(
                    "{key} hat die Form {{ field = \"011\" }}.",
                    "{key} has the form {{ field = \"011\" }}."
                ));
            }
            ("new_only" | "required" | "forbidden", Value::Boolean(_))
            | ("message" | "explanation", Value::Table(_)) => {}
            ("new_only" | "required" | "forbidden", _) => {
                return Err(text!(
                    "{key} ist true oder false, ohne Anführungszeichen.",
                    "{key} is true or false, without quotation marks."
                ));
            }
            (_, Value::String(_)) => {}
            _ => return Err(text!("{key} ist ein Text in Anführungszeichen.", "{key} is a text in quotation marks.")),
        }
    }
    Ok(())
}

impl Written {
    pub fn read(mut table: Table) -> Fallible<Written> {
        tidy(&mut table, &[&CONDITION_KEYS[..], &OTHER_KEYS].concat())?;
        if let Some(key) = ["id", "message", "field"].into_iter().find(|key| !table.contains_key(*key)) {
            return Err(text!("der Regel fehlt {key}.", "the rule lacks {key}."));
        }
        table
            .try_into()
            .map_err(|error: toml::de::Error| text!("ungültig ({}).", "not valid ({}).", Text::same(error.message())))
    }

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
