//! The topics by which progress is summed up.

use super::Exercise;
use crate::text::{Text, rows, text};

impl Exercise {
    /// An exercise without a topic counts under its guideline.
    pub fn topic_name(&self) -> Text {
        if let Some([_, de, en]) = rows(include_str!("topics.tsv")).find(|[key, _, _]| *key == self.topic) {
            return Text::fixed(de, en);
        }
        match [&self.topic, &self.guideline].into_iter().find(|name| !name.is_empty()) {
            Some(name) => Text::same(name),
            None => text!("Sonstiges", "Other"),
        }
    }
}
