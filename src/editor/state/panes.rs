//! [`Panes`]: which pane has the focus, what is chosen in it, and the second view of the record.

use std::collections::BTreeSet;

use super::{Context, Document};
use crate::format::Format;
use crate::rules::Finding;
use crate::variants::Offer;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pane {
    #[default]
    Record,
    Findings,
    Variants,
}

#[derive(Default)]
pub struct Panes {
    focused: Pane,
    row: usize,
    /// Rows of the variants.
    marked: BTreeSet<usize>,
    preview: Option<Format>,
}

impl Panes {
    pub fn focused(&self) -> Pane {
        self.focused
    }

    /// The selected row of the findings or variants, whichever has the focus.
    pub fn row(&self) -> usize {
        self.row
    }

    pub fn is_marked(&self, row: usize) -> bool {
        self.marked.contains(&row)
    }

    /// The marked variants are chosen, or else the selected one.
    pub fn is_chosen(&self, row: usize) -> bool {
        if self.marked.is_empty() { row == self.row } else { self.is_marked(row) }
    }

    /// The format in which the record is shown a second time.
    pub fn preview(&self) -> Option<Format> {
        self.preview
    }

    pub fn set_preview(&mut self, format: Option<Format>) {
        self.preview = format;
    }

    pub fn focus_record(&mut self) {
        self.focused = Pane::Record;
    }

    pub fn focus(&mut self, pane: Pane, document: &Document) {
        self.focused = pane;
        self.row = if pane == Pane::Findings { document.first_finding_here().unwrap_or(0) } else { 0 };
    }

    fn last_row(&self, document: &Document) -> usize {
        let rows = if self.focused == Pane::Variants { document.offers().len() } else { document.findings().len() };
        rows.saturating_sub(1)
    }

    /// The cursor goes along to a finding's place.
    pub fn choose_row(&mut self, row: usize, document: &mut Document) {
        self.row = row.min(self.last_row(document));
        if let Some(span) = self.chosen_finding(document).and_then(|finding| finding.span) {
            document.move_cursor(span.start, false);
        }
    }

    pub fn show_finding(&mut self, row: usize, document: &mut Document) {
        self.focused = Pane::Findings;
        self.choose_row(row, document);
    }

    /// Marks or unmarks the selected variant, and goes on to the next.
    pub fn toggle_mark(&mut self) {
        if !self.marked.remove(&self.row) {
            self.marked.insert(self.row);
        }
        self.row += 1;
    }

    pub fn chosen_finding<'a>(&self, document: &'a Document) -> Option<&'a Finding> {
        if self.focused == Pane::Findings { document.findings().get(self.row) } else { None }
    }

    pub fn chosen_offer<'a>(&self, document: &'a Document) -> Option<&'a Offer> {
        if self.focused == Pane::Variants { document.offers().get(self.row) } else { None }
    }

    /// The chosen finding, or else those on the cursor's line.
    pub fn findings_in_focus<'a>(&self, document: &'a Document) -> Vec<&'a Finding> {
        match self.chosen_finding(document) {
            Some(chosen) => vec![chosen],
            None => document.findings_here().collect(),
        }
    }

    /// Brings findings and variants up to date with the text.
    pub fn settle(&mut self, document: &mut Document, context: &Context) {
        if document.analyse(context) {
            self.marked.clear();
        }
        self.row = self.row.min(self.last_row(document));
    }
}
