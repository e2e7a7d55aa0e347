//! The split of an organ into a record of its own: [`OrganNames`], then a [`SplitPreview`].

use super::isil::{self, WithIsil};
use crate::editor::input::Action;
use crate::editor::layers::{Menu, Next, Proposal, pick, propose};
use crate::editor::state::{Context, Document, RecordEdit, Status, Workspace};
use crate::editor::widgets::page::{Page, Tone, blank, difference};
use crate::editor::widgets::{Item, Picker};
use crate::record::date;
use crate::rules::split::{Sender, Split, organ_name, organ_names};
use crate::store::RecordId;
use crate::text::{Change, changed, text};

/// How far from its parent an organ's own record is looked for.
const MOST_SEARCHED: usize = 50_000;

/// The organ that the cursor's line names.
pub fn organ_here(document: &Document) -> Option<String> {
    document.fields_here().find_map(|(_, field)| organ_name(field)).map(str::to_owned)
}

pub fn begin(document: &mut Document, context: &Context, status: &mut Status) -> Next {
    let chosen = organ_here(document).into_iter().collect();
    choose_names(chosen, document, context, status)
}

/// Asks for the organ, then for further names of the same one.
pub fn choose_names(chosen: Vec<String>, document: &mut Document, context: &Context, status: &mut Status) -> Next {
    let mut others = organ_names(document.record());
    others.retain(|name| chosen.iter().all(|own| own != name));
    if others.is_empty() && chosen.is_empty() {
        status.warn(text!(
            "Der Datensatz hat keinen abweichenden Namen mit dem Code spio",
            "The record has no variant with the code spio"
        ));
        return Next::Nothing;
    }
    if others.is_empty() {
        return isil::run(WithIsil::PreviewSplit(chosen), document, context, status);
    }
    let mut items = Vec::new();
    let mut message = text!("Welches Organ bekommt einen eigenen Datensatz?", "Which organ gets a record of its own?");
    if !chosen.is_empty() {
        let names = chosen.join(", ");
        items.push((Item::plain(&text!("Weiter mit: {names}", "Go on with: {names}"), context.lang()), None));
        message = text!(
            "Hat dasselbe Organ weitere Namen? Frühere oder spätere Organe gehören nicht dazu.",
            "Does the same organ have further names? Earlier or later organs do not count."
        );
    }
    let sign = if chosen.is_empty() { "" } else { "+" };
    for name in others {
        items.push((Item::new(sign, name), Some(name.to_owned())));
    }
    pick(Picker::new(Action::SplitOrgan.label(), items).with_message(message), OrganNames { chosen })
}

struct OrganNames {
    chosen: Vec<String>,
}

impl Menu for OrganNames {
    /// `None` goes on with the names chosen so far.
    type Value = Option<String>;

    fn choose(&self, name: Option<String>, Workspace { documents, context, status, .. }: &mut Workspace) -> Next {
        let mut chosen = self.chosen.clone();
        let Some(name) = name else {
            return isil::run(WithIsil::PreviewSplit(chosen), documents.current_mut(), context, status);
        };
        chosen.push(name);
        choose_names(chosen, documents.current_mut(), context, status)
    }
}

/// The organ's record in this file, with its text and what the split changes in it.
struct ExistingOrgan {
    id: RecordId,
    before: String,
    changes: Vec<Change>,
}

fn existing_organ(split: &Split, document: &Document) -> Option<ExistingOrgan> {
    let name = split.heading.values('b').last()?;
    for id in document.file().ids().take(MOST_SEARCHED) {
        let Some((dialect, before)) = document.text_of(id) else { continue };
        if !before.contains(name) {
            continue;
        }
        let record = dialect.parse(&before);
        if split.is_organ(&record) {
            let changes = dialect.changes(&before, &record, &split.edits_for(&record));
            return Some(ExistingOrgan { id, before, changes });
        }
    }
    None
}

pub fn preview(names: &[String], isil: &str, document: &Document, context: &Context, status: &mut Status) -> Next {
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let split = match Split::of(document.record(), &names, &Sender { isil, date: date::today() }, context.lookup()) {
        Ok(split) => split,
        Err(problem) => {
            status.warn(problem);
            return Next::Nothing;
        }
    };
    let parent = document.changes_for(&split.parent_edits);
    let mut lines = vec![Tone::Title.line(context.words(&text!("Dieser Datensatz", "This record")))];
    lines.extend(difference(document.text(), &changed(document.text(), &parent)));
    lines.push(blank());
    let mut edits = vec![RecordEdit::Change(document.id(), parent)];
    if let Some(ExistingOrgan { id, before, changes }) = existing_organ(&split, document) {
        let heading = text!("Vorhandener Datensatz des Organs", "The organ's existing record");
        lines.push(Tone::Title.line(context.words(&heading)));
        lines.extend(difference(&before, &changed(&before, &changes)));
        edits.push(RecordEdit::Change(id, changes));
    } else {
        let organ = document
            .format()
            .dialect()
            .write(&split.new_record(context.settings().level).made_for(document.record().catalogue));
        lines.push(Tone::Title.line(context.words(&text!("Neuer Datensatz des Organs", "The organ's new record"))));
        if let Some(notice) = split.notice() {
            lines.push(Tone::Bad.line(context.words(&notice)));
        }
        lines.extend(difference("", &organ));
        edits.push(RecordEdit::Add(organ));
    }
    propose(Page::new(Action::SplitOrgan.label(), lines), text!("Abspalten", "Split"), SplitPreview { edits })
}

struct SplitPreview {
    edits: Vec<RecordEdit>,
}

impl Proposal for SplitPreview {
    fn accept(&self, Workspace { documents, .. }: &mut Workspace) -> Next {
        documents.current_mut().change_records(self.edits.clone());
        Next::Nothing
    }
}
