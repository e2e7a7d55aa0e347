//! The pop-ups above the panes, one shape for each [`View`].

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::{Block, Borders, Padding};

use super::Canvas;
use super::lines::{Row, span};
use crate::editor::page::{Page, Tone};
use crate::editor::{Action, Prompt, View};
use crate::text::{Text, text};

const WIDEST: u16 = 96;
/// The frame and its padding.
const MARGIN: u16 = 4;

impl Canvas<'_> {
    pub fn inner_width(within: Rect) -> u16 {
        within.width.saturating_sub(2).min(WIDEST) - MARGIN
    }

    /// Draws an empty box for `rows` rows and returns its inside.
    pub fn window(&mut self, within: Rect, title: &Text, rows: usize, at_bottom: bool) -> Rect {
        let width = Self::inner_width(within) + MARGIN;
        let height = (rows + 2).min(usize::from(within.height)) as u16;
        let spare = within.height - height;
        let area = Rect {
            x: within.x + (within.width - width) / 2,
            y: within.y + if at_bottom { spare } else { spare / 3 },
            width,
            height,
        };
        let title = span(&format!(" {} ", self.words(title)), self.theme.title);
        // A column or two of the panes beside the box would be mere fragments.
        let covered = if within.width - width <= 6 { Rect { x: within.x, width: within.width, ..area } } else { area };
        self.sketch.blank(covered, self.theme.text);
        let inner = self.sketch.frame(area, Borders::ALL, self.theme.focus, Some(title));
        Block::new().padding(Padding::horizontal(1)).inner(inner)
    }

    pub fn message_rows(&self, message: &Text, width: u16) -> Vec<Row> {
        if message.is_empty() {
            Vec::new()
        } else {
            self.page_rows(&[Tone::Plain.line(self.words(message)), Tone::Plain.line("")], width)
        }
    }

    pub fn popup(&mut self, view: View, within: Rect) {
        match view {
            View::List(list) => self.list(list, within),
            View::Page(page) => self.page(page, within),
            View::Prompt(prompt) => self.prompt(prompt, within),
            View::Waiting(message) => self.waiting(message, within),
            View::Find => self.find(within),
            View::Guide(_) => {}
        }
    }

    fn prompt(&mut self, prompt: &Prompt, within: Rect) {
        let message = self.message_rows(prompt.message(), Self::inner_width(within));
        let inner = self.window(within, prompt.title(), message.len() + 1, false);
        let [above, field] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(inner);
        self.put(above, message);
        self.input(field, "> ", prompt.answer(), true);
    }

    fn waiting(&mut self, message: &Text, within: Rect) {
        let inner = self.window(within, &text!("Bitte warten", "Please wait"), 1, false);
        self.put(inner, self.message_rows(message, Self::inner_width(within)));
    }

    fn find(&mut self, within: Rect) {
        let search = self.editor.search();
        let is_in_replacement = search.is_in_replacement();
        let inner = self.window(within, &Action::Find.label(), 2, true);
        let [first, second] = Layout::vertical([Constraint::Length(1); 2]).areas(inner);
        self.input(first, &self.words(&text!("Suchen:   ", "Find:    ")), search.wanted(), !is_in_replacement);
        self.input(second, &self.words(&text!("Ersetzen: ", "Replace: ")), search.replacement(), is_in_replacement);
    }

    fn page(&mut self, page: &Page, within: Rect) {
        let rows = self.page_rows(page.lines(), Self::inner_width(within));
        let hidden = rows.len().saturating_sub(usize::from(within.height) - 2);
        let first = page.first_row(hidden);
        let more = if first < hidden { " ↓" } else { "" };
        let inner = self.window(within, &text!("{}{more}", "{}{more}", page.title()), rows.len(), false);
        self.put(inner, rows.into_iter().skip(first));
    }
}
