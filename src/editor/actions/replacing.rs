//! [`ReplaceAll`]: says how many matches there are, and replaces them. A link's name is its target's, and stays.

use std::time::Instant;

use super::find::{PATIENCE, round};
use crate::editor::input::Action;
use crate::editor::layers::{Menu, Next, pick};
use crate::editor::state::{Context, Document, RecordEdit, Search, Workspace};
use crate::editor::widgets::{Item, Picker};
use crate::format::line_at;
use crate::record::Span;
use crate::store::RecordId;
use crate::text::{Text, text};

#[derive(Default)]
struct Replaced {
    edits: Vec<RecordEdit>,
    matches: usize,
    in_links: usize,
}

impl Replaced {
    fn add(&mut self, id: RecordId, search: &Search, document: &Document) {
        let Some((dialect, mut text)) = document.text_of(id) else { return };
        let mut matches = search.matches(&text);
        if matches.is_empty() {
            return;
        }
        let mut linked: Vec<Span> = Vec::new();
        for field in dialect.parse(&text).fields.iter().filter(|field| field.is_linked()) {
            let creator = field.creator.iter().flat_map(|creator| creator.name());
            linked.extend(
                field.name().chain(creator).map(|part| part.span).chain(field.link.as_ref().map(|link| link.span)),
            );
        }
        // An address changes only if one is searched for.
        let fields = dialect.parse(&text).fields;
        let addresses = fields.iter().flat_map(|field| &field.subfields).filter(|part| part.is('u'));
        let seeks_address = search.wanted().text().contains(['/', ':']) || search.wanted().text().starts_with("www.");
        linked.extend(addresses.filter(|_| !seeks_address).map(|part| part.span));
        // A tag changes only if it is searched for with its blank.
        matches.retain(|found| {
            let line = line_at(&text, found.start);
            found.start >= line.start + 3 || found.start == line.start && found.len() > 3
        });
        let all = matches.len();
        matches.retain(|found| linked.iter().all(|span| found.end <= span.start || span.end <= found.start));
        self.matches += matches.len();
        self.in_links += all - matches.len();
        for found in matches.iter().rev() {
            text.replace_range(found.clone(), search.replacement().text());
        }
        self.edits.extend((!matches.is_empty()).then_some(RecordEdit::Set(id, text)));
    }

    fn left_alone(&self) -> Text {
        match self.in_links {
            0 => Text::default(),
            count => text!("; unverändert in Verknüpfungen und Adressen: {count}", "; left alone in links: {count}"),
        }
    }
}

pub fn offer(search: &Search, document: &Document, context: &Context) -> Next {
    let (mut here, mut everywhere) = (Replaced::default(), Replaced::default());
    here.add(document.id(), search, document);
    let started = Instant::now();
    for id in round(document).take_while(|_| started.elapsed() < PATIENCE) {
        everywhere.add(id, search, document);
    }
    let is_whole = started.elapsed() < PATIENCE && document.file().progress().is_none();
    let least = if is_whole { Text::default() } else { text!("mindestens ", "at least ") };
    let (own, all, records) = (here.matches, everywhere.matches, everywhere.edits.len());
    let in_record = text!("In diesem Datensatz: {own}{}", "In this record: {own}{}", here.left_alone());
    let in_file = text!(
        "In der ganzen Datei: {}{all}, Datensätze: {records}{}",
        "In the whole file: {}{all}, records: {records}{}",
        least,
        everywhere.left_alone()
    );
    let items = vec![
        (Item::new("1", context.words(&in_record)), Scope::Record),
        (Item::new("2", context.words(&in_file)), Scope::File),
    ];
    let (wanted, replacement) = (search.wanted().text(), search.replacement().text());
    let message =
        text!("„{wanted}“ überall durch „{replacement}“ ersetzen", "Replace every \"{wanted}\" by \"{replacement}\"");
    pick(Picker::question(Action::Find.label(), message, items), ReplaceAll)
}

struct ReplaceAll;

#[derive(Clone)]
enum Scope {
    Record,
    File,
}

impl Menu for ReplaceAll {
    type Value = Scope;

    fn choose(&self, scope: Scope, Workspace { search, documents, status, .. }: &mut Workspace) -> Next {
        let document = documents.current_mut();
        let ids = match scope {
            Scope::Record => vec![document.id()],
            Scope::File => {
                document.finish_reading();
                round(document).collect()
            }
        };
        let mut replaced = Replaced::default();
        for id in ids {
            replaced.add(id, search, document);
        }
        let (count, records) = (replaced.matches, replaced.edits.len());
        status.say(text!(
            "Ersetzt: {count}, geänderte Datensätze: {records}{}",
            "Replaced: {count}, records changed: {records}{}",
            replaced.left_alone()
        ));
        if records > 0 {
            document.change_records(replaced.edits);
        }
        Next::Nothing
    }
}
