//! The record pane: coloured fields that wrap, with signs, labels and the meaning of codes beside them.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::Line;

use super::lines::{clipped, padded, span};
use super::{Canvas, Target};
use crate::editor::page::Tone;
use crate::editor::{Layer, Pane};
use crate::record::{Field, Span};
use crate::rules::Finding;
use crate::schema::{self, CodeList};
use crate::text::{Text, text};
use crate::tui::text_area::Wrapped;

const SIGN_WIDTH: u16 = 2;
const LABEL_WIDTH: u16 = 14;

/// The codes on a line with their places and labels.
fn codes<'a>(fields: &'a [&Field], line: Span) -> impl Iterator<Item = (Span, &'static Text)> + 'a {
    let subfields = fields.iter().flat_map(|field| field.subfields.iter().map(move |subfield| (field.tag, subfield)));
    let on_line = subfields
        .filter(move |(_, subfield)| subfield.known && line.touches(subfield.span.start) && !subfield.span.is_empty());
    on_line.filter_map(|(tag, subfield)| {
        Some((subfield.span, &CodeList::of(tag, subfield.code)?.get(&subfield.value)?.label))
    })
}

impl Canvas<'_> {
    fn styles(&self, line: Span, fields: &[&Field], findings: &[&Finding]) -> Vec<(Range<usize>, Style)> {
        let (document, theme) = (&self.editor.document, self.theme);
        let within = |span: Span| span.start.saturating_sub(line.start)..span.end.saturating_sub(line.start);
        let mut styles: Vec<(Range<usize>, Style)> =
            codes(fields, line).map(|(span, _)| (within(span), theme.code)).collect();
        styles
            .extend(fields.iter().filter_map(|field| field.link.as_ref()).map(|link| (within(link.span), theme.link)));
        if let Some((tag, markers)) = document.dialect().anatomy(line.of(document.buffer.text())) {
            styles.extend(
                [(tag.range(), theme.tag)]
                    .into_iter()
                    .chain(markers.into_iter().take(500).map(|marker| (marker.range(), theme.marker))),
            );
        }
        for (finding, span) in findings.iter().rev().take(50).filter_map(|finding| Some((finding, finding.span?))) {
            // Only a part of a line takes the finding's colour; a whole line keeps its own.
            let colour = theme.severity(finding.severity).fg.filter(|_| span != line);
            styles.push((within(span), Style { fg: colour, ..Style::new() }.add_modifier(Modifier::UNDERLINED)));
        }
        styles.extend(
            document.buffer.selection().map(|range| (within(Span::new(range.start, range.end)), theme.selection)),
        );
        styles
    }

    /// Returns the width that the text has.
    pub fn record(&mut self, area: Rect, top: &mut usize) -> u16 {
        let (editor, document) = (self.editor, &self.editor.document);
        let area = self.frame(area, &text!("Satz", "Record"), editor.pane == Pane::Record);
        if let Err(cause) = &document.view {
            let message = text!(
                "Dieser Satz lässt sich nicht lesen: {}. Beim Speichern bleibt er, wie er ist.",
                "This record cannot be read: {}. Saving leaves it as it is.",
                cause
            );
            self.put(area, self.page_rows(&[Tone::Bad.line(self.words(&message))], area.width));
            return 0;
        }
        let gutter = SIGN_WIDTH + if self.is_wide { LABEL_WIDTH } else { 0 };
        let (text, cursor, width) =
            (document.buffer.text(), document.buffer.cursor(), area.width.saturating_sub(gutter));
        let lines: Vec<Span> = text
            .split('\n')
            .scan(0, |start, line| {
                Some(Span::new(*start, std::mem::replace(start, *start + line.len() + 1) + line.len()))
            })
            .collect();
        let current = lines.partition_point(|line| line.end < cursor);
        let around = |index: usize| if index == current { cursor - lines[index].start } else { 0 };
        let wrap = |index: usize| Wrapped::new(lines[index].of(text), around(index), width);
        let caret = wrap(current).caret(around(current));
        // The earliest first line that keeps the cursor in view, and the latest that leaves no row unused.
        let first_within = |last: usize, mut rows: u16| {
            (0..last)
                .rev()
                .take_while(|index| rows.checked_sub(wrap(*index).rows()).inspect(|left| rows = *left).is_some())
                .last()
                .unwrap_or(last)
        };
        let lowest =
            if *top + usize::from(area.height) > lines.len() { first_within(lines.len(), area.height) } else { *top };
        *top = (*top).min(lowest).min(current).max(first_within(current, area.height.saturating_sub(caret.y + 1)));
        let mut y = area.y;
        for (index, line) in lines.iter().copied().enumerate().skip(*top) {
            let wrapped = wrap(index);
            let skipped = if index == current { (caret.y + 1).saturating_sub(area.height) } else { 0 };
            let rows = Rect { y, height: wrapped.rows().saturating_sub(skipped).min(area.bottom() - y), ..area };
            if rows.is_empty() {
                break;
            }
            let target = Rect { x: area.x + gutter, width, ..rows };
            self.field(line, &wrapped, skipped, rows, target);
            self.targets.push((rows, Target::Field { start: line.start, around: around(index), skipped }));
            if index == current
                && editor.pane == Pane::Record
                && editor.layers.iter().all(|layer| matches!(layer, Layer::Find))
            {
                self.caret = Some(Position { x: target.x + caret.x, y: y + caret.y - skipped });
            }
            y = rows.bottom();
        }
        width
    }

    fn field(&mut self, line: Span, wrapped: &Wrapped, skipped: u16, rows: Rect, target: Rect) {
        let analysis = &self.editor.document.analysis;
        let fields: Vec<&Field> = analysis
            .record
            .fields
            .iter()
            .filter(|field| !line.is_empty() && field.spans().any(|span| span == line))
            .collect();
        let findings: Vec<&Finding> = analysis.findings.iter().filter(|finding| finding.line == Some(line)).collect();
        let sign = findings.first().map_or_else(
            || span("  ", Style::new()),
            |finding| span(&format!("{} ", finding.severity.sign()), self.theme.severity(finding.severity)),
        );
        let label = fields
            .last()
            .and_then(|field| schema::field(field.tag))
            .filter(|_| self.is_wide)
            .map(|def| self.words(&def.short))
            .unwrap_or_default();
        self.put(
            Rect { width: target.x - rows.x, height: 1, ..rows },
            [Line::from(vec![sign, span(&padded(&label, usize::from(LABEL_WIDTH)), self.theme.dim)])],
        );
        wrapped.draw(&self.styles(line, &fields, &findings), skipped, target, self.cells);
        let meanings: Vec<String> = codes(&fields, line).take(8).map(|(_, label)| self.words(label)).collect();
        let end = (!meanings.is_empty())
            .then(|| wrapped.caret(line.range().len()))
            .filter(|end| end.y.checked_sub(skipped).is_some_and(|row| row < target.height));
        if let Some(end) = end {
            // Short codes have their meanings in one column.
            let x = (end.x + 2).max(16).min(target.width);
            let room = Rect { x: target.x + x, y: target.y + end.y - skipped, width: target.width - x, height: 1 };
            self.put(
                room,
                (room.width > 5)
                    .then(|| Line::from(span(&clipped(&meanings.join("; "), usize::from(room.width)), self.theme.dim))),
            );
        }
    }
}
