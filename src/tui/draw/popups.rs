//! The pop-ups above the panes.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Clear, Padding, Widget};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::lines::{Row, clipped, padded, scrolled, span};
use super::{Canvas, Target};
use crate::editor::page::{Page, Tone};
use crate::editor::{Layer, Picker};
use crate::text::{Text, text};

const WIDEST: u16 = 96;
const MOST_ITEMS: usize = 14;
/// The frame and its padding.
const MARGIN: u16 = 4;

impl Canvas<'_> {
    fn inner_width(within: Rect) -> u16 {
        within.width.saturating_sub(2).min(WIDEST) - MARGIN
    }

    /// Draws an empty box for `rows` rows and returns its inside.
    fn window(&mut self, within: Rect, title: &Text, rows: usize, at_bottom: bool) -> Rect {
        let (width, height) = (Self::inner_width(within) + MARGIN, (rows + 2).min(usize::from(within.height)) as u16);
        let spare = within.height - height;
        let area = Rect {
            x: within.x + (within.width - width) / 2,
            y: within.y + if at_bottom { spare } else { spare / 3 },
            width,
            height,
        };
        let title = span(&format!(" {} ", self.words(title)), self.theme.title);
        let block = Block::bordered()
            .border_style(self.theme.focus)
            .style(self.theme.text)
            .padding(Padding::horizontal(1))
            .title(title);
        let inner = block.inner(area);
        // A column or two of the panes beside the box would be mere fragments.
        let covered = if within.width - width <= 6 { Rect { x: within.x, width: within.width, ..area } } else { area };
        Clear.render(covered, self.cells);
        self.cells.set_style(covered, self.theme.text);
        block.render(area, self.cells);
        inner
    }

    fn message_rows(&self, message: &Text, width: u16) -> Vec<Row> {
        if message.is_empty() {
            Vec::new()
        } else {
            self.page_rows(&[Tone::Plain.line(self.words(message)), Tone::Plain.line("")], width)
        }
    }

    pub fn popup(&mut self, layer: &Layer, within: Rect) {
        let width = Self::inner_width(within);
        match layer {
            Layer::Picker(picker) => self.picker(picker, within),
            Layer::Page(page) => self.page(page, within),
            Layer::Prompt(prompt) => {
                let message = self.message_rows(&prompt.message, width);
                let inner = self.window(within, &prompt.title, message.len() + 1, false);
                let [above, field] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(inner);
                self.put(above, message);
                self.input(field, "> ", &prompt.answer, true);
            }
            Layer::Waiting(waiting) => {
                let inner = self.window(within, &text!("Bitte warten", "Please wait"), 1, false);
                self.put(inner, self.message_rows(&waiting.message, width));
            }
            Layer::Find => {
                let search = &self.editor.search;
                let inner = self.window(within, &crate::editor::Action::Find.label(), 2, true);
                let [first, second] = Layout::vertical([Constraint::Length(1); 2]).areas(inner);
                self.input(
                    first,
                    &self.words(&text!("Suchen:   ", "Find:    ")),
                    &search.wanted,
                    !search.in_replacement,
                );
                self.input(
                    second,
                    &self.words(&text!("Ersetzen: ", "Replace: ")),
                    &search.replacement,
                    search.in_replacement,
                );
            }
            Layer::Guide(_) => {}
        }
    }

    fn page(&mut self, page: &Page, within: Rect) {
        let rows = self.page_rows(&page.lines, Self::inner_width(within));
        let hidden = rows.len().saturating_sub(usize::from(within.height) - 2);
        page.scroll.set(page.scroll.get().min(hidden));
        let more = if page.scroll.get() < hidden { " ↓" } else { "" };
        let inner = self.window(within, &text!("{}{more}", "{}{more}", page.title), rows.len(), false);
        self.put(inner, rows.into_iter().skip(page.scroll.get()));
    }

    /// `text` in `width` cells, with the characters at `marks` set off.
    fn marked(&self, text: &str, width: usize, marks: &[u32], style: Style) -> Vec<Span<'static>> {
        let style_at =
            |index: usize| if marks.contains(&(index as u32)) { style.patch(self.theme.matched) } else { style };
        padded(text, width)
            .graphemes(true)
            .enumerate()
            .map(|(index, character)| span(character, style_at(index)))
            .collect()
    }

    fn picker(&mut self, picker: &Picker, within: Rect) {
        let (width, room) = (Self::inner_width(within), usize::from(within.height) - 2);
        let message = self.message_rows(&picker.message, width);
        let details = picker
            .current()
            .map(|item| self.page_rows(&item.details[..item.details.len().min(room)], width))
            .unwrap_or_default();
        // The box keeps its size while the selection moves.
        let is_open_ended = picker.source.is_some() || picker.feed.is_some();
        let most_details = picker.items.iter().take(200).map(|item| item.details.len()).max().unwrap_or(0);
        let detail_rows = if most_details == 0 { 0 } else { 1 + details.len().max(most_details + 1).min(room / 2) };
        let head_rows = message.len() + usize::from(picker.query.is_some());
        let wanted = if is_open_ended {
            MOST_ITEMS
        } else {
            picker.items.len().max(1).min(if detail_rows > 0 { MOST_ITEMS } else { room })
        };
        let item_rows = wanted.min(room.saturating_sub(head_rows + detail_rows)).max(1);
        let (shown, busy) = (picker.shown.len(), if picker.feed.is_some() { "…" } else { "" });
        let title = if shown > item_rows || picker.feed.is_some() {
            text!("{} ({shown}{busy})", "{} ({shown}{busy})", picker.title)
        } else {
            picker.title.clone()
        };
        let inner = self.window(within, &title, head_rows + item_rows + detail_rows, false);
        let heights = [message.len(), head_rows - message.len(), item_rows].map(|rows| Constraint::Length(rows as u16));
        let [above, query, list, below] =
            Layout::vertical([heights[0], heights[1], heights[2], Constraint::Fill(1)]).areas(inner);
        self.put(above, message);
        picker.query.iter().for_each(|buffer| self.input(query, "> ", buffer, true));
        self.items(picker, list);
        self.put(
            below,
            [Line::from(span(&"─".repeat(usize::from(width)), self.theme.border))].into_iter().chain(details),
        );
    }

    fn items(&mut self, picker: &Picker, area: Rect) {
        if picker.shown.is_empty() && picker.feed.is_none() {
            return self.put(area, [Line::from(span(&self.words(&text!("Kein Treffer", "No match")), self.theme.dim))]);
        }
        let (height, width) = (usize::from(area.height), usize::from(area.width).saturating_sub(2));
        let first = scrolled(picker.selected..(picker.selected + 1 + height / 3).min(picker.shown.len()), height);
        let items: Vec<_> = picker.shown.iter().skip(first).take(height).map(|index| &picker.items[*index]).collect();
        let key_width = items
            .iter()
            .map(|item| item.key.width())
            .max()
            .filter(|widest| *widest > 0)
            .map_or(0, |widest| (widest + 2).min(width / 2));
        for (row, (item, [key_marks, label_marks])) in
            (first..).zip(items.iter().zip(picker.marks(items.iter().copied())))
        {
            let is_selected = row == picker.selected;
            let (key_style, style) = match () {
                () if is_selected => (Style::new(), Style::new()),
                () if item.dimmed => (self.theme.dim, self.theme.dim),
                () => (self.theme.key, Style::new()),
            };
            let note = clipped(&item.note, (width - key_width) / 2);
            let label =
                self.marked(&item.label, (width - key_width).saturating_sub(note.width() + 1), &label_marks, style);
            // What does not fit here is told by a dot too, not by its colour alone.
            let sign = span(
                if is_selected {
                    "▸ "
                } else if item.dimmed {
                    "· "
                } else {
                    "  "
                },
                style,
            );
            let note = span(&format!(" {note}"), if is_selected { style } else { self.theme.dim });
            let line = Line::from_iter(
                [sign]
                    .into_iter()
                    .chain(self.marked(&item.key, key_width, &key_marks, key_style))
                    .chain(label)
                    .chain([note]),
            );
            let place = Rect { y: area.y + (row - first) as u16, height: 1, ..area };
            self.put(place, [if is_selected { line.style(self.theme.selected) } else { line }]);
            self.targets.push((place, Target::Item(row)));
        }
    }
}
