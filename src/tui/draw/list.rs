//! Draws a [`List`] as a pop-up: its message, its query, the items, and the details of the selected one.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Borders;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::lines::{Row, clipped, padded, scrolled, span};
use super::{Canvas, Target};
use crate::editor::{Item, List};
use crate::text::text;

const WIDEST_SUGGESTION: usize = 64;
const MOST_ITEMS: usize = 14;
const FEWEST_ITEMS: usize = 3;

impl Canvas<'_> {
    pub fn list(&mut self, list: &List, within: Rect) {
        let width = Self::inner_width(within);
        let room = usize::from(within.height) - 2;
        let message = self.message_rows(list.message(), width);
        let details = match list.current() {
            Some(item) => self.page_rows(&item.details[..item.details.len().min(room)], width),
            None => Vec::new(),
        };
        // The box keeps its size while the selection moves.
        let most_details = list.items().iter().take(200).map(|item| item.details.len()).max().unwrap_or(0);
        // A preview is worth more than a long list: it has to show whole lines.
        let whole_preview = details.len().min(room.saturating_sub(message.len() + 1 + FEWEST_ITEMS));
        let detail_room = if list.query().is_some() {
            room / 2
        } else if list.has_ticks() {
            whole_preview.max(room / 4)
        } else {
            let beside_items = room.saturating_sub(message.len() + 2 + list.items().len().min(MOST_ITEMS));
            whole_preview.max(room / 2).max(beside_items)
        };
        let detail_rows = if most_details == 0 { 0 } else { 1 + details.len().max(most_details + 1).min(detail_room) };
        let query_rows = usize::from(list.query().is_some());
        let head_rows = message.len() + query_rows;
        let most_items = if detail_rows > 0 && !list.has_ticks() { MOST_ITEMS } else { room };
        let wanted = if list.is_open_ended() { MOST_ITEMS } else { list.items().len().min(most_items) };
        let item_rows = wanted.min(room.saturating_sub(head_rows + detail_rows)).max(1);
        let shown = list.shown_count();
        let title = if list.is_growing() {
            text!("{} ({shown}…)", "{} ({shown}…)", list.title())
        } else if shown > item_rows {
            text!("{} ({shown})", "{} ({shown})", list.title())
        } else {
            list.title().clone()
        };
        let inner = self.window(within, &title, head_rows + item_rows + detail_rows, false);
        let rows = |count: usize| Constraint::Length(count as u16);
        let [above, query, items, below] =
            Layout::vertical([rows(message.len()), rows(query_rows), rows(item_rows), Constraint::Fill(1)])
                .areas(inner);
        self.put(above, message);
        if let Some(buffer) = list.query() {
            self.input(query, "> ", buffer, true);
        }
        self.items(list, items);
        let divider = Line::from(span(&"─".repeat(usize::from(width)), self.theme.border));
        self.put(below, [divider].into_iter().chain(details));
    }

    /// Below the cursor's field, or above it where there is more room.
    pub fn suggestions(&mut self, within: Rect) {
        let suggestions = self.editor.suggestions();
        let Some((list, caret)) = suggestions.list().zip(self.sketch.caret) else { return };
        let Some((field, _)) = self.targets.iter().find(|(area, _)| area.contains(caret)) else { return };
        let widest = |part: fn(&Item) -> &str| list.shown_from(0).map(|item| part(item).width()).max().unwrap_or(0);
        let wanted = widest(|item| &item.key) + widest(|item| &item.label) + widest(Item::shown_note) + 8;
        let width = wanted.min(WIDEST_SUGGESTION).min(usize::from(within.width)) as u16;
        let (above, below) = (field.top() - within.top(), within.bottom() - field.bottom());
        let height = (list.shown_count() as u16 + 2).min(above.max(below));
        let y = if below >= height { field.bottom() } else { field.top() - height };
        // The names stand under what was typed.
        let x =
            caret.x.saturating_sub(suggestions.typed().min(usize::from(width)) as u16 + 3).min(within.right() - width);
        let area = Rect { x, y, width, height };
        self.sketch.blank(area, self.theme.text);
        let inner = self.sketch.frame(area, Borders::ALL, self.theme.focus, None);
        self.items(list, inner);
    }

    fn items(&mut self, list: &List, area: Rect) {
        if list.shown_count() == 0 && !list.is_growing() {
            self.put_words(area, &text!("Kein Treffer", "No match"), self.theme.dim);
            return;
        }
        let height = usize::from(area.height);
        let width = usize::from(area.width).saturating_sub(2);
        let in_view = list.selected()..(list.selected() + 1 + height / 3).min(list.shown_count());
        let first = scrolled(in_view, height);
        let items: Vec<&Item> = list.shown_from(first).take(height).collect();
        let widest_key = items.iter().map(|item| item.key.width()).max().unwrap_or(0);
        let key_width = if widest_key == 0 { 0 } else { (widest_key + 2).min(width / 2) };
        for (offset, (item, marks)) in items.iter().zip(list.marks(&items)).enumerate() {
            let row = first + offset;
            let place = Rect { y: area.y + offset as u16, height: 1, ..area };
            self.put(place, [self.item_row(item, &marks, row == list.selected(), key_width, width - key_width)]);
            self.targets.push((place, Target::Item(row)));
        }
    }

    /// `width` is for the label and the note together.
    fn item_row(&self, item: &Item, marks: &[Vec<u32>; 2], is_selected: bool, key_width: usize, width: usize) -> Row {
        let [key_marks, label_marks] = marks;
        // A dimmed item also gets a dot, for those who cannot see colours.
        let (sign, key_style, style) = if is_selected {
            ("▸ ", Style::new(), Style::new())
        } else if item.dimmed {
            ("· ", self.theme.dim, self.theme.dim)
        } else {
            ("  ", self.theme.key, Style::new())
        };
        let note = clipped(item.shown_note(), width / 2);
        let mut spans = vec![span(sign, style)];
        spans.extend(self.marked(&item.key, key_width, key_marks, key_style));
        spans.extend(self.marked(&item.label, width.saturating_sub(note.width() + 1), label_marks, style));
        spans.push(span(&format!(" {note}"), if is_selected { style } else { self.theme.dim }));
        Line::from(spans).style(if is_selected { self.theme.selected } else { Style::new() })
    }

    /// `text` in `width` cells, with the characters at `marks` set off.
    fn marked(&self, text: &str, width: usize, marks: &[u32], style: Style) -> Vec<Span<'static>> {
        let mut spans = Vec::new();
        for (position, character) in (0..).zip(padded(text, width).graphemes(true)) {
            spans
                .push(span(character, if marks.contains(&position) { style.patch(self.theme.matched) } else { style }));
        }
        spans
    }
}
