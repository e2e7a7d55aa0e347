//! [`Wrapped`]: one line laid out by tui-textarea, which wraps it, colours it and places the caret.
//! No other module knows that crate. The text itself and its undo history are the editor's.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::widgets::Widget;
use tui_textarea::{CursorMove, CursorRenderMode, TextArea, WrapMode};
use unicode_segmentation::UnicodeSegmentation;

use crate::text::{symbol_for, visible};

/// Of a longer line only this many bytes around the cursor are shown; no screen holds more.
const WINDOW: usize = 8000;
/// Below this, each character is one cell and none combines with another.
const FIRST_COMBINING: char = '\u{300}';

pub struct Wrapped<'a> {
    /// The part of the line that is laid out, and where it begins.
    window: &'a str,
    start: usize,
    width: u16,
    /// `None` for a short line of Latin letters, which needs no layout. Most lines are such.
    area: Option<TextArea<'static>>,
    rows: u16,
}

impl<'a> Wrapped<'a> {
    /// Offsets count the bytes of `line`. `around` is the one that must be among those shown.
    pub fn new(line: &'a str, around: usize, width: u16) -> Wrapped<'a> {
        let boundary = |at: usize| (0..=at.min(line.len())).rev().find(|at| line.is_char_boundary(*at)).unwrap_or(0);
        let start = boundary((around / (WINDOW / 4)).saturating_sub(2) * (WINDOW / 4));
        let window = &line[start..boundary(start + WINDOW)];
        let width = width.max(2);
        let is_plain = |c: char| c < FIRST_COMBINING && symbol_for(c).is_none();
        if window.len() < usize::from(width) && window.chars().all(is_plain) {
            return Wrapped { window, start, width, area: None, rows: 1 };
        }
        // The blank gives the caret a cell behind a row that is just full.
        let mut area = TextArea::new(vec![format!("{} ", visible(window))]);
        area.set_wrap_mode(WrapMode::WordOrGlyph);
        area.set_cursor_render_mode(CursorRenderMode::Hidden);
        area.set_cursor_line_style(Style::new());
        Wrapped { window, start, width, rows: area.measure(width).content_rows.max(1), area: Some(area) }
    }

    pub fn rows(&self) -> u16 {
        self.rows
    }

    /// Where ranges overlap, the later style is laid over the earlier.
    fn style_at(&self, offset: usize, styles: &[(Range<usize>, Style)]) -> Style {
        let covering = styles.iter().filter(|(range, _)| range.contains(&(self.start + offset)));
        covering.fold(Style::new(), |below, (_, style)| below.patch(*style))
    }

    fn painted(&self, mut area: TextArea<'static>, styles: &[(Range<usize>, Style)]) -> TextArea<'static> {
        let shown = area.lines()[0].clone();
        let mut runs: Vec<(Range<usize>, Style)> = Vec::new();
        let mut symbols = shown.char_indices().map(|(at, _)| at);
        let mut from = symbols.next().unwrap_or(0);
        for (at, character) in self.window.grapheme_indices(true) {
            let style = self.style_at(at, styles);
            let to = symbols.nth(character.chars().count() - 1).unwrap_or(shown.len());
            match runs.last_mut() {
                Some((run, same)) if *same == style => run.end = to,
                _ => runs.push((from..to, style)),
            }
            from = to;
        }
        for (run, style) in runs {
            if style != Style::new() {
                area.custom_highlight(((0, run.start), (0, run.end)), style, 1);
            }
        }
        area
    }

    fn rendered(&self, area: &TextArea) -> Buffer {
        let mut cells = Buffer::empty(Rect::new(0, 0, self.width, self.rows));
        area.render(cells.area, &mut cells);
        cells
    }

    /// Draws the rows from `skipped` on, as many as `target` holds, with `styles` over those of `screen`.
    pub fn draw(&self, styles: &[(Range<usize>, Style)], skipped: u16, target: Rect, screen: &mut Buffer) {
        let Some(area) = &self.area else {
            for ((at, character), position) in self.window.char_indices().zip(target.positions()) {
                if let Some(cell) = screen.cell_mut(position) {
                    cell.set_char(character).set_style(self.style_at(at, styles));
                }
            }
            return;
        };
        let cells = self.rendered(&self.painted(area.clone(), styles));
        for position in target.positions() {
            let drawn = cells.cell((position.x - target.x, position.y - target.y + skipped));
            if let Some((cell, drawn)) = screen.cell_mut(position).zip(drawn) {
                let [fg, bg, underline_color] = [drawn.fg, drawn.bg, drawn.underline_color]
                    .map(|colour| (colour != Color::Reset).then_some(colour));
                cell.set_symbol(drawn.symbol()).set_style(Style {
                    fg,
                    bg,
                    underline_color,
                    ..Style::new().add_modifier(drawn.modifier)
                });
            }
        }
    }

    /// Where the character at `offset` stands.
    pub fn caret(&self, offset: usize) -> Position {
        let before = self.window.get(..offset.saturating_sub(self.start)).unwrap_or(self.window).chars().count() as u16;
        let Some(mut area) = self.area.clone() else { return Position { x: before, y: 0 } };
        area.move_cursor(CursorMove::Jump(0, before));
        self.rendered(&area);
        area.rendered_cursor_position().unwrap_or_default()
    }

    /// The offset of the character at `position`, or of the nearest before it.
    pub fn offset_at(&self, position: Position) -> usize {
        let mut offsets: Vec<usize> = self.window.grapheme_indices(true).map(|(at, _)| self.start + at).collect();
        offsets.push(self.start + self.window.len());
        let reached = offsets.partition_point(|offset| {
            let caret = self.caret(*offset);
            (caret.y, caret.x) <= (position.y, position.x)
        });
        offsets[reached.saturating_sub(1)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_counts_cells_not_characters() {
        for (line, x) in [("400 x\u{323}\u{302}y", 6), ("400 羅琴", 8), ("430 השודדים", 11), ("110 a\x1bb", 7)]
        {
            let wrapped = Wrapped::new(line, 0, 40);
            assert_eq!(wrapped.caret(line.len()), Position { x, y: 0 }, "{line}");
            assert_eq!(wrapped.offset_at(Position { x, y: 0 }), line.len());
        }
    }

    #[test]
    fn a_wide_character_that_does_not_fit_begins_the_next_row() {
        let wrapped = Wrapped::new("abc羅琴", 0, 4);
        assert_eq!(wrapped.caret(3), Position { x: 0, y: 1 });
        for offset in [0, 2, 3, 6, 9] {
            assert_eq!(wrapped.offset_at(wrapped.caret(offset)), offset);
        }
    }
}
