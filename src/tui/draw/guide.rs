//! Guided entry: one question, and the record that grows beside it.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Line;

use super::Canvas;
use super::lines::{Row, scrolled, span, wrapped};
use crate::editor::Guide;
use crate::editor::page::{Tone, blank};
use crate::guide::Question;
use crate::rules;
use crate::text::text;

impl Canvas<'_> {
    pub fn guide(&mut self, guide: &Guide, header: Rect, area: Rect) {
        let (number, count) = guide.interview.progress();
        let progress = if count > 1 && number <= count { format!("{number}/{count}") } else { String::new() };
        self.bar(header, &format!(" {} │ {}", self.words(guide.interview.title()), guide.dialect.title()), &progress);
        let lines = if guide.record.fields.is_empty() { Vec::new() } else { guide.lines(&guide.record) };
        let [asking, growing] = match self.is_wide {
            true => Layout::horizontal([Constraint::Fill(1); 2]).areas(area),
            false => Layout::vertical([
                Constraint::Fill(1),
                Constraint::Length((lines.len() as u16 + 1).min(area.height * 2 / 5)),
            ])
            .areas(area),
        };
        let inner = self.frame(growing, &text!("Satz", "Record"), false);
        self.growing_record(guide, &lines, inner);
        let inner = self.frame(asking, &text!("Frage", "Question"), true).inner(ratatui::layout::Margin::new(1, 0));
        match guide.interview.question() {
            Some(question) => self.question(guide, question, inner),
            None => self.closing_offers(guide, inner),
        }
    }

    fn growing_record(&mut self, guide: &Guide, lines: &[String], area: Rect) {
        let (mut rows, mut newest): (Vec<Row>, _) = (Vec::new(), 0..0);
        for line in lines {
            let (is_new, first) = (!guide.earlier.contains(line), rows.len());
            for (index, text) in wrapped(line, usize::from(area.width).saturating_sub(2), 4).into_iter().enumerate() {
                let sign = span(if is_new && index == 0 { "+ " } else { "  " }, self.theme.added);
                rows.push(
                    Line::from_iter([sign].into_iter().chain(self.field_spans(&text, index == 0))).style(if is_new {
                        self.theme.title
                    } else {
                        Style::new()
                    }),
                );
            }
            newest = if is_new { first..rows.len() } else { newest };
        }
        self.put(area, rows.into_iter().skip(scrolled(newest, usize::from(area.height))));
    }

    /// Draws `head`, then the entries with the selected one in view, and returns the place below them.
    fn entries(&mut self, area: Rect, head: Vec<Row>, entries: Vec<Vec<Row>>, selected: usize) -> Rect {
        let before: usize = entries.iter().take(selected).map(Vec::len).sum();
        let own = before..before + entries.get(selected).map_or(0, Vec::len);
        let plain = |row: Row| {
            Line::from_iter(row.spans.into_iter().map(|span| span.style(Style::new()))).style(self.theme.selected)
        };
        let rows: Vec<Row> = entries
            .into_iter()
            .flatten()
            .enumerate()
            .map(|(index, row)| if own.contains(&index) { plain(row) } else { row })
            .collect();
        let [top, list, rest] = Layout::vertical([
            Constraint::Length(head.len() as u16),
            Constraint::Max(rows.len() as u16),
            Constraint::Fill(1),
        ])
        .areas(area);
        self.put(top, head);
        self.put(list, rows.into_iter().skip(scrolled(own, usize::from(list.height))));
        rest
    }

    fn question(&mut self, guide: &Guide, question: &Question, area: Rect) {
        let note = guide.interview.note.iter().map(|note| Tone::Good.line(self.words(note)));
        let head: Vec<_> = note.chain([Tone::Title.line(self.words(&question.ask)), blank()]).collect();
        let choice = |(index, choice): (usize, &crate::guide::Choice)| {
            let text =
                format!("{} {}  {}", if index == guide.row { '▸' } else { ' ' }, index + 1, self.words(&choice.label));
            wrapped(&text, usize::from(area.width), 5).into_iter().map(Line::from).collect()
        };
        let choices: Vec<Vec<Row>> = question.choices().iter().enumerate().map(choice).collect();
        let is_typed = choices.is_empty();
        let below = self.entries(area, self.page_rows(&head, area.width), choices, guide.row);
        let [field, rest] =
            Layout::vertical([Constraint::Length(u16::from(is_typed)), Constraint::Fill(1)]).areas(below);
        self.input(field, "> ", &guide.answer, is_typed);
        let default = guide.interview.default();
        let empty = match () {
            () if !default.is_empty() => text!("Leer bedeutet: {default}", "Empty means: {default}"),
            () if guide.interview.needs_answer() => text!("Pflichtangabe", "Required"),
            () => text!("Darf leer bleiben", "May stay empty"),
        };
        let example = question
            .example
            .as_ref()
            .map(|example| text!("Beispiel: {example} · ", "Example: {example} · "))
            .unwrap_or_default();
        let mut lines: Vec<_> =
            guide.objection.iter().map(|objection| Tone::Bad.line(format!("▲ {}", self.words(objection)))).collect();
        lines.extend(is_typed.then(|| Tone::Dim.line(self.words(&example) + &self.words(&empty))));
        lines.extend([blank(), Tone::Plain.line(self.words(&question.why))]);
        lines.extend(
            question
                .rule
                .as_deref()
                .and_then(|id| rules::rule(id).ok())
                .map(|rule| Tone::Dim.line(format!("{} · {}", rule.id, rule.source))),
        );
        self.put(rest, self.page_rows(&lines, rest.width));
    }

    fn closing_offers(&mut self, guide: &Guide, area: Rect) {
        let head = [
            Tone::Title.line(self.words(&text!(
                "Welche abweichenden Namen soll der Satz bekommen?",
                "Which variants shall the record get?"
            ))),
            blank(),
        ];
        let entry = |(offer, wanted): &(crate::variants::Offer, bool)| {
            self.offer_rows(
                offer,
                &guide.dialect.line(&offer.field, &guide.record),
                if *wanted { "[x] " } else { "[ ] " },
                usize::from(area.width),
                true,
            )
        };
        let [list, reason] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area);
        self.entries(list, self.page_rows(&head, area.width), guide.offers.iter().map(entry).collect(), guide.row);
        self.put(
            reason,
            guide
                .offers
                .get(guide.row)
                .map(|(offer, _)| Line::from(span(&self.words(&offer.pattern.reason), self.theme.dim))),
        );
    }
}
