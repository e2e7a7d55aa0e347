//! [`RecordList`]: the file's records with their findings, checked on another thread while the list is open.

use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};

use super::findings::{self, counts, counts_text};
use crate::authority::Index;
use crate::editor::input::Direction;
use crate::editor::layers::{Menu, Next, pick};
use crate::editor::state::{Context, Document, Workspace};
use crate::editor::widgets::{Item, Picker};
use crate::name;
use crate::record::Record;
use crate::rules::{Finding, Rule};
use crate::store::{Reader, RecordId};
use crate::text::{Lang, Text, text};

/// How many rows may wait, and how many are taken in between two frames.
const BATCH: usize = 1 << 14;
/// The first look waits a moment, so that a small file's list appears whole.
const FIRST_WAIT: Duration = Duration::from_millis(150);

/// The list of a million records must fit the memory.
const MOST_VARIANTS: usize = 30;

fn record_item(number: usize, record: &Record, findings: &[Finding]) -> Item {
    let mut numbers: Vec<&str> = [record.gnd_number(), record.own_number()].into_iter().flatten().collect();
    numbers.dedup();
    let note = format!("{}  {:>10}", counts_text(counts(findings)), numbers.first().unwrap_or(&""));
    let variants = record.fields.iter().filter(|field| field.tag.is_variant()).take(MOST_VARIANTS).map(name::display);
    let also = numbers.into_iter().map(str::to_owned).chain(variants).collect::<Vec<_>>().join("\n");
    let heading = name::heading(record).unwrap_or_else(|| "-".to_owned());
    Item { also, note, ..Item::new(number.to_string(), heading) }
}

fn unreadable_item(number: usize, cause: &Text, lang: Lang) -> Item {
    let label = text!("nicht lesbar: {}", "unreadable: {}", cause);
    Item { label: label.get(lang).to_owned(), ..record_item(number, &Record::default(), &[]) }
}

/// Checks every record on another thread, for as long as anyone listens.
fn survey(reader: Reader, filter: Option<&'static Rule>, context: &Context) -> Receiver<(Item, RecordId)> {
    let (sender, receiver) = sync_channel(BATCH);
    let checker = match filter {
        Some(rule) => context.checker().only(&[rule]),
        None => context.checker().clone(),
    };
    let index_file = context.settings().index_file();
    let lang = context.lang();
    std::thread::spawn(move || {
        let index = Index::open(&index_file).ok().flatten();
        let mut last = None;
        let mut number = 0;
        while let Some((id, read)) = reader.next(last) {
            last = Some(id);
            number += 1;
            let item = match read {
                Ok((view, text)) => {
                    let record = view.dialect().parse(&text);
                    let findings = checker.check(&record, view.dialect(), index.as_ref().map(Index::as_lookup));
                    if filter.is_some() && findings.is_empty() {
                        continue;
                    }
                    record_item(number, &record, &findings)
                }
                Err(_) if filter.is_some() => continue,
                Err(cause) => unreadable_item(number, &cause, lang),
            };
            if sender.send((item, id)).is_err() {
                break;
            }
        }
    });
    receiver
}

pub fn open(document: &Document, context: &Context) -> Next {
    let title = match document.filter() {
        Some(Rule { id, .. }) => text!("Datensätze mit {id}", "Records with {id}"),
        None => text!("Datensätze", "Records"),
    };
    let rows = survey(document.file().reader(), document.filter(), context);
    let list = RecordList { rows, shown: document.id() };
    let mut picker = Picker::growing(title);
    list.take_rows(&mut picker, FIRST_WAIT);
    // A small file has been read by now. Asking again learns that, so its list is not shown as still growing.
    list.take_rows(&mut picker, Duration::ZERO);
    pick(picker, list)
}

struct RecordList {
    rows: Receiver<(Item, RecordId)>,
    shown: RecordId,
}

impl RecordList {
    /// Says whether the picker has changed.
    fn take_rows(&self, picker: &mut Picker<RecordId>, wait: Duration) -> bool {
        let until = Instant::now() + wait;
        let mut ready = Vec::new();
        while ready.len() < BATCH {
            match self.rows.recv_timeout(until.saturating_duration_since(Instant::now())) {
                Ok(row) => ready.push(row),
                Err(RecvTimeoutError::Disconnected) if ready.is_empty() => {
                    picker.stop_growing();
                    return true;
                }
                Err(_) => break,
            }
        }
        let has_grown = !ready.is_empty();
        picker.grow(ready, &self.shown);
        has_grown
    }
}

impl Menu for RecordList {
    type Value = RecordId;

    fn choose(&self, id: RecordId, Workspace { documents, panes, context, .. }: &mut Workspace) -> Next {
        let document = documents.current_mut();
        document.show(id, 0);
        if document.filter().is_some() {
            findings::enter(Direction::Forward, document, panes, context);
        }
        Next::Nothing
    }

    fn cancel(&self, Workspace { documents, .. }: &mut Workspace) {
        documents.current_mut().set_filter(None);
    }

    fn feed(&mut self, picker: &mut Picker<RecordId>) -> bool {
        self.take_rows(picker, Duration::ZERO)
    }
}
