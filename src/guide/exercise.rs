//! [`Exercise`]: one task with its starting text and its model answer, both in PICA3.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::format::Dialect;
use crate::record::{Field, Record};
use crate::rules;
use crate::text::{Fallible, Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Write,
    Mend,
    Choose,
}

impl Kind {
    pub fn name(self) -> Text {
        match self {
            Kind::Write => text!("Satz schreiben", "write the record"),
            Kind::Mend => text!("Fehler finden", "mend the mistakes"),
            Kind::Choose => text!("Code wählen", "choose the code"),
        }
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub kind: Kind,
    #[serde(default)]
    pub guideline: String,
    #[serde(default)]
    pub difficulty: u8,
    /// The rules that it practises.
    #[serde(default)]
    pub rules: Vec<String>,
    pub title: Text,
    pub task: Text,
    #[serde(default)]
    start: String,
    /// Equally right forms of a field stand on one line, with ` || ` between them.
    answer: String,
    /// The reasons, by tag.
    #[serde(default)]
    pub why: BTreeMap<String, Text>,
    #[serde(default, rename = "hint")]
    pub hints: Vec<Text>,
}

impl Exercise {
    pub fn start(&self) -> Record {
        Dialect::Pica3.parse(&self.start)
    }

    /// Each field of the answer in its equally right forms.
    pub fn expected(&self) -> Vec<Vec<Field>> {
        let forms = |line: &str| Dialect::Pica3.parse(&line.replace(" || ", "\n")).fields;
        self.answer.lines().map(forms).filter(|forms| !forms.is_empty()).collect()
    }

    pub fn model(&self) -> Record {
        Record::new(self.expected().into_iter().filter_map(|forms| forms.into_iter().next()).collect())
    }

    pub(super) fn validate(&self) -> Fallible<()> {
        for id in &self.rules {
            rules::rule(id)?;
        }
        let answer = self.answer.replace(" || ", "\n");
        let record = Dialect::Pica3.parse(&answer);
        match record.flaws.first().map(|flaw| flaw.span.of(&answer)).or(record.fields.is_empty().then_some("")) {
            Some(line) => {
                Err(text!("„{line}“ in answer ist kein sauberes PICA3.", "\"{line}\" in answer is not clean PICA3."))
            }
            None => Ok(()),
        }
    }
}
