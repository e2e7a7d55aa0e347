//! The trainee's progress by topic, as plain lines that can be printed.

use super::Course;
use super::course::{Progress, Tally};
use crate::rules;
use crate::text::{Lang, Text, text};

#[derive(Default)]
pub(super) struct Row {
    pub topic: String,
    pub solved: Tally,
    pub unaided: usize,
    pub drilled: Tally,
}

impl Row {
    fn line(&self, width: usize) -> String {
        let share =
            |tally: Tally| if tally.all == 0 { "-".to_owned() } else { format!("{}/{}", tally.right, tally.all) };
        columns([&self.topic, &share(self.solved), &self.unaided.to_string(), &share(self.drilled)], width)
    }
}

fn columns([topic, solved, unaided, drilled]: [&str; 4], width: usize) -> String {
    format!("{topic:width$} {solved:>8} {unaided:>12} {drilled:>8}")
}

impl Course {
    /// The last row is the total.
    pub(super) fn rows(&self, progress: &Progress, lang: Lang) -> Vec<Row> {
        let mut rows: Vec<Row> = Vec::new();
        let mut total = Row { topic: text!("Zusammen", "Total").get(lang).to_owned(), ..Row::default() };
        for (name, exercise) in &self.exercises {
            let topic = exercise.topic_name().get(lang).to_owned();
            let position = rows.iter().position(|row| row.topic == topic).unwrap_or_else(|| {
                let drilled = progress.drilled.get(&exercise.topic).copied().unwrap_or_default();
                total.drilled.right += drilled.right;
                total.drilled.all += drilled.all;
                rows.push(Row { topic, drilled, ..Row::default() });
                rows.len() - 1
            });
            for row in [&mut rows[position], &mut total] {
                row.solved.all += 1;
                row.solved.right += usize::from(progress.solved.contains_key(name));
                row.unaided += usize::from(progress.unaided.contains(name));
            }
        }
        rows.push(total);
        rows
    }

    pub fn summary(&self, lang: Lang) -> Vec<String> {
        let rows = self.rows(&self.progress, lang);
        let width = rows.iter().map(|row| row.topic.chars().count()).max().unwrap_or(0);
        let head =
            [text!("Thema", "Topic"), text!("Gelöst", "Solved"), text!("Auf Anhieb", "First try"), Text::same("Drill")];
        let mut lines = vec![columns(head.each_ref().map(|word| word.get(lang)), width)];
        lines.extend(rows.iter().map(|row| row.line(width)));
        let mut missed: Vec<(&String, &u32)> = self.progress.misses.iter().filter(|(_, count)| **count > 0).collect();
        missed.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
        if !missed.is_empty() {
            lines.extend([String::new(), text!("Noch zu üben:", "Still to practise:").get(lang).to_owned()]);
        }
        for rule in missed.into_iter().filter_map(|(id, _)| rules::rule(id).ok()) {
            lines.push(format!("- {} ({})", rule.title.get(lang), rule.id));
        }
        lines
    }
}
