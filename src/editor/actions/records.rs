//! Among the records of a [`Document`]: paging, and new, copied and deleted records.

use crate::editor::input::Action;
use crate::editor::state::{Context, Document, Documents, Panes, RecordEdit, Status};
use crate::record::{Edit, Field, Tag};
use crate::schema;
use crate::store::RecordId;
use crate::text::text;

pub fn go_to(id: Option<RecordId>, document: &mut Document, status: &mut Status) {
    if let Some(id) = id {
        document.show(id, 0);
    } else if document.file().progress().is_some() {
        status.say(text!("Die Datei wird noch gelesen", "The file is still being read"));
    } else {
        status.say(text!("Hier endet die Datei", "There is no further record"));
    }
}

/// Adds a record to the open file; an exercise gives way to a new file.
pub fn add(text: String, documents: &mut Documents, panes: &mut Panes, context: &Context) {
    if documents.current().is_exercise() {
        documents.present(Document::empty(context.new_file_format()), panes);
    }
    documents.current_mut().add_record(text);
    panes.focus_record();
}

fn belongs_to_original(field: &Field) -> bool {
    matches!(field.tag, Tag::CHANGE | Tag::USAGE | Tag::OTHER_NUMBER | Tag::REDIRECT | Tag::SPLIT | Tag::MAILBOX)
        || field.tag.0 >= 980
        || field.tag.is_equivalent() && field.has('0')
        || schema::field(field.tag).is_some_and(|def| def.system)
}

pub fn copy_as_new(documents: &mut Documents, panes: &mut Panes, context: &Context, status: &mut Status) {
    let document = documents.current();
    let mut record = document.record().clone();
    record.fields.retain(|field| !belongs_to_original(field));
    let mut edits = Vec::new();
    if let Some(kind) = record.stated_type()
        && let Some((position, field)) = record.enumerated(Tag::TYPE).next()
    {
        let flag = if record.is_reference() { "e" } else { "" };
        let own_type = format!("{}{}{flag}", kind.code(), context.settings().level);
        edits.push(Edit::Replace(position, field.setting('0', record.catalogue.type_code(&own_type))));
    }
    let text = document.format().dialect().write(&record.edited(&edits));
    documents.current_mut().note_copy();
    add(text, documents, panes, context);
    documents.current_mut().take_in_copy(1);
    status.say(text!(
        "Kopie ohne Nummern, Mailboxen und unbekannte Felder",
        "A copy without numbers, mailboxes and unknown fields"
    ));
}

pub fn delete(document: &mut Document, context: &Context, status: &mut Status) {
    document.change_records(vec![RecordEdit::Delete(document.id())]);
    let undo = context.key(Action::Undo);
    status.say(text!("Datensatz gelöscht; {undo} holt ihn zurück", "Record deleted; {undo} brings it back"));
}
