//! Help for what is at the cursor, the list of keys, and the palette.

use super::code_picker::labelled;
use crate::editor::page::{Line, Page, Tone, blank, rule_page};
use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Editor, Pane};
use crate::schema::{self, CodeList, FieldDef};
use crate::text::{Text, text};

impl Editor {
    /// One line about the chosen variant, or the subfield at the cursor.
    pub fn context_help(&self) -> Text {
        let document = &self.document;
        if let Some(offer) = document.analysis.offers.get(self.row).filter(|_| self.pane == Pane::Variants) {
            let source = offer.pattern.source;
            return text!("{} · {source}", "{} · {source}", offer.pattern.reason);
        }
        if let Some(finding) = self.chosen_finding() {
            return finding.message.clone();
        }
        let Some((def, field, position)) =
            document.field_here().and_then(|(_, field, position)| Some((schema::field(field.tag)?, field, position)))
        else {
            // A field of the exchange format that the record does not hold, such as the leader.
            if document.dialect().anatomy(document.buffer.line().of(document.buffer.text())).is_some()
                && document.findings_here().next().is_none()
            {
                return Text::default();
            }
            let key = self.key(Action::PickCode);
            return text!(
                "Ein Feld beginnt mit seiner Nummer; {key} wählt eines aus",
                "A field begins with its tag; {key} picks one"
            );
        };
        let (dialect, name) = (document.dialect(), document.dialect().tag_name(field.tag));
        let subfield = position.and_then(|position| field.subfields.get(position)).filter(|subfield| subfield.known);
        let Some((subfield, sub)) = subfield.and_then(|subfield| Some((subfield, def.subfield(subfield.code)?))) else {
            return text!("{name}  {}{}", "{name}  {}{}", def.label, repetition(def.repeatable));
        };
        let place = format!("{name} {}", dialect.marker_name(field.tag, sub.code));
        let meaning = CodeList::of(field.tag, sub.code)
            .and_then(|list| list.get(&subfield.value))
            .map(|code| text!(": {}", ": {}", code.label))
            .unwrap_or_default();
        let place = place.trim_end();
        text!("{place}  {}{}{}", "{place}  {}{}{}", sub.label, repetition(sub.repeatable), meaning)
    }

    pub(super) fn subfield_lines(&self, def: &FieldDef) -> Vec<Line> {
        let dialect = self.document.dialect();
        let line = |subfield: &schema::SubfieldDef| {
            let marker = dialect.marker_name(def.tag, subfield.code);
            Tone::Plain.line(format!(
                "  {marker:<7} {}{}",
                self.words(&subfield.label),
                self.words(&repetition(subfield.repeatable))
            ))
        };
        def.subfields.iter().map(line).collect()
    }

    pub(super) fn help(&mut self) {
        let (document, mut lines) = (&self.document, Vec::new());
        if let Some(offer) = document.analysis.offers.get(self.row).filter(|_| self.pane == Pane::Variants) {
            let pattern = offer.pattern;
            lines.extend([
                Tone::Title.line(self.words(&pattern.reason)),
                Tone::Dim.line(format!("{} · {}", self.words(&offer.rank.name()), pattern.source)),
                blank(),
                Tone::Plain.line(pattern.example),
                blank(),
            ]);
        } else {
            let mut findings: Vec<_> = self.findings_in_focus();
            findings.dedup_by_key(|finding| finding.rule.id);
            for finding in findings {
                lines.push(Tone::Bad.line(format!("{} {}", finding.severity.sign(), self.words(&finding.message))));
                lines.extend(
                    [blank()]
                        .into_iter()
                        .chain(rule_page(finding.rule, document.dialect(), self.lang()))
                        .chain([blank()]),
                );
            }
        }
        if let Some(def) = document
            .field_here()
            .filter(|_| self.pane == Pane::Record)
            .and_then(|(_, field, _)| schema::field(field.tag))
        {
            let name = document.dialect().tag_name(def.tag);
            lines.push(Tone::Title.line(format!(
                "{name}  {}{}",
                self.words(&def.label),
                self.words(&repetition(def.repeatable))
            )));
            lines.extend(self.subfield_lines(def).into_iter().chain([blank()]));
        }
        if lines.is_empty() {
            return self.show_keys();
        }
        let key = self.key(Action::Help);
        lines.push(Tone::Dim.line(self.words(&text!("Noch einmal {key}: alle Tasten", "{key} again: all keys"))));
        self.read(Page::new(Action::Help.short(), lines));
    }

    pub(super) fn show_keys(&mut self) {
        let bound =
            self.surface.keys.iter().map(|(action, keys)| {
                Tone::Plain.line(format!("{:<24} {}", keys.join(", "), self.words(&action.label())))
            });
        let palette = self.key(Action::Palette);
        let rest = text!(
            "Umschalt mit einer Bewegung wählt aus. Alles Übrige steht unter {palette}.",
            "Shift with a motion selects. All else is under {palette}."
        );
        let lines = [Tone::Dim.line(self.words(&rest)), blank()].into_iter().chain(bound).collect();
        self.read(Page::new(Action::Keys.label(), lines));
    }

    pub(super) fn palette(&mut self) {
        let item = |action: &Action| {
            let action = *action;
            let item = labelled("", &action.label(), self.lang(), move |editor| editor.perform(action));
            let note = self.surface.keys.get(&action).and_then(|keys| keys.first()).cloned().unwrap_or_default();
            Item {
                also: format!("{} {}", action.name(), item.also),
                note,
                dimmed: action >= Action::NextSubfield,
                ..item
            }
        };
        let items = Action::ALL.iter().map(item).collect();
        self.pick(Picker::new(Action::Palette.label(), items));
    }
}

fn repetition(repeatable: bool) -> Text {
    if repeatable { text!(", wiederholbar", ", repeatable") } else { Text::default() }
}
