//! The record pane: coloured [`Field`]s that wrap, with signs, labels and the meaning of codes beside them.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::Line;

use super::lines::{clipped, padded, span};
use super::{Canvas, Target};
use crate::editor::Pane;
use crate::editor::page::Tone;
use crate::record::{Field, Span};
use crate::rules::Finding;
use crate::schema::{self, CodeList};
use crate::text::{Text, text};
use crate::tui::text_area::Wrapped;

const SIGN_WIDTH: u16 = 2;
const LABEL_WIDTH: u16 = 14;

/// The codes on a line with their places and labels.
fn codes(fields: &[&Field], line: Span) -> Vec<(Span, &'static Text)> {
    let mut codes = Vec::new();
    for field in fields {
        for subfield in &field.subfields {
            let is_on_line = line.touches(subfield.span.start) && !subfield.span.is_empty();
            if subfield.known
                && is_on_line
                && let Some(list) = CodeList::of(field.tag, subfield.code)
                && let Some(code) = list.get(&subfield.value)
            {
                codes.push((subfield.span, &code.label));
            }
        }
    }
    codes
}

fn line_spans(text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut start = 0;
    for line in text.split('\n') {
        spans.push(Span::new(start, start + line.len()));
        start += line.len() + 1;
    }
    spans
}

impl Canvas<'_> {
    fn styles(&self, line: Span, fields: &[&Field], findings: &[&Finding]) -> Vec<(Range<usize>, Style)> {
        let document = self.editor.document();
        let theme = self.theme;
        let within = |span: Span| span.start.saturating_sub(line.start)..span.end.saturating_sub(line.start);
        let mut styles = Vec::new();
        for (span, _) in codes(fields, line) {
            styles.push((within(span), theme.code));
        }
        for link in fields.iter().filter_map(|field| field.link.as_ref()) {
            styles.push((within(link.span), theme.link));
        }
        if let Some((tag, markers)) = document.dialect().anatomy(line.of(document.text())) {
            styles.push((tag.range(), theme.tag));
            styles.extend(markers.into_iter().take(500).map(|marker| (marker.range(), theme.marker)));
        }
        for finding in findings.iter().rev().take(50) {
            let Some(span) = finding.span else { continue };
            let underline_color = theme.severity(finding.severity).fg;
            styles.push((within(span), Style { underline_color, ..Style::new() }.add_modifier(Modifier::UNDERLINED)));
        }
        if let Some(range) = document.buffer().selection() {
            styles.push((within(Span::new(range.start, range.end)), theme.selection));
        }
        styles
    }

    /// Returns the width that the text has.
    pub fn record(&mut self, area: Rect, top: &mut usize) -> u16 {
        let document = self.editor.document();
        let has_focus = self.editor.panes().focused() == Pane::Record;
        let area = self.frame(area, &text!("Datensatz", "Record"), has_focus);
        if let Err(cause) = document.view() {
            let message = text!(
                "Dieser Datensatz lässt sich nicht lesen: {}. Beim Speichern bleibt er, wie er ist.",
                "This record cannot be read: {}. Saving leaves it as it is.",
                cause
            );
            self.put(area, self.page_rows(&[Tone::Bad.line(self.words(&message))], area.width));
            return 0;
        }
        let gutter = SIGN_WIDTH + if self.is_wide { LABEL_WIDTH } else { 0 };
        let width = area.width.saturating_sub(gutter);
        let text = document.text();
        let cursor = document.buffer().cursor();
        let lines = line_spans(text);
        let current = lines.partition_point(|line| line.end < cursor);
        let around = |number: usize| if number == current { cursor - lines[number].start } else { 0 };
        let wrap = |number: usize| Wrapped::new(lines[number].of(text), around(number), width);
        let caret = wrap(current).caret(around(current));
        // The earliest first line that keeps the cursor in view, and the latest that leaves no row unused.
        let first_within = |last: usize, mut rows: u16| {
            let mut first = last;
            while first > 0
                && let Some(left) = rows.checked_sub(wrap(first - 1).rows())
            {
                rows = left;
                first -= 1;
            }
            first
        };
        let lowest =
            if *top + usize::from(area.height) > lines.len() { first_within(lines.len(), area.height) } else { *top };
        *top = (*top).min(lowest).min(current).max(first_within(current, area.height.saturating_sub(caret.y + 1)));
        let mut y = area.y;
        for (number, line) in lines.iter().copied().enumerate().skip(*top) {
            let wrapped = wrap(number);
            let skipped = if number == current { (caret.y + 1).saturating_sub(area.height) } else { 0 };
            let rows = Rect { y, height: wrapped.rows().saturating_sub(skipped).min(area.bottom() - y), ..area };
            if rows.is_empty() {
                break;
            }
            let target = Rect { x: area.x + gutter, width, ..rows };
            self.field(line, &wrapped, skipped, rows, target);
            self.targets.push((rows, Target::Field { start: line.start, around: around(number), skipped }));
            if number == current && has_focus {
                self.caret = Some(Position { x: target.x + caret.x, y: y + caret.y - skipped });
            }
            y = rows.bottom();
        }
        width
    }

    fn field(&mut self, line: Span, wrapped: &Wrapped, skipped: u16, rows: Rect, target: Rect) {
        let document = self.editor.document();
        let is_on_line = |field: &&Field| !line.is_empty() && field.spans().any(|span| span == line);
        let fields: Vec<&Field> = document.record().fields.iter().filter(is_on_line).collect();
        let findings: Vec<&Finding> = document.findings().iter().filter(|finding| finding.line == Some(line)).collect();
        self.gutter(&fields, &findings, Rect { width: target.x - rows.x, height: 1, ..rows });
        wrapped.draw(&self.styles(line, &fields, &findings), skipped, target, self.cells);
        let meanings: Vec<String> = codes(&fields, line).iter().take(8).map(|(_, label)| self.words(label)).collect();
        if meanings.is_empty() {
            return;
        }
        let end = wrapped.caret(line.range().len());
        // Short codes have their meanings in one column.
        let x = (end.x + 2).max(16).min(target.width);
        let width = target.width - x;
        if let Some(row) = end.y.checked_sub(skipped)
            && row < target.height
            && width > 5
        {
            let room = Rect { x: target.x + x, y: target.y + row, width, height: 1 };
            self.put(room, [Line::from(span(&clipped(&meanings.join("; "), usize::from(width)), self.theme.dim))]);
        }
    }

    /// The sign of the line's first finding and, where there is room, the field's label.
    fn gutter(&mut self, fields: &[&Field], findings: &[&Finding], area: Rect) {
        let sign = match findings.first() {
            Some(finding) => span(&format!("{} ", finding.severity.sign()), self.theme.severity(finding.severity)),
            None => span("  ", Style::new()),
        };
        let label = match fields.last().and_then(|field| schema::field(field.tag)) {
            Some(def) if self.is_wide => self.words(&def.short),
            _ => String::new(),
        };
        self.put(area, [Line::from(vec![sign, span(&padded(&label, usize::from(LABEL_WIDTH)), self.theme.dim)])]);
    }
}
