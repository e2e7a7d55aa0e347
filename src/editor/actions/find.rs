//! Find and replace, through all records of the file.

use std::ops::Range;
use std::time::{Duration, Instant};

use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Buffer, Editor, Input, Layer, Pane};
use crate::store::RecordId;
use crate::text::{composed, text};

const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Search {
    pub wanted: Buffer,
    pub replacement: Buffer,
    pub in_replacement: bool,
}

impl Search {
    /// A search in small letters ignores case.
    fn matches(&self, text: &str) -> Vec<Range<usize>> {
        let wanted = composed(self.wanted.text());
        let ignores_case = !wanted.contains(char::is_uppercase);
        let length_at = |start: usize| {
            let mut letters = text[start..].chars();
            wanted.chars().try_fold(0, |length, wanted| {
                letters
                    .next()
                    .filter(|own| *own == wanted || ignores_case && own.to_lowercase().eq([wanted]))
                    .map(|own| length + own.len_utf8())
            })
        };
        let mut found: Vec<Range<usize>> = Vec::new();
        for (start, _) in text.char_indices().filter(|_| !wanted.is_empty()) {
            if found.last().is_none_or(|last| last.end <= start) {
                found.extend(length_at(start).map(|length| start..start + length));
            }
        }
        found
    }

    fn replaced(&self, text: &str) -> (String, usize) {
        let (matches, mut result) = (self.matches(text), text.to_owned());
        matches.iter().rev().for_each(|range| result.replace_range(range.clone(), self.replacement.text()));
        (result, matches.len())
    }
}

impl Editor {
    pub(super) fn begin_find(&mut self) {
        let buffer = &self.document.buffer;
        if let Some(selected) =
            buffer.selection().map(|range| &buffer.text()[range]).filter(|selected| !selected.contains('\n'))
        {
            self.search.wanted = Buffer::at_end(selected);
        }
        self.search.wanted.perform(Action::SelectAll, false);
        (self.search.in_replacement, self.pane) = (false, Pane::Record);
        self.layers.push(Layer::Find);
    }

    pub(in crate::editor) fn find_input(&mut self, input: &Input) {
        match input.action() {
            Some(Action::Cancel) => return,
            Some(Action::Save | Action::Undo) => return self.input(input.clone()),
            Some(Action::Find) if self.search.in_replacement => return self.offer_replace_all(),
            Some(Action::NextSubfield | Action::PreviousSubfield | Action::Up | Action::Down) => {
                self.search.in_replacement ^= true
            }
            Some(Action::Enter) if self.search.in_replacement => self.replace_one(),
            Some(Action::Enter | Action::Find | Action::FindNext) => self.find_next(),
            _ => {
                _ = if self.search.in_replacement { &mut self.search.replacement } else { &mut self.search.wanted }
                    .take(input)
            }
        }
        self.layers.push(Layer::Find);
    }

    /// The records after the shown one, then from the start up to and including it.
    fn round(&self) -> impl Iterator<Item = RecordId> {
        let (file, current) = (&self.document.file, self.document.id);
        let before = file.ids().take_while(move |id| *id <= current);
        std::iter::successors(file.after(current), |id| file.after(*id)).chain(before)
    }

    pub(super) fn find_next(&mut self) {
        if self.search.wanted.text().is_empty() {
            return self.say(text!("Geben Sie ein, was Sie suchen", "Enter what to find"));
        }
        let (document, started) = (&self.document, Instant::now());
        let here = self
            .search
            .matches(document.buffer.text())
            .into_iter()
            .find(|found| found.start >= document.buffer.cursor());
        let elsewhere = || {
            self.round().find_map(|id| {
                let first = document.text_of(id).and_then(|(_, text)| self.search.matches(&text).into_iter().next());
                first.or((started.elapsed() > PATIENCE).then_some(0..0)).map(|found| (id, found))
            })
        };
        let Some((id, found)) = here.map(|found| (document.id, found)).or_else(elsewhere) else {
            return self.warn(text!("Nicht gefunden", "Not found"));
        };
        if id != self.document.id {
            self.document.show(id, 0);
        }
        if found.is_empty() {
            self.say(text!("Bis hierher nicht gefunden; Enter sucht weiter", "Not found so far; Enter searches on"));
        }
        self.document.buffer.select(found);
    }

    /// Replaces the match that is selected, if one is, and selects the next.
    fn replace_one(&mut self) {
        let buffer = &self.document.buffer;
        if buffer.selection().is_some_and(|selected| self.search.matches(buffer.text()).contains(&selected)) {
            self.document.edit(false, |buffer| buffer.insert(self.search.replacement.text()));
        }
        self.find_next();
    }

    fn offer_replace_all(&mut self) {
        let in_record = Item::new("1", self.words(&text!("In diesem Satz", "In this record")), |editor| {
            editor.replace_all(&[editor.document.id])
        });
        let in_file = Item::new("2", self.words(&text!("In der ganzen Datei", "In the whole file")), |editor| {
            editor.document.file.finish_index();
            editor.replace_all(&editor.round().collect::<Vec<_>>());
        });
        let (wanted, replacement) = (self.search.wanted.text(), self.search.replacement.text());
        let message = text!(
            "„{wanted}“ überall durch „{replacement}“ ersetzen",
            "Replace every \"{wanted}\" by \"{replacement}\""
        );
        self.pick(Picker::question(Action::Find.label(), message, vec![in_record, in_file]));
    }

    fn replace_all(&mut self, ids: &[RecordId]) {
        let replaced = ids
            .iter()
            .filter_map(|id| Some((*id, self.search.replaced(&self.document.text_of(*id)?.1))))
            .filter(|(_, (_, count))| *count > 0);
        let (changes, counts): (Vec<_>, Vec<usize>) =
            replaced.map(|(id, (text, count))| ((Some(id), Some(text)), count)).unzip();
        let (count, records) = (counts.iter().sum::<usize>(), counts.len());
        if count > 0 {
            self.document.change_records(changes);
        }
        self.say(text!(
            "Ersetzt: {count}, geänderte Sätze: {records}",
            "Replaced: {count}, records changed: {records}"
        ));
    }
}
