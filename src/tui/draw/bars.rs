//! The rows around the panes: header, status line and key bar.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::lines::{Row, clipped, padded, span, wrapped};
use super::{Canvas, Target};
use crate::editor::{Action, Layer, Pane, counts, counts_text};
use crate::text::{Lang, Text, text};

/// A key's name, what it does here, and the action for a click on it.
type Hint = (String, Text, Option<Action>);

impl Canvas<'_> {
    pub fn bar(&mut self, area: Rect, left: &str, right: &str) {
        let room = usize::from(area.width).saturating_sub(right.width() + 2);
        self.put(area, [Line::styled(format!("{} {right}", padded(left, room)), self.theme.bar)]);
    }

    pub fn header(&mut self, area: Rect) {
        let document = &self.editor.document;
        let (file, record) = (&document.file, &document.analysis.record);
        let mut name = clipped(&self.words(&document.name()), usize::from(area.width) / 4);
        name += if document.is_modified() { " ●" } else { "" };
        name += if document.changed_on_disk { " !" } else { "" };
        if !self.editor.others.is_empty() {
            name += &format!(" +{}", self.editor.others.len());
        }
        if document.lesson.is_none() {
            name += &format!("  {}/{}", file.number(document.id), file.count());
        }
        if let Some(percent) = file.progress() {
            name += &format!("… {percent}%");
        }
        let format = document.view.as_ref().map_or(file.shape.format, |view| view.format());
        let dialect = document.dialect().title();
        let shown_as =
            if format.is_dialect() { dialect.to_owned() } else { format!("{} → {dialect}", format.name()) };
        let codes: Vec<&str> =
            record.record_type().map(|kind| kind.code()).into_iter().chain(record.entity_codes()).collect();
        let parts = [name, shown_as, codes.join(" "), document.analysis.heading.clone().unwrap_or_default()];
        let left = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" │ ");
        self.bar(area, &format!(" {left}"), &counts_text(counts(&document.analysis.findings)));
    }

    /// The message if there is one, else the help for what is at the cursor.
    pub fn status_lines(&self, width: u16) -> Vec<Row> {
        let (text, style, most) = match &self.editor.message {
            Some((tone, message)) => (self.words(message), self.theme.title.patch(self.theme.tone(*tone)), 3),
            None if self.editor.layers.is_empty() => (
                self.words(&self.editor.context_help()),
                Style::new(),
                1 + usize::from(self.editor.pane != Pane::Record),
            ),
            None => (String::new(), Style::new(), 1),
        };
        let room = usize::from(width) - 1;
        let rows = if most == 1 { vec![clipped(&text, room)] } else { wrapped(&text, room, 0) };
        rows.into_iter().take(most).map(|row| Line::from(span(&format!(" {row}"), style))).collect()
    }

    fn hints(&self) -> Vec<Hint> {
        let editor = self.editor;
        let named = |action: Action, label: Text| {
            editor.surface.keys.get(&action).and_then(|keys| keys.first()).map(|key| (key.clone(), label, Some(action)))
        };
        let plain = |action: Action| named(action, action.short());
        let letter = |key: &str, label: Text| Some((key.to_owned(), label, None));
        let (choose, back, space) =
            (text!("Wählen", "Choose"), text!("Zurück", "Back"), self.words(&text!("Leertaste", "Space")));
        let hints = match (editor.layers.last(), editor.pane) {
            (Some(Layer::Picker(_)), _) => {
                vec![letter("↑↓", text!("Bewegen", "Move")), named(Action::Enter, choose), plain(Action::Cancel)]
            }
            (Some(Layer::Prompt(_)), _) => vec![named(Action::Enter, Text::same("OK")), plain(Action::Cancel)],
            (Some(Layer::Page(page)), _) => vec![
                page.confirm.as_ref().and_then(|(label, _)| named(Action::Enter, label.clone())),
                letter("↑↓", text!("Blättern", "Scroll")),
                named(Action::Cancel, back),
            ],
            (Some(Layer::Waiting(_)), _) => vec![plain(Action::Cancel)],
            (Some(Layer::Find), _) if editor.search.in_replacement => vec![
                named(Action::Enter, text!("Ersetzen", "Replace")),
                named(Action::Find, text!("Alle ersetzen", "Replace all")),
                named(Action::Cancel, back),
            ],
            (Some(Layer::Find), _) => vec![
                named(Action::Enter, text!("Suchen", "Find")),
                named(Action::NextSubfield, text!("Zum Ersetzen", "To replace")),
                named(Action::Cancel, back),
            ],
            (Some(Layer::Guide(guide)), _) => {
                let question = guide.interview.question();
                vec![
                    named(
                        Action::Enter,
                        if question.is_some() { text!("Weiter", "Next") } else { text!("Fertig", "Done") },
                    ),
                    letter(&space, choose).filter(|_| question.is_none()),
                    named(Action::PreviousSubfield, back),
                    plain(Action::PickCode).filter(|_| question.is_some_and(|question| question.code_list().is_some())),
                    named(Action::Link, text!("Aus der GND", "From the GND"))
                        .filter(|_| question.is_some_and(|question| question.link().is_some())),
                    named(Action::Help, text!("Regel", "Rule"))
                        .filter(|_| question.is_some_and(|question| question.rule.is_some())),
                    plain(Action::Cancel),
                ]
            }
            (None, Pane::Variants) => {
                vec![
                    named(Action::Enter, text!("Einfügen", "Insert")),
                    letter(&space, text!("Markieren", "Mark")),
                    letter("a", text!("Alle empfohlenen", "All recommended")),
                    letter("s", text!("Vorlage", "Source form")),
                    named(Action::Cancel, back),
                ]
            }
            (None, Pane::Findings) => vec![
                plain(Action::Help),
                plain(Action::Fix),
                named(Action::NextFinding, text!("Nächster", "Next")),
                named(Action::Enter, text!("Zur Stelle", "Go there")),
                named(Action::Cancel, back),
            ],
            (None, _) if editor.document.lesson.is_some() => {
                let stand_in = |action: Action| named(action, action.in_exercise().short());
                let findings =
                    named(Action::Variants, Action::Reveal.short()).filter(|_| !editor.document.shows_help());
                vec![
                    stand_in(Action::Save),
                    stand_in(Action::Fix),
                    plain(Action::PickCode),
                    findings,
                    stand_in(Action::RecordList),
                    stand_in(Action::NextRecord),
                    plain(Action::Quit),
                ]
            }
            (None, _) => [
                Action::Help,
                Action::Fix,
                Action::Link,
                Action::Format,
                Action::PickCode,
                Action::Variants,
                Action::Save,
                Action::RecordList,
                Action::Palette,
                Action::Quit,
            ]
            .map(plain)
            .into(),
        };
        hints.into_iter().flatten().collect()
    }

    pub fn key_bar(&mut self, area: Rect) {
        let lang = self.editor.lang();
        let mut hints: Vec<(String, String, Option<Action>)> =
            self.hints().into_iter().map(|(key, label, action)| (key, self.words(&label), action)).collect();
        let width = |hints: &[(String, String, _)]| {
            hints.iter().map(|(key, label, _)| key.width() + label.width() + 3).sum::<usize>()
        };
        let is_too_wide = |hints: &[_]| width(hints) > usize::from(area.width) + 1;
        if is_too_wide(&hints) {
            hints
                .iter_mut()
                .for_each(|(key, ..)| *key = key.replace(if lang == Lang::De { "Strg+" } else { "Ctrl+" }, "^"));
        }
        // What is left out is in the palette, which stays.
        for action in
            [Action::RecordList, Action::Format, Action::Link, Action::NextRecord, Action::Variants, Action::Save]
        {
            let is_dispensable = is_too_wide(&hints)
                && self.editor.layers.is_empty()
                && (self.editor.document.lesson.is_none() || action == Action::NextRecord);
            hints.retain(|(.., own)| !is_dispensable || *own != Some(action));
        }
        let (mut spans, mut x) = (Vec::new(), area.x);
        for (key, label, action) in hints {
            let length = (key.width() + label.width() + 3) as u16;
            self.targets.extend(action.map(|action| (Rect { x, width: length, ..area }, Target::Key(action))));
            spans.extend([span(&format!(" {key} "), self.theme.key), span(&format!("{label} "), Style::new())]);
            x = x.saturating_add(length);
        }
        self.put(area, [Line::from(spans)]);
    }
}
