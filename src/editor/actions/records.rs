//! Among the records of a file: paging, the list, finding by finding, new and deleted records.

use std::rc::Rc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};

use super::code_picker::labelled;
use crate::authority::Index;
use crate::editor::picker::{Feed, Item, Picker};
use crate::editor::{Action, Callback, Editor, Pane};
use crate::name;
use crate::record::{Edit, Field, Tag};
use crate::rules::{Finding, RULES, Rule, Severity};
use crate::schema;
use crate::store::{Reader, RecordId};
use crate::text::{Text, text};

/// How long a key may search before the screen is drawn again.
const PATIENCE: Duration = Duration::from_secs(2);

struct Row {
    id: RecordId,
    number: usize,
    heading: Result<String, Text>,
    numbers: String,
    counts: [usize; 3],
}

/// The signs and counts of findings: `✖ 1  ▲ 2`.
pub fn counts_text(counts: [usize; 3]) -> String {
    let shown = Severity::ALL.into_iter().zip(counts).filter(|(_, count)| *count > 0);
    shown.map(|(severity, count)| format!("{} {count}", severity.sign())).collect::<Vec<_>>().join("  ")
}

pub fn counts(findings: &[Finding]) -> [usize; 3] {
    Severity::ALL.map(|severity| findings.iter().filter(|finding| finding.severity == severity).count())
}

impl Editor {
    pub(super) fn go_to(&mut self, id: Option<RecordId>) {
        match id {
            Some(id) => self.document.show(id, 0),
            None if self.document.file.progress().is_some() => {
                self.say(text!("Die Datei wird noch gelesen", "The file is still being read"))
            }
            None => self.say(text!("Hier endet die Datei", "There is no further record")),
        }
    }

    /// Checks every record on another thread, for as long as anyone listens.
    fn survey(&self, reader: Reader) -> Receiver<Row> {
        let (sender, receiver) = sync_channel(1 << 14);
        let (settings, filter) = (&self.context.settings, self.document.filter);
        let (checker, index_file) = (
            filter.map_or_else(|| settings.checker.clone(), |rule| settings.checker.only(&[rule])),
            settings.folders.index_file(),
        );
        std::thread::spawn(move || {
            let index = Index::open(&index_file).ok().flatten();
            let (mut last, mut number) = (None, 0);
            while let Some((id, read)) = reader.next(last) {
                (last, number) = (Some(id), number + 1);
                let checked = read.map(|(view, text)| {
                    let record = view.dialect().parse(&text);
                    (checker.check(&record, view.dialect(), index.as_ref().map(Index::as_lookup)), record)
                });
                let (findings, record) =
                    checked.as_ref().map_or((&[][..], None), |(findings, record)| (findings, Some(record)));
                let mut numbers: Vec<&str> =
                    record.into_iter().flat_map(|record| [record.gnd_number(), record.idn()]).flatten().collect();
                numbers.dedup();
                let row = Row {
                    id,
                    number,
                    numbers: numbers.join(" "),
                    counts: counts(findings),
                    heading: checked
                        .as_ref()
                        .map(|(_, record)| name::heading(record).unwrap_or_else(|| "-".to_owned()))
                        .map_err(Clone::clone),
                };
                if (filter.is_none() || !findings.is_empty()) && sender.send(row).is_err() {
                    break;
                }
            }
        });
        receiver
    }

    pub(super) fn list_records(&mut self) {
        let (rows, current, lang, filter) =
            (self.survey(self.document.file.reader()), self.document.id, self.lang(), self.document.filter);
        let item = move |row: Row| {
            let label = row
                .heading
                .unwrap_or_else(|cause| text!("nicht lesbar: {}", "unreadable: {}", cause).get(lang).to_owned());
            let choose = move |editor: &mut Editor| {
                editor.document.show(row.id, 0);
                if filter.is_some() {
                    editor.settle();
                    editor.enter_finding(true);
                }
            };
            let note =
                format!("{}  {:>10}", counts_text(row.counts), row.numbers.split(' ').next().unwrap_or_default());
            (Item { also: row.numbers, note, ..Item::new(row.number.to_string(), label, choose) }, row.id == current)
        };
        // The first look waits a moment, so that a small file's list appears whole.
        let mut wait = Duration::from_millis(150);
        let feed: Feed = Box::new(move || {
            let (until, mut ready) = (Instant::now() + std::mem::take(&mut wait), Vec::new());
            while ready.len() < 1 << 14 {
                match rows.recv_timeout(until.saturating_duration_since(Instant::now())) {
                    Ok(row) => ready.push(item(row)),
                    Err(RecvTimeoutError::Disconnected) if ready.is_empty() => return None,
                    Err(_) => break,
                }
            }
            Some(ready)
        });
        let title = filter
            .map_or_else(|| text!("Sätze", "Records"), |Rule { id, .. }| text!("Sätze mit {id}", "Records with {id}"));
        let cancel: Callback = Rc::new(|editor| editor.document.filter = None);
        self.pick(Picker { feed: Some(feed), cancel: Some(cancel), ..Picker::new(title, Vec::new()) });
        self.poll_layer();
        self.poll_layer();
    }

    pub(super) fn filter_by_rule(&mut self) {
        let filtered = |filter: Option<&'static Rule>| {
            move |editor: &mut Editor| {
                editor.document.filter = filter;
                editor.list_records();
            }
        };
        let all = labelled("", &text!("Alle Sätze", "All records"), self.lang(), filtered(None));
        let items = [all]
            .into_iter()
            .chain(RULES.iter().map(|rule| labelled(rule.id, &rule.title, self.lang(), filtered(Some(rule)))))
            .collect();
        self.pick(Picker::new(Action::FilterByRule.label(), items));
    }

    fn is_wanted(&self, finding: &Finding) -> bool {
        self.document.filter.is_none_or(|rule| rule.id == finding.rule.id)
    }

    fn wanted_rows(&self) -> Vec<usize> {
        self.document
            .analysis
            .findings
            .iter()
            .enumerate()
            .filter(|(_, finding)| self.is_wanted(finding))
            .map(|(row, _)| row)
            .collect()
    }

    fn show_finding(&mut self, row: usize) {
        self.pane = Pane::Findings;
        self.choose_row(row);
    }

    /// Goes to the first or last finding of the record.
    fn enter_finding(&mut self, first: bool) {
        let rows = self.wanted_rows();
        (if first { rows.first() } else { rows.last() }).into_iter().for_each(|row| self.show_finding(*row));
    }

    /// Goes on to the next finding, in this record or in another.
    pub(super) fn step_finding(&mut self, forward: bool) {
        let (findings, cursor) = (&self.document.analysis.findings, self.document.buffer.cursor());
        let is_beyond = |row: &usize| match (self.pane, findings[*row].span.map_or(usize::MAX, |span| span.start)) {
            (Pane::Findings, _) => {
                if forward {
                    *row > self.row
                } else {
                    *row < self.row
                }
            }
            (_, start) => {
                if forward {
                    start >= cursor
                } else {
                    start < cursor
                }
            }
        };
        let mut rows = self.wanted_rows().into_iter().filter(is_beyond);
        if let Some(row) = if forward { rows.next() } else { rows.next_back() } {
            return self.show_finding(row);
        }
        self.step_to_record_with_finding(forward);
    }

    pub(super) fn step_to_record_with_finding(&mut self, forward: bool) {
        let (document, started) = (&self.document, Instant::now());
        let step = |id: &RecordId| if forward { document.file.after(*id) } else { document.file.before(*id) };
        let has_finding = |id: &RecordId| {
            let findings = document.text_of(*id).map(|(view, text)| {
                self.context.settings.checker.check(&view.dialect().parse(&text), view.dialect(), self.context.lookup())
            });
            findings.is_some_and(|findings| findings.iter().any(|finding| self.is_wanted(finding)))
        };
        match std::iter::successors(step(&document.id), step).find(|id| has_finding(id) || started.elapsed() > PATIENCE)
        {
            Some(id) => {
                self.document.show(id, 0);
                self.say(text!("Weiter in diesem Satz", "Going on in this record"));
                self.settle();
                self.enter_finding(forward);
            }
            None if document.file.count() == 1 && !self.wanted_rows().is_empty() => self.enter_finding(forward),
            None => self.say(text!("Kein weiterer Befund", "No further finding")),
        }
    }

    /// Adds a record to the open file; an exercise gives way to a new file.
    pub(super) fn add_record(&mut self, text: String) {
        if self.document.lesson.is_some() {
            self.open_untitled(self.context.settings.dialect.format(), None, &[]);
        }
        self.document.add_record(text);
        self.pane = Pane::Record;
    }

    pub(super) fn copy_as_new(&mut self) {
        let (document, level) = (&self.document, self.context.settings.level);
        let mut record = document.analysis.record.clone();
        let belongs_to_original = |field: &Field| {
            let is_own = matches!(
                field.tag,
                Tag::CHANGE | Tag::USAGE | Tag::OTHER_NUMBER | Tag::REDIRECT | Tag::SPLIT | Tag::MAILBOX
            );
            is_own
                || field.tag.0 >= 980
                || field.tag.is_equivalent() && field.has('0')
                || schema::field(field.tag).is_some_and(|def| def.system)
        };
        record.fields.retain(|field| !belongs_to_original(field));
        let retyped = record.indexed(Tag::TYPE).zip(record.stated_type()).map(|((index, field), kind)| {
            Edit::Replace(
                index,
                field.setting('0', format!("{}{level}{}", kind.code(), if record.is_reference() { "e" } else { "" })),
            )
        });
        let text = document.file.shape.format.dialect().write(&record.edited(&retyped.collect::<Vec<_>>()));
        self.add_record(text);
        self.say(text!(
            "Kopie ohne Nummern, Mailboxen und unbekannte Felder",
            "A copy without numbers, mailboxes and unknown fields"
        ));
    }

    pub(super) fn delete_record(&mut self) {
        self.document.change_records(vec![(Some(self.document.id), None)]);
        let undo = self.key(Action::Undo);
        self.say(text!("Satz gelöscht; {undo} holt ihn zurück", "Record deleted; {undo} brings it back"));
    }
}
