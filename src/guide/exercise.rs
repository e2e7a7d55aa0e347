//! [`Exercise`]: one task with its starting text and its model answer, both in PICA3.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;

use crate::format::Dialect;
use crate::name;
use crate::record::{Field, Record, Tag};
use crate::rules;
use crate::schema;
use crate::settings::Folders;
use crate::store::{atomic, versioned};
use crate::text::{Fallible, Text, key_of, text};

const MOST_WORDS_IN_NAME: usize = 5;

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
    #[serde(default, rename = "hint", alias = "hints")]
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

impl Exercise {
    /// Writes an exercise whose answer is `record` among the user's own, under a name that is still free.
    pub fn store(record: &Record, task: &str, folders: &Folders) -> Fallible<PathBuf> {
        let title = record.heading().filter(|heading| !heading.is_blank()).map(name::display);
        let title = title
            .ok_or_else(|| text!("Der Datensatz braucht einen bevorzugten Namen.", "The record needs a heading."))?;
        let (mut start, mut answer, mut also) = (Record::default(), Record::default(), Record::default());
        for field in record.fields.iter().filter(|field| schema::field(field.tag).is_some_and(|def| !def.system)) {
            // A trainee cannot guess the words of a note or a source.
            let is_asked = field.tag.0 < 600 && field.tag != Tag::SUBSET;
            if is_asked {
                answer.insert(field.clone());
            } else {
                also.insert(field.clone());
            }
            if field.tag == Tag::TYPE {
                start.insert(field.clone());
            }
        }
        let mut file = "version = 1\nkind = \"write\"\npart = 2\n".to_owned();
        let [start, answer, also] = [start, answer, also].map(|part| Dialect::Pica3.write(&part));
        for (key, value) in
            [("title", &*title), ("task", task), ("start", &start), ("answer", &answer), ("also", &also)]
        {
            file += &format!("{key} = {}\n", toml::Value::from(value));
        }
        let key = key_of([&*title]);
        let words: Vec<&str> = key
            .split(|sign: char| !sign.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .take(MOST_WORDS_IN_NAME)
            .collect();
        let (folder, stem) = (folders.config.join("exercises"), words.join("-"));
        let (mut path, mut count) = (folder.join(format!("{stem}.toml")), 1);
        while path.exists() || stem.is_empty() && count == 1 {
            count += 1;
            path = folder.join(format!("{stem}-{count}.toml"));
        }
        versioned::create_folder_of(&path)?;
        atomic::write(&path, |out| out.write_all(file.as_bytes()))?;
        Ok(path)
    }
}
