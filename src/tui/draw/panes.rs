//! The panes around the record: findings, variants, an exercise's task and the second format.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::lines::{Row, clipped, padded, scrolled, span, wrapped};
use super::{Canvas, Target};
use crate::editor::page::{self, Tone};
use crate::editor::{Action, Pane};
use crate::format::Dialect;
use crate::rules::Finding;
use crate::text::{Text, text};
use crate::variants::Offer;

impl Canvas<'_> {
    /// Draws all panes but the record, and returns the place that is left for it.
    pub fn panes(&mut self, mut area: Rect) -> Rect {
        let document = &self.editor.document;
        if let Some(lesson) = &document.lesson {
            let hints = lesson
                .exercise
                .hints
                .iter()
                .take(lesson.hints)
                .map(|hint| Tone::Good.line(format!("→ {}", self.words(hint))));
            let lines: Vec<page::Line> =
                [Tone::Plain.line(self.words(&lesson.exercise.task))].into_iter().chain(hints).collect();
            let rows = self.page_rows(&lines, area.width - 2);
            let [task, rest] = Layout::vertical([
                Constraint::Length((rows.len() as u16 + self.frame_rows()).min(area.height / 2)),
                Constraint::Fill(1),
            ])
            .areas(area);
            let inner = self.frame(
                task,
                &text!("{} · {}", "{} · {}", lesson.exercise.title, lesson.exercise.kind.name()),
                false,
            );
            self.put(inner, rows);
            area = rest;
        }
        let (findings, offers) = (document.analysis.findings.len() as u16, document.analysis.offers.len() as u16);
        let [mut record, first, second] = match (document.shows_help(), self.is_wide) {
            (false, _) => [area, Rect::ZERO, Rect::ZERO],
            (_, true) => {
                let [record, side] =
                    Layout::horizontal([Constraint::Fill(1), Constraint::Length((area.width * 42 / 100).min(90))])
                        .areas(area);
                let wanted = (offers.max(1) * 3 / 2 + 3).clamp(area.height / 3, area.height / 2);
                let [first, second] = Layout::vertical([Constraint::Fill(1), Constraint::Length(wanted)]).areas(side);
                [record, first, second]
            }
            (_, false) => {
                let rows = |count: u16, pane: Pane| {
                    1 + count.clamp(1, (area.height / if self.editor.pane == pane { 3 } else { 5 }).max(1))
                };
                Layout::vertical([
                    Constraint::Fill(1),
                    Constraint::Length(rows(findings, Pane::Findings)),
                    Constraint::Length(rows(offers, Pane::Variants)),
                ])
                .areas(area)
            }
        };
        if document.shows_help() {
            self.findings(first);
            self.variants(second);
        }
        if let Some(format) = self.editor.preview {
            let [above, below] = Layout::vertical([Constraint::Fill(1); 2]).areas(record);
            let (inner, lines) =
                (self.frame(below, &Text::same(format.title()), false), self.editor.preview_lines(format));
            // The second view follows the cursor roughly, since its fields may stand in another order.
            let (before, all) = (
                document.buffer.text()[..document.buffer.cursor()].matches('\n').count(),
                document.buffer.text().matches('\n').count(),
            );
            let rows = self.page_rows(&lines, inner.width);
            let hidden = rows.len().saturating_sub(usize::from(inner.height));
            self.put(inner, rows.into_iter().skip(hidden * before / all.max(1)));
            record = above;
        }
        record
    }

    /// Draws as many entries as fit, so that the one at `focus` is among them.
    fn list(&mut self, area: Rect, pane: Pane, count: usize, focus: usize, entry: impl Fn(&Self, usize) -> Vec<Row>) {
        let height = usize::from(area.height);
        let entries: Vec<(usize, Vec<Row>)> = (focus.saturating_sub(height)..count.min(focus + height))
            .map(|index| (index, entry(self, index)))
            .collect();
        let before: usize = entries.iter().take_while(|(index, _)| *index < focus).map(|(_, rows)| rows.len()).sum();
        let own = entries.iter().find(|(index, _)| *index == focus).map_or(0, |(_, rows)| rows.len());
        let rows = entries.into_iter().flat_map(|(index, rows)| rows.into_iter().map(move |row| (index, row)));
        for ((index, mut row), y) in rows.skip(scrolled(before..before + own, height)).zip(area.top()..area.bottom()) {
            let place = Rect { y, height: 1, ..area };
            if (self.editor.pane, self.editor.row) == (pane, index) {
                row.spans.iter_mut().for_each(|span| span.style = Style::new());
                row.style = self.theme.selected;
            }
            self.put(place, [row]);
            self.targets.push((place, Target::Row(pane, index)));
        }
    }

    fn counted(title: Text, count: usize) -> Text {
        if count > 0 { text!("{} ({count})", "{} ({count})", title) } else { title }
    }

    fn finding_rows(&self, finding: &Finding, width: usize) -> Vec<Row> {
        let tag = finding.tag.map_or("   ", |tag| self.editor.document.dialect().tag_name(tag));
        let lead = vec![
            span(&format!("{} ", finding.severity.sign()), self.theme.severity(finding.severity)),
            span(&format!("{tag} "), self.theme.tag),
        ];
        let (message, room, id) = (self.words(&finding.message), width.saturating_sub(6), finding.rule.id);
        if !self.is_wide {
            let rest = [
                span(&padded(&message, room.saturating_sub(id.len() + 1)), Style::new()),
                span(&format!(" {id}"), self.theme.dim),
            ];
            return vec![Line::from_iter(lead.into_iter().chain(rest))];
        }
        let mut lead = Some(lead);
        let row = |text: String| {
            Line::from_iter(
                lead.take()
                    .unwrap_or_else(|| vec![span("      ", Style::new())])
                    .into_iter()
                    .chain([span(&text, Style::new())]),
            )
        };
        let mut rows: Vec<Row> = wrapped(&message, room, 0).into_iter().take(4).map(row).collect();
        let fix = finding.fix.as_ref().map(|_| format!(" · {}", self.editor.key(Action::Fix))).unwrap_or_default();
        let guideline = finding
            .rule
            .source
            .split(',')
            .next()
            .filter(|source| !source.starts_with("GND"))
            .map(|source| format!(" · {source}"))
            .unwrap_or_default();
        rows.push(Line::from(span(
            &format!("      {}", clipped(&format!("{id}{fix}{guideline}"), room)),
            self.theme.dim,
        )));
        rows
    }

    fn findings(&mut self, area: Rect) {
        let (editor, document) = (self.editor, &self.editor.document);
        let findings = &document.analysis.findings;
        let title = Self::counted(text!("Befunde", "Findings"), findings.len());
        let title = document
            .filter
            .map_or(title.clone(), |rule| text!("{} · Filter: {}", "{} · filter: {}", title, Text::same(rule.id)));
        let area = self.frame(area, &title, editor.pane == Pane::Findings);
        if findings.is_empty() && !document.analysis.record.fields.is_empty() {
            return self.put(
                area,
                [Line::from(span(&self.words(&text!("✔ Keine Befunde", "✔ No findings")), self.theme.added))],
            );
        }
        let here = findings.iter().position(|finding| finding.line == Some(document.buffer.line())).unwrap_or(0);
        let focus = if editor.pane == Pane::Findings { editor.row } else { here };
        self.list(area, Pane::Findings, findings.len(), focus, |canvas, index| {
            canvas.finding_rows(&findings[index], usize::from(area.width))
        });
    }

    /// A variant behind its mark and rank.
    pub fn offer_rows(&self, offer: &Offer, line: &str, mark: &str, width: usize, wraps: bool) -> Vec<Row> {
        let lead = format!("{mark}{}", padded(&self.words(&offer.rank.name()), 12));
        let (indent, content) = (lead.width(), Dialect::content(line));
        let room = width.saturating_sub(indent);
        let mut lead = Some(span(&lead, self.theme.rank(offer.rank)));
        let row = |text: String| {
            Line::from_iter(
                [lead.take().unwrap_or_else(|| span(&" ".repeat(indent), Style::new()))]
                    .into_iter()
                    .chain(self.field_spans(&text, false)),
            )
        };
        if wraps { wrapped(content, room, 0) } else { vec![clipped(content, room)] }.into_iter().map(row).collect()
    }

    fn variants(&mut self, area: Rect) {
        let (editor, document) = (self.editor, &self.editor.document);
        let (offers, has_focus) = (&document.analysis.offers, editor.pane == Pane::Variants);
        let area =
            self.frame(area, &Self::counted(text!("Abweichende Namen", "Variant names"), offers.len()), has_focus);
        if offers.is_empty() {
            let none = if has_focus {
                text!(
                    "Keine Vorschläge. s gibt die Form der Vorlage an.",
                    "No offers. s adds a form as the source shows it."
                )
            } else {
                text!("Keine Vorschläge", "No offers")
            };
            return self.put(area, [Line::from(span(&self.words(&none), self.theme.dim))]);
        }
        self.list(area, Pane::Variants, offers.len(), if has_focus { editor.row } else { 0 }, |canvas, index| {
            let (offer, is_chosen) = (&offers[index], has_focus && editor.row == index);
            let mark = if editor.marked.contains(&index) {
                "✔ "
            } else if has_focus {
                "  "
            } else {
                ""
            };
            canvas.offer_rows(
                offer,
                &document.dialect().line(&offer.field, &document.analysis.record),
                mark,
                usize::from(area.width),
                canvas.is_wide || is_chosen,
            )
        });
    }
}
