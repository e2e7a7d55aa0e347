//! Input to the three panes: typing in the record, and choosing among findings and variants.

use crate::editor::{Action, Editor, Input, Pane};
use crate::record::Edit;
use crate::rules::Finding;
use crate::text::{composed, text};
use crate::variants::Rank;

impl Editor {
    pub(in crate::editor) fn pane_input(&mut self, input: Input) {
        match (self.pane, input) {
            (Pane::Findings | Pane::Variants, Input::Action(action @ (Action::Up | Action::Down))) => {
                self.choose_row(self.row.saturating_add_signed(if action == Action::Up { -1 } else { 1 }));
            }
            (Pane::Findings, Input::Action(Action::Enter)) => self.focus(Pane::Record),
            (Pane::Variants, Input::Action(Action::Enter)) => self.insert_chosen_variants(),
            (Pane::Variants, Input::Character(' ')) => {
                if !self.marked.remove(&self.row) {
                    self.marked.insert(self.row);
                }
                self.row += 1;
            }
            (Pane::Variants, Input::Character('s')) => self.add_source_form(),
            (Pane::Variants, Input::Character('a')) => self.insert_wanted_variants(),
            (_, Input::Action(Action::Backspace)) => {
                self.document.edit(true, |buffer| _ = buffer.perform(Action::Backspace, false))
            }
            (_, Input::Action(action)) => {
                self.pane =
                    if action >= Action::NextSubfield && action != Action::Cancel { Pane::Record } else { self.pane };
                self.perform(action);
            }
            (_, input) => {
                self.pane = Pane::Record;
                match input {
                    Input::Character(character) => {
                        self.document.edit(!character.is_whitespace(), |buffer| _ = buffer.take(&input))
                    }
                    Input::Paste(text) => self.paste(&text),
                    _ => _ = self.document.buffer.take(&input),
                }
            }
        }
    }

    /// How many rows the focused pane has.
    pub(in crate::editor) fn rows(&self) -> usize {
        let analysis = &self.document.analysis;
        if self.pane == Pane::Variants { analysis.offers.len() } else { analysis.findings.len() }
    }

    pub fn focus(&mut self, pane: Pane) {
        let line = self.document.buffer.line();
        let here = self.document.analysis.findings.iter().position(|finding| finding.line == Some(line));
        (self.pane, self.row) = (pane, here.filter(|_| pane == Pane::Findings).unwrap_or(0));
    }

    /// Puts the cursor at a place that the screen has worked out.
    pub fn point_at(&mut self, offset: usize, select: bool) {
        (self.pane, self.message) = (Pane::Record, None);
        self.document.end_typing();
        self.document.buffer.move_to(offset, select);
    }

    pub fn choose_row(&mut self, row: usize) {
        self.row = row.min(self.rows().saturating_sub(1));
        if let Some(span) = self.chosen_finding().and_then(|finding| finding.span) {
            self.document.buffer.move_to(span.start, false);
        }
    }

    pub fn chosen_finding(&self) -> Option<&Finding> {
        self.document.analysis.findings.get(self.row).filter(|_| self.pane == Pane::Findings)
    }

    /// The chosen finding, or else those on the cursor's line.
    pub(super) fn findings_in_focus(&self) -> Vec<&Finding> {
        self.chosen_finding().map_or_else(|| self.document.findings_here().collect(), |chosen| vec![chosen])
    }

    pub(super) fn next_pane(&mut self) {
        self.focus(match self.pane {
            Pane::Record => Pane::Findings,
            Pane::Findings => Pane::Variants,
            Pane::Variants => Pane::Record,
        });
    }

    /// Leaves one thing at a time.
    pub(super) fn cancel(&mut self) {
        match () {
            () if self.pane != Pane::Record => self.pane = Pane::Record,
            () if self.document.buffer.selection().is_some() => {}
            () if self.preview.is_some() => self.preview = None,
            () => self.document.filter = None,
        }
        self.document.buffer.deselect();
    }

    fn insert_variants(&mut self, wanted: impl Fn(usize, Rank) -> bool) {
        let offers = self.document.analysis.offers.iter().enumerate().filter(|(row, offer)| wanted(*row, offer.rank));
        let edits: Vec<Edit> = offers.map(|(_, offer)| Edit::Insert(offer.field.clone())).collect();
        self.document.apply(&edits);
        let count = edits.len();
        self.say(text!("Eingefügte Namen: {count}", "Variants inserted: {count}"));
        self.pane = Pane::Record;
    }

    fn insert_chosen_variants(&mut self) {
        let (marked, selected) = (self.marked.clone(), self.row);
        self.insert_variants(|row, _| if marked.is_empty() { row == selected } else { marked.contains(&row) });
    }

    pub(super) fn insert_wanted_variants(&mut self) {
        self.insert_variants(|_, rank| rank != Rank::Optional);
    }

    pub(super) fn add_source_form(&mut self) {
        let message = text!(
            "Wie steht der Name in der Vorlage? Schreiben Sie ihn unverändert ab.",
            "How does the source show the name? Copy it unchanged."
        );
        self.ask(text!("Form der Vorlage", "Source form"), message, "", |editor, form| {
            editor.document.sources.extend((!form.is_empty()).then(|| composed(form).into_owned()));
            editor.document.invalidate();
            editor.focus(Pane::Variants);
        });
    }
}
