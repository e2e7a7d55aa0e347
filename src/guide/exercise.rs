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
            Kind::Write => text!("Datensatz schreiben", "write the record"),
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
    /// A key of `topics.tsv`, or any other word.
    #[serde(default)]
    pub topic: String,
    /// The course goes part by part, and in each from easy to hard.
    #[serde(default)]
    pub part: u8,
    #[serde(default)]
    pub difficulty: u8,
    /// The rules that it practises.
    #[serde(default)]
    pub rules: Vec<String>,
    pub title: Text,
    pub task: Text,
    #[serde(default)]
    pub(super) start: String,
    /// Equally right forms of a field stand on one line, with ` || ` between them.
    pub(super) answer: String,
    /// Further fields that are true, and so may be added.
    #[serde(default)]
    pub(super) also: String,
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

    pub(super) fn allowed(&self) -> Vec<Field> {
        Dialect::Pica3.parse(&self.also).fields
    }

    pub fn model(&self) -> Record {
        Record::new(self.expected().into_iter().filter_map(|forms| forms.into_iter().next()).collect())
    }

    pub(super) fn validate(&self) -> Fallible<()> {
        for id in &self.rules {
            rules::rule(id)?;
        }
        let answer = format!("{}\n{}", self.answer.trim_end().replace(" || ", "\n"), self.also);
        let record = Dialect::Pica3.parse(&answer);
        match record.flaws.first().map(|flaw| flaw.span.of(&answer)).or(self.expected().is_empty().then_some("")) {
            Some(line) => Err(text!(
                "„{line}“ in answer oder also ist kein sauberes PICA3.",
                "\"{line}\" in answer or also is not clean PICA3."
            )),
            None => Ok(()),
        }
    }
}
