//! [`Rule`]: an id, texts, examples and a check in one item.

use super::{Context, Findings, Severity};
use crate::format::Dialect;
use crate::text::Text;

pub struct Rule {
    pub id: &'static str,
    /// The usual level. A rule may give a single finding another.
    pub level: Severity,
    pub title: Text,
    pub explanation: Text,
    pub source: &'static str,
    /// Examples in PICA3. A test runs them.
    pub wrong: &'static str,
    pub right: &'static str,
    pub(super) check: fn(&Context, &mut Findings),
}

impl std::fmt::Debug for Rule {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.id)
    }
}

impl Rule {
    /// The wrong and the right example as a user of `dialect` would type them, with the dialect they
    /// are in. Those that would not say the same there stay in PICA3.
    pub fn examples(&self, dialect: Dialect) -> [(String, Dialect); 2] {
        let examples = [self.wrong, self.right];
        let spelled = examples.map(|example| {
            let record = Dialect::Pica3.parse(example);
            let text = dialect.write(&record);
            let read = dialect.parse(&text);
            let is_same = record.flaws.is_empty()
                && read.fields.len() == record.fields.len()
                && record.fields.iter().all(|field| read.fields.contains(field));
            is_same.then_some((text, dialect))
        });
        match spelled {
            [Some(wrong), Some(right)] => [wrong, right],
            _ => examples.map(|example| (example.to_owned(), Dialect::Pica3)),
        }
    }
}
