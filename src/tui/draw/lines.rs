//! Text for the screen: wrapped, cut to fit, and with nothing in it that could drive the terminal.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::Canvas;
use crate::editor::Buffer;
use crate::editor::page::{self, Tone};
use crate::text::visible;

pub type Row = Line<'static>;

pub fn span(text: &str, style: Style) -> Span<'static> {
    Span::styled(visible(text).into_owned(), style)
}

/// `text` within `width` cells, with an ellipsis if it had to be cut.
pub fn clipped(text: &str, width: usize) -> String {
    let text = visible(text);
    if text.width() <= width {
        return text.into_owned();
    }
    let mut used = 1;
    let fitting = text.graphemes(true).take_while(|character| {
        used += character.width();
        used <= width
    });
    fitting.chain((width > 0).then_some("…")).collect()
}

pub fn padded(text: &str, width: usize) -> String {
    let text = clipped(text, width);
    let blanks = " ".repeat(width.saturating_sub(text.width()));
    text + &blanks
}

/// Rows after the first are indented by `hanging`. No screen shows more than a few thousand characters of one text.
pub fn wrapped(text: &str, width: usize, hanging: usize) -> Vec<String> {
    let (text, indent): (String, String) = (text.chars().take(4000).collect(), " ".repeat(hanging.min(width / 2)));
    let options = textwrap::Options::new(width.max(4))
        .subsequent_indent(&indent)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(&visible(&text), options).into_iter().map(|row| row.into_owned()).collect()
}

/// The first row to show so that the rows `chosen` are among `height`.
pub fn scrolled(chosen: std::ops::Range<usize>, height: usize) -> usize {
    chosen.end.saturating_sub(height).min(chosen.start)
}

impl Canvas<'_> {
    pub fn put(&mut self, area: Rect, rows: impl IntoIterator<Item = Row>) {
        for (row, y) in rows.into_iter().zip(area.top()..area.bottom()) {
            self.cells.set_style(Rect { y, height: 1, ..area }, row.style);
            self.cells.set_line(area.x, y, &row, area.width);
        }
    }

    /// A part of a field with its markers coloured, and its tag if it has one.
    pub fn field_spans(&self, text: &str, has_tag: bool) -> Vec<Span<'static>> {
        let indent = text.len() - text.trim_start().len();
        let (tag, mut rest) = text.split_at_checked(if has_tag { indent + 3 } else { 0 }).unwrap_or(("", text));
        let mut spans = vec![span(tag, self.theme.tag)];
        while let Some(dollar) = rest.find('$') {
            let after = rest[dollar..].trim_start_matches('$');
            let end = rest.len() - after.len() + usize::from(after.starts_with(|c: char| c.is_ascii_alphanumeric()));
            spans.extend([span(&rest[..dollar], Style::new()), span(&rest[dollar..end], self.theme.marker)]);
            rest = &rest[end..];
        }
        spans.push(span(rest, Style::new()));
        spans
    }

    pub fn page_rows(&self, lines: &[page::Line], width: u16) -> Vec<Row> {
        let rows_of = |line: &page::Line| {
            let indent = line.text.len() - line.text.trim_start().len();
            let hanging = if line.tone == Tone::Field {
                indent + 4
            } else if matches!(line.tone, Tone::Good | Tone::Bad) {
                2
            } else {
                indent
            };
            let row = |(index, text): (usize, String)| match line.tone {
                Tone::Field => Line::from(self.field_spans(&text, index == 0)),
                tone => Line::from(span(&text, self.theme.tone(tone))),
            };
            wrapped(&line.text, usize::from(width), hanging).into_iter().enumerate().map(row).collect::<Vec<Row>>()
        };
        lines.iter().flat_map(rows_of).collect()
    }

    /// A text field of one row behind `label`. It scrolls to keep its cursor in view.
    pub fn input(&mut self, area: Rect, label: &str, buffer: &Buffer, has_caret: bool) {
        let (text, cursor) = (buffer.text(), buffer.cursor());
        let room = usize::from(area.width).saturating_sub(label.width() + 1);
        let mut used = 0;
        let fitting = text[..cursor].grapheme_indices(true).rev().take_while(|(_, character)| {
            used += visible(character).width();
            used <= room
        });
        let start = fitting.last().map_or(cursor, |(at, _)| at);
        let selected = buffer.selection().map_or(start..start, |range| range.start.max(start)..range.end.max(start));
        let parts = [
            (&text[start..selected.start], Style::new()),
            (&text[selected.clone()], self.theme.selection),
            (&text[selected.end..], Style::new()),
        ];
        self.put(
            area,
            [Line::from_iter(
                [span(label, self.theme.key)].into_iter().chain(parts.map(|(part, style)| span(part, style))),
            )],
        );
        if has_caret && !area.is_empty() {
            self.caret = Some(Position {
                x: area.x + (label.width() + visible(&text[start..cursor]).width()) as u16,
                y: area.y,
            });
        }
    }
}
