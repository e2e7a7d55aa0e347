//! [`Excerpts`]: each finding as a compiler shows one, with its field and the span marked.

use std::fmt::Write;
use std::ops::Range;

use anstyle::AnsiColor;
use unicode_width::UnicodeWidthStr;

use super::Checked;
use crate::format::FieldWriter;
use crate::rules::{Finding, Place, Safety, Severity};
use crate::text::{composed, text, visible};

/// A longer line is shown only around its mark, so that a field with thousands of findings is not printed
/// thousands of times.
const LONGEST_WHOLE: usize = 120;
const CONTEXT: usize = 30;
const LONGEST_MARK: usize = 60;

/// Writes the findings of one record, which come in the order of its lines.
pub struct Excerpts<'a> {
    checked: &'a Checked<'a>,
    is_coloured: bool,
    writer: Option<FieldWriter<'a>>,
    /// The last field that had to be spelled, with the place of each subfield's value.
    spelled: Option<(usize, String, Vec<Range<usize>>)>,
    /// A place in the text, and how many characters stand before it in its line.
    counted: (usize, usize),
}

/// The text before a mark, under it and behind it, as it may be shown.
fn shown(line: &str, marked: Range<usize>) -> [String; 3] {
    let parts = line.get(..marked.start).zip(line.get(marked.clone())).zip(line.get(marked.end..));
    let ((before, inside), after) = parts.unwrap_or((("", line), ""));
    let start = |text: &str, length: usize| match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    };
    let mut parts = if line.len() <= LONGEST_WHOLE || line.chars().nth(LONGEST_WHOLE).is_none() {
        [before, inside, after].map(str::to_owned)
    } else {
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((from, _)) if from > 0 => format!("…{}", &before[from..]),
            _ => before.to_owned(),
        };
        let is_cut = inside.chars().nth(LONGEST_MARK).is_some();
        [before, start(inside, LONGEST_MARK), if is_cut { String::new() } else { start(after, CONTEXT) }]
    };
    for part in &mut parts {
        *part = visible(&composed(part)).into_owned();
    }
    parts
}

impl<'a> Excerpts<'a> {
    pub fn new(checked: &'a Checked<'a>, is_coloured: bool) -> Excerpts<'a> {
        Excerpts { checked, is_coloured, writer: None, spelled: None, counted: (0, 0) }
    }

    /// The codes that switch `colour` on and off.
    fn paint(&self, colour: AnsiColor) -> (String, String) {
        if !self.is_coloured {
            return Default::default();
        }
        let style = colour.on_default().bold();
        (format!("{style}"), format!("{style:#}"))
    }

    /// The field as the file has it, or as its dialect would if the file has no lines to show, and the mark's column.
    fn source(&mut self, finding: &Finding) -> Option<([String; 3], usize)> {
        let (line, span) = finding.line.zip(finding.span)?;
        let Checked { text, format, record, .. } = self.checked;
        if format.is_lines() {
            let marked = span.start.saturating_sub(line.start)..span.end.saturating_sub(line.start);
            return Some((shown(line.of(text), marked), self.column(line.start, span.start.max(line.start))));
        }
        let Some(number) = finding.place.field().filter(|number| *number < record.fields.len()) else {
            let written = line.of(text).split_whitespace().collect::<Vec<_>>().join(" ");
            return Some((shown(&written, 0..written.len()), 1));
        };
        let (_, spelled, values) = self.spell(number);
        let marked = match finding.place {
            Place::Subfield(_, position) => values.get(position).filter(|value| !value.is_empty()).cloned(),
            _ => None,
        };
        let parts = shown(spelled, marked.unwrap_or(0..spelled.len()));
        let column = parts[0].chars().count() + 1;
        Some((parts, column))
    }

    fn column(&mut self, line_start: usize, place: usize) -> usize {
        let (from, before) =
            if (line_start..=place).contains(&self.counted.0) { self.counted } else { (line_start, 0) };
        let more = self.checked.text.get(from..place).map_or(0, |text| composed(text).chars().count());
        self.counted = (place, before + more);
        before + more + 1
    }

    fn spell(&mut self, number: usize) -> &(usize, String, Vec<Range<usize>>) {
        self.spelled.take_if(|(spelled, ..)| *spelled != number);
        self.spelled.get_or_insert_with(|| {
            let Checked { format, record, .. } = self.checked;
            let field = &record.fields[number];
            let spelled = self.writer.get_or_insert_with(|| format.dialect().field_writer(record)).line(field);
            let mut values = Vec::with_capacity(field.subfields.len());
            let mut from = 3;
            for subfield in &field.subfields {
                // Most values follow the one before; a dialect may have put one further to the front.
                let find = |from: usize| Some(from + spelled.get(from..)?.find(&subfield.value)?);
                let start = find(from).or_else(|| find(3));
                values.push(start.map_or(0..0, |start| start..start + subfield.value.len()));
                from = start.map_or(from, |start| start + subfield.value.len());
            }
            (number, spelled, values)
        })
    }

    /// Which record it is, and which command mends the finding.
    fn write_label(&self, finding: &Finding, out: &mut String) {
        let (lang, number) = (self.checked.lang, self.checked.item.piece.number);
        let _ = write!(out, "{} {number}", text!("Datensatz", "record").get(lang));
        if let Some(id) = self.checked.id {
            out.extend([" (", &visible(id), ")"]);
        }
        if let Some(fix) = &finding.fix {
            let command = if fix.safety == Safety::Safe { "fix" } else { "fix --all" };
            out.extend(["; ", text!("Korrektur", "fixed by").get(lang), ": ", command]);
        }
    }

    pub fn write(&mut self, finding: &Finding, out: &mut String) {
        let (lang, item) = (self.checked.lang, self.checked.item);
        let (level, plain) = self.paint(match finding.severity {
            Severity::Error => AnsiColor::BrightRed,
            Severity::Warning => AnsiColor::Yellow,
            Severity::Hint => AnsiColor::BrightGreen,
        });
        let (frame, _) = self.paint(AnsiColor::BrightBlue);
        let (level, frame, plain) = (&*level, &*frame, &*plain);
        let (name, message, file) = (finding.severity.name(), visible(finding.message.get(lang)), visible(item.file));
        // In a file without lines, the record's number stands for one.
        let line = self.checked.line(finding).unwrap_or(item.piece.number).to_string();
        out.extend([level, name.get(lang), "[", finding.rule.id, "]", plain, ": ", &message, "\n"]);
        let Some(([before, inside, after], column)) = self.source(finding) else {
            out.extend([frame, "-->", plain, " ", &file, ":", &line, "\n ", frame, "=", plain, " "]);
            self.write_label(finding, out);
            out.push_str("\n\n");
            return;
        };
        let gutter = &*" ".repeat(line.len());
        let (indent, marks) = (" ".repeat(before.width()), "^".repeat(inside.width().max(1)));
        out.extend([gutter, frame, "-->", plain, " ", &file, ":", &line, ":", &column.to_string(), "\n"]);
        out.extend([gutter, " ", frame, "|", plain, "\n"]);
        out.extend([frame, &line, " |", plain, " ", &before, &inside, &after, "\n"]);
        out.extend([gutter, " ", frame, "|", plain, " ", &indent, level, &marks, " "]);
        self.write_label(finding, out);
        out.extend([plain, "\n\n"]);
    }
}
