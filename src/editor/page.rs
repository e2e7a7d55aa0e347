//! [`Page`]: text to read, such as help or a list of changes.

use super::Callback;
use crate::format::Dialect;
use crate::rules::Rule;
use crate::text::{Lang, Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Title,
    Dim,
    /// A line of a record.
    Field,
    Good,
    Bad,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub tone: Tone,
    pub text: String,
}

impl Tone {
    pub fn line(self, text: impl Into<String>) -> Line {
        Line { tone: self, text: text.into() }
    }

    pub fn lines(self, text: &str) -> impl Iterator<Item = Line> {
        text.split('\n').map(move |line| self.line(line))
    }
}

pub fn blank() -> Line {
    Tone::Plain.line("")
}

#[derive(Default)]
pub struct Page {
    pub title: Text,
    pub lines: Vec<Line>,
    /// In rows. Only the screen knows how far it can go, so it may set it back.
    pub scroll: std::cell::Cell<usize>,
    /// What Enter does, besides closing the page.
    pub confirm: Option<(Text, Callback)>,
}

impl Page {
    pub fn new(title: Text, lines: Vec<Line>) -> Page {
        Page { title, lines, ..Page::default() }
    }
}

/// A rule as F1 and `explain` show it.
pub fn rule_page(rule: &Rule, dialect: Dialect, lang: Lang) -> Vec<Line> {
    let example = |label: Text, (text, own): (String, Dialect)| {
        let title =
            if own == dialect { label.get(lang).to_owned() } else { format!("{} ({})", label.get(lang), own.title()) };
        [blank(), Tone::Title.line(title)]
            .into_iter()
            .chain(text.split('\n').map(|line| Tone::Field.line(format!("  {line}"))))
            .collect::<Vec<_>>()
    };
    let [wrong, right] = rule.examples(dialect);
    let facts = format!("{} · {} · {}", rule.id, rule.level.name().get(lang), rule.source);
    let head = vec![
        Tone::Title.line(rule.title.get(lang)),
        Tone::Dim.line(facts),
        blank(),
        Tone::Plain.line(rule.explanation.get(lang)),
    ];
    [head, example(text!("Falsch", "Wrong"), wrong), example(text!("Richtig", "Right"), right)].concat()
}

/// The lines that differ, each behind its sign.
pub fn difference(before: &str, after: &str) -> Vec<Line> {
    let lines = |text| str::split(text, '\n').filter(|line: &&str| !line.trim().is_empty()).collect::<Vec<&str>>();
    let (old, new) = (lines(before), lines(after));
    let changes = similar::capture_diff_slices(similar::Algorithm::Myers, &old, &new);
    let changed =
        changes.iter().map(|change| change.as_tag_tuple()).filter(|(kind, ..)| *kind != similar::DiffTag::Equal);
    let signed = |(_, removed, added): (_, std::ops::Range<usize>, std::ops::Range<usize>)| {
        old[removed]
            .iter()
            .map(|line| Tone::Bad.line(format!("- {line}")))
            .chain(new[added].iter().map(|line| Tone::Good.line(format!("+ {line}"))))
    };
    changed.flat_map(signed).collect()
}
