//! [`Document`]: an open file, the record of it that is shown, and all that follows from its text.

use std::time::{Duration, Instant};

use super::actions::training::Lesson;
use super::history::{History, Step, Swap};
use super::{Buffer, Context};
use crate::format::{Dialect, View};
use crate::name;
use crate::record::{Edit, Field, Record};
use crate::rules::{Finding, Rule};
use crate::store::{DraftWriter, RecordFile, RecordId};
use crate::text::{Text, text};
use crate::variants::{self, Offer};

/// Long enough not to write for every key, short enough to lose nothing that matters.
const DRAFT_DELAY: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Analysis {
    pub record: Record,
    pub findings: Vec<Finding>,
    pub offers: Vec<Offer>,
    pub heading: Option<String>,
}

pub struct Document {
    pub file: RecordFile,
    /// For a file without a path.
    pub title: Text,
    pub id: RecordId,
    /// Or why the record cannot be shown. Its bytes are kept all the same.
    pub view: Result<View, Text>,
    pub buffer: Buffer,
    pub analysis: Analysis,
    /// The forms of the name that the user has given for this record.
    pub sources: Vec<String>,
    /// The rule whose findings are being worked through.
    pub filter: Option<&'static Rule>,
    pub lesson: Option<Lesson>,
    pub changed_on_disk: bool,
    pub draft: DraftWriter,
    pub draft_due: Option<Instant>,
    history: History,
    /// The record's text as the file had it.
    original: String,
    is_analysed: bool,
}

impl Document {
    pub fn new(mut file: RecordFile) -> Document {
        let id = file.first().unwrap_or_else(|| file.add(None, ""));
        let mut document = Document {
            title: text!("Unbenannt", "Untitled"),
            id,
            view: Ok(View::blank(&file.shape)),
            file,
            buffer: Buffer::default(),
            analysis: Analysis::default(),
            sources: Vec::new(),
            filter: None,
            lesson: None,
            changed_on_disk: false,
            draft: DraftWriter::default(),
            draft_due: None,
            history: History::default(),
            original: String::new(),
            is_analysed: false,
        };
        document.show(id, 0);
        document
    }

    pub fn name(&self) -> Text {
        let name = self.file.path.as_ref().and_then(|path| path.file_name());
        name.map_or_else(|| self.title.clone(), |name| Text::same(name.to_string_lossy()))
    }

    pub fn dialect(&self) -> Dialect {
        self.view.as_ref().map_or(self.file.shape.format.dialect(), View::dialect)
    }

    /// An exercise is not work that could be lost.
    pub fn is_modified(&self) -> bool {
        self.lesson.is_none() && self.file.is_modified()
    }

    /// Nothing was ever put into it.
    pub fn is_pristine(&self) -> bool {
        self.file.path.is_none() && self.lesson.is_none() && self.file.count() == 1 && self.buffer.text().is_empty()
    }

    /// The shown record, if it is readable and has no text.
    pub fn empty_record(&self) -> Option<RecordId> {
        (self.buffer.text().is_empty() && self.view.is_ok()).then_some(self.id)
    }

    /// Findings and variants are held back in an exercise until they are asked for.
    pub fn shows_help(&self) -> bool {
        self.lesson.as_ref().is_none_or(|lesson| lesson.revealed)
    }

    pub fn show(&mut self, id: RecordId, cursor: usize) {
        if id != self.id {
            self.sources.clear();
        }
        (self.id, self.view, self.is_analysed) = (id, self.file.view(id), false);
        self.original = self.view.as_ref().map(View::text).unwrap_or_default();
        self.buffer = Buffer::new(self.view.as_ref().map(|view| self.file.text(id, view)).unwrap_or_default(), cursor);
    }

    pub fn invalidate(&mut self) {
        self.is_analysed = false;
    }

    /// Says whether there was anything to do.
    pub fn analyse(&mut self, context: &Context) -> bool {
        if std::mem::replace(&mut self.is_analysed, true) {
            return false;
        }
        let record = self.dialect().parse(self.buffer.text());
        let helps = self.shows_help() && !self.buffer.text().trim().is_empty();
        self.analysis = Analysis {
            findings: if helps {
                context.settings.checker.check(&record, self.dialect(), context.lookup())
            } else {
                Vec::new()
            },
            offers: if helps { variants::offers(&record, &self.sources) } else { Vec::new() },
            heading: name::heading(&record),
            record,
        };
        true
    }

    pub fn touch(&mut self) {
        self.is_analysed = false;
        self.draft_due = self.draft_due.or(self.lesson.is_none().then(|| Instant::now() + DRAFT_DELAY));
    }

    /// Lets `change` work on the text, and records what it did for undo.
    pub fn edit(&mut self, is_typing: bool, change: impl FnOnce(&mut Buffer)) {
        if self.view.is_err() {
            return;
        }
        let (before, cursor) = (self.buffer.text().to_owned(), self.buffer.cursor());
        change(&mut self.buffer);
        let after = self.buffer.text();
        if after != before {
            self.file.set_text(self.id, after, after == self.original);
            let swap = Swap { id: self.id, before: Some(before), after: Some(after.to_owned()) };
            self.history.push(
                Step { swaps: vec![swap], places: [(self.id, cursor), (self.id, self.buffer.cursor())] },
                is_typing,
            );
            self.touch();
        }
    }

    pub fn end_typing(&mut self) {
        self.history.close();
    }

    /// The text after `edits`.
    pub fn edited(&self, edits: &[Edit]) -> String {
        self.dialect().apply(self.buffer.text(), &self.analysis.record, edits)
    }

    pub fn apply(&mut self, edits: &[Edit]) {
        self.set_text(&self.edited(edits));
    }

    /// Replaces the text, with the cursor behind what changed in the first line that differs.
    pub fn set_text(&mut self, text: &str) {
        let old: Vec<&str> = self.buffer.text().split('\n').collect();
        let same = old.iter().zip(text.split('\n')).take_while(|(old, new)| *old == new).count();
        let start: usize = old[..same].iter().map(|line| line.len() + 1).sum();
        let new_line = text.split('\n').nth(same).unwrap_or_default();
        let replaced = old.get(same).filter(|old| text.split('\n').all(|line| line != **old)).unwrap_or(&"");
        let kept = replaced.bytes().rev().zip(new_line.bytes().rev()).take_while(|(a, b)| a == b).count();
        let end = new_line.len() - kept;
        let cursor = start
            + new_line.get(end..).and_then(|rest| rest.find([' ', '$', ';'])).map_or(new_line.len(), |word| end + word);
        self.edit(false, |buffer| {
            *buffer = if buffer.text() == text { buffer.clone() } else { Buffer::new(text, cursor) }
        });
    }

    /// The text of any record as it is now.
    pub fn text_of(&self, id: RecordId) -> Option<(View, String)> {
        let view = self.file.view(id).ok()?;
        let text = self.file.text(id, &view);
        Some((view, text))
    }

    /// Changes, adds (`None` for the id) and deletes (`None` for the text) records in one step, and shows the last.
    pub fn change_records(&mut self, changes: Vec<(Option<RecordId>, Option<String>)>) {
        let mut swaps = Vec::new();
        for (id, after) in changes {
            let before = id.map(|id| self.text_of(id).map(|(_, text)| text).unwrap_or_default());
            swaps.push(Swap { id: id.unwrap_or_else(|| self.file.add(Some(self.id), "")), before, after });
        }
        let neighbour = self.file.after(self.id).or_else(|| self.file.before(self.id));
        let shown =
            swaps.iter().rev().find(|swap| swap.after.is_some()).map(|swap| swap.id).or(neighbour).unwrap_or_else(
                || {
                    // A file always has a record to type in.
                    swaps.push(Swap { id: self.file.add(None, ""), before: None, after: Some(String::new()) });
                    swaps[swaps.len() - 1].id
                },
            );
        let step = Step { swaps, places: [(self.id, self.buffer.cursor()), (shown, 0)] };
        self.history.push(step.clone(), false);
        self.run(step);
    }

    /// Adds a record behind this one, or fills this one if it is new and empty.
    pub fn add_record(&mut self, text: String) {
        let is_vacant = self.buffer.text().trim().is_empty() && self.original.is_empty() && self.view.is_ok();
        self.change_records(vec![(is_vacant.then_some(self.id), Some(text))]);
    }

    fn run(&mut self, step: Step) {
        for Swap { id, after, .. } in step.swaps {
            match after {
                Some(text) => {
                    self.file.set_text(id, &text, self.file.view(id).ok().is_none_or(|view| view.text() == text))
                }
                None => self.file.delete(id),
            }
        }
        self.show(step.places[1].0, step.places[1].1);
        self.touch();
    }

    pub fn undo(&mut self) -> bool {
        self.history.undo().map(|step| self.run(step)).is_some()
    }

    pub fn redo(&mut self) -> bool {
        self.history.redo().map(|step| self.run(step)).is_some()
    }

    /// The fields on the cursor's line with their indexes. In MARC one line can hold several.
    pub fn fields_here(&self) -> impl Iterator<Item = (usize, &Field)> {
        let line = self.buffer.line();
        self.analysis.record.fields.iter().enumerate().filter(move |(_, field)| field.spans().any(|span| span == line))
    }

    /// The field at the cursor, and the subfield that the cursor is in or behind.
    pub fn field_here(&self) -> Option<(usize, &Field, Option<usize>)> {
        let (line, cursor) = (self.buffer.line(), self.buffer.cursor());
        let placed = self.fields_here().map(|(index, field)| {
            let before = field
                .subfields
                .iter()
                .enumerate()
                .filter(|(_, subfield)| subfield.span.start > line.start && subfield.span.start <= cursor);
            // Between two subfields the cursor is still at the end of the first.
            let nearest = before.rev().max_by_key(|(_, subfield)| {
                (subfield.span.start < cursor || subfield.span.is_empty(), subfield.span.start)
            });
            (nearest.map(|(_, subfield)| subfield.span.start), (index, field, nearest.map(|(position, _)| position)))
        });
        placed.max_by_key(|(start, _)| *start).map(|(_, found)| found)
    }

    pub fn findings_here(&self) -> impl Iterator<Item = &Finding> {
        let line = self.buffer.line();
        self.analysis.findings.iter().filter(move |finding| finding.line == Some(line))
    }
}
