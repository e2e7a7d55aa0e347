//! [`LossReport`]: each kind of loss once, with its count and its first case as the user's file has it.

use std::sync::Arc;

use crate::format::formats::Format;
use crate::format::syntax::{Dialect, Loss, Losses, RawField, TaggedLine, pica_plus, tagged};

use crate::record::Span;
use crate::text::{Text, composed, text};

const LONGEST_QUOTE: usize = 70;

/// The record that was converted, and its format. `None` for one that was made rather than read.
pub type Original<'a> = Option<(&'a str, Format)>;

#[derive(Default)]
pub struct LossReport {
    kinds: Vec<Counted>,
}

struct Counted {
    loss: Loss,
    /// The record that it first befell. Each batch has a first case and only one is told, so it is quoted late.
    original: Option<(Arc<str>, Format)>,
    count: u64,
    first_record: String,
}

fn is_same_kind(a: &Loss, b: &Loss) -> bool {
    a.field.as_ref().map(|(tag, _)| tag) == b.field.as_ref().map(|(tag, _)| tag)
        && a.what.as_ref().map(|what| &what.en) == b.what.as_ref().map(|what| &what.en)
}

fn as_line(format: Format, field: &RawField) -> String {
    if format.dialect() != Dialect::Pica3 {
        return tagged::line(format.dialect(), field);
    }
    let mut line = String::new();
    pica_plus::write_plain_field(field, '$', &mut line, &mut Vec::new());
    line
}

/// The tag of the field at `span`, and that field as a line.
fn written((text, format): (&str, Format), span: Span) -> Option<(Option<String>, String)> {
    if span.is_empty() {
        return None;
    }
    if format.is_dialect() {
        let line = span.of(text).trim();
        return Some((TaggedLine::of(line).map(|line| line.tag.to_owned()), line.to_owned()));
    }
    let field = format.read_raw(text).ok()?.fields.into_iter().find(|field| field.span == span)?;
    let line = if format.is_lines() { span.of(text).to_owned() } else { as_line(format, &field) };
    Some((Some(field.tag.into_owned()), line))
}

fn shortened(line: &str) -> String {
    let line = composed(line);
    match line.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line.into_owned(),
    }
}

impl Loss {
    fn name_and_quote(&self, original: Original) -> (Text, Option<String>) {
        let found = original.zip(self.field.as_ref()).and_then(|(original, (_, span))| written(original, *span));
        let (tag, line) = match found {
            Some((tag, line)) => (tag, Some(line)),
            None => (self.field.as_ref().map(|(tag, _)| tag.clone()), None),
        };
        let name = match (tag, &self.what) {
            (Some(tag), Some(what)) => text!("in Feld {tag} {}", "in field {tag}, {}", what),
            (Some(tag), None) => text!("Feld {tag}", "field {tag}"),
            (None, Some(what)) => what.clone(),
            (None, None) => text!("eine Angabe der Kopfzeile", "a part of the header"),
        };
        (name, self.value.as_ref().or(line.as_ref()).map(|quote| shortened(quote)))
    }

    pub fn told(&self, original: Original) -> Text {
        match self.name_and_quote(original) {
            (name, Some(quote)) => text!("{}: „{quote}“", "{}: \"{quote}\"", name),
            (name, None) => name,
        }
    }
}

impl LossReport {
    /// For a single record: each kind of loss with its first case.
    pub fn of_one(losses: Losses, original: Original) -> Vec<Text> {
        let mut report = LossReport::default();
        report.add(losses, original, String::new);
        report.kinds.iter().map(|counted| counted.loss.told(original)).collect()
    }

    fn known(&mut self, loss: &Loss) -> Option<&mut Counted> {
        self.kinds.iter_mut().find(|known| is_same_kind(&known.loss, loss))
    }

    pub fn add(&mut self, losses: Losses, original: Original, record: impl Fn() -> String) {
        let mut kept: Option<(Arc<str>, Format)> = None;
        for loss in losses {
            if let Some(known) = self.known(&loss) {
                known.count += 1;
            } else {
                kept = kept.or_else(|| original.map(|(text, format)| (text.into(), format)));
                self.kinds.push(Counted { loss, original: kept.clone(), count: 1, first_record: record() });
            }
        }
    }

    pub fn merge(&mut self, later: LossReport) {
        for counted in later.kinds {
            match self.known(&counted.loss) {
                Some(known) => known.count += counted.count,
                None => self.kinds.push(counted),
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    pub fn lines(&self) -> impl Iterator<Item = Text> {
        self.kinds.iter().map(|Counted { loss, original, count, first_record }| {
            let (name, quote) = loss.name_and_quote(original.as_ref().map(|(text, format)| (&**text, *format)));
            let quote = quote.as_ref().map(|quote| text!(": „{quote}“", ": \"{quote}\"")).unwrap_or_default();
            text!(
                "nicht übertragen: {} ({count}×, zuerst in Datensatz {first_record}{})",
                "not carried over: {} ({count}×, first in record {first_record}{})",
                name,
                quote
            )
        })
    }
}
