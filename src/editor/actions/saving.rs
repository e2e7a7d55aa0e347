//! Saving, and every question that stands between unsaved work and its loss.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Instant;

use super::files::typed_path;
use crate::editor::page::Page;
use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Callback, Document, Editor, Handler, Layer};
use crate::store::{Recent, RecordFile};
use crate::text::{Text, text};

impl Editor {
    fn choice(&self, key: &str, label: &Text, then: &Callback, choose: fn(&mut Editor, Callback)) -> Item {
        let then = then.clone();
        Item::new(key, self.words(label), move |editor| choose(editor, then.clone()))
    }

    fn cancel_item(&self) -> Item {
        Item::new("", self.words(&Action::Cancel.label()), |_| {})
    }

    /// `then` runs once the file is saved, and only then.
    pub(super) fn save(&mut self, then: Callback) {
        let Some(path) = self.document.file.path.clone() else { return self.save_as(then) };
        if !self.document.file.changed_on_disk() {
            return self.write(&path, then);
        }
        let overwrite = |editor: &mut Editor, then: Callback| {
            editor.document.file.path.clone().into_iter().for_each(|path| editor.write(&path, then.clone()))
        };
        let items = vec![
            self.choice("", &Action::Reload.label(), &then, |editor, _| editor.reload()),
            self.choice("", &Action::SaveAs.label(), &then, Editor::save_as),
            self.choice(
                "",
                &text!("Die fremden Änderungen überschreiben", "Overwrite the other changes"),
                &then,
                overwrite,
            ),
            self.cancel_item(),
        ];
        let message = text!(
            "Ein anderes Programm hat {} geändert, seit die Datei gelesen wurde.",
            "Another program has changed {} since it was read.",
            self.document.name()
        );
        self.pick(Picker::question(text!("Datei wurde geändert", "The file has changed"), message, items));
    }

    fn write(&mut self, path: &Path, then: Callback) {
        if let Err(problem) = self.document.file.save(path) {
            let is_legacy = !self.document.file.to_utf8 && self.document.file.shape.is_legacy_lines();
            let utf8 = is_legacy.then(|| self.choice("", &Action::SaveAsUtf8.label(), &then, Editor::save_as_utf8));
            let items = [Item::new("", self.words(&text!("Zurück zum Satz", "Back to the record")), |_| {})]
                .into_iter()
                .chain(utf8)
                .chain([self.choice("", &Action::SaveAs.label(), &then, Editor::save_as)]);
            let message = text!("{} Ihre Arbeit ist noch da.", "{} Your work is still here.", problem);
            return self.pick(Picker::question(text!("Nicht gespeichert", "Not saved"), message, items.collect()));
        }
        let document = &mut self.document;
        (document.changed_on_disk, document.draft_due) = (false, None);
        document.draft.discard();
        Recent::remember(&self.context.settings.folders, &RecordFile::absolute(path));
        self.say(text!("Gespeichert: {}", "Saved {}", self.document.name()));
        then(self);
    }

    pub(super) fn save_as_utf8(&mut self, then: Callback) {
        if !self.document.file.shape.is_legacy_lines() {
            return self.say(text!(
                "Diese Datei kann schon jedes Zeichen aufnehmen",
                "This file can hold every character already"
            ));
        }
        self.document.file.to_utf8 = true;
        self.save(then);
    }

    /// Asks for a file to write, and once more if that would replace one.
    pub(super) fn ask_for_target(&mut self, title: Text, message: Text, suggestion: &str, then: Handler<PathBuf>) {
        self.ask(title.clone(), message, suggestion, move |editor, typed| {
            let (path, then) = (typed_path(typed), then.clone());
            let is_open = |document: &Document| document.file.path == Some(RecordFile::absolute(&path));
            if typed.is_empty() || editor.others.iter().any(is_open) {
                return editor.warn(text!(
                    "Nennen Sie eine Datei, die hier nicht offen ist",
                    "Name a file that is not open here"
                ));
            }
            if !path.exists() {
                return then(editor, path);
            }
            let name = path.display().to_string();
            let replace = Item::new(
                editor.words(&text!("j", "y")),
                editor.words(&text!("Ersetzen", "Replace it")),
                move |editor| then(editor, path.clone()),
            );
            let keep = Item::new("n", editor.words(&text!("Nicht ersetzen", "Do not replace it")), |_| {});
            editor.pick(Picker::question(
                title.clone(),
                text!("{name} gibt es schon.", "{name} exists already."),
                vec![keep, replace],
            ));
        });
    }

    pub(super) fn save_as(&mut self, then: Callback) {
        let file = &self.document.file;
        let (format, suggestion) =
            (file.shape.format.name(), file.path.as_ref().map(|path| path.display().to_string()).unwrap_or_default());
        let convert = self.key(Action::Format);
        let message = text!(
            "Name der Datei. Das Format bleibt {format}; {convert} konvertiert.",
            "The file's name. Its format stays {format}; {convert} converts."
        );
        self.ask_for_target(
            Action::SaveAs.label(),
            message,
            &suggestion,
            Rc::new(move |editor, path| editor.write(&path, then.clone())),
        );
    }

    pub(super) fn reload(&mut self) {
        let Some(path) = self.document.file.path.clone() else {
            return self.say(text!("Die Datei hat noch keinen Namen", "The file has no name yet"));
        };
        match self.open_file(&path) {
            Ok(file) => {
                let (changes, number) = (self.document.file.unsaved(), self.document.file.number(self.document.id));
                let draft = std::mem::take(&mut self.document.draft);
                self.document = Document::new(file);
                self.document.draft = draft;
                self.say(text!("Neu geladen", "Reloaded"));
                self.redo_changes(&changes);
                let file = &self.document.file;
                let same_place = file.ids().nth(number - 1).filter(|_| changes.is_empty());
                same_place.into_iter().for_each(|id| self.document.show(id, 0));
            }
            Err(problem) => self.fail(Action::Reload.label(), &problem),
        }
    }

    pub(super) fn show_changes(&mut self) {
        match self.change_lines(&self.document.file.unsaved()) {
            lines if lines.is_empty() => {
                self.say(text!("Keine Änderung seit dem Speichern", "No change since the last save"))
            }
            lines => self.read(Page::new(text!("Änderungen seit dem Speichern", "Changes since the last save"), lines)),
        }
    }

    /// Runs `then` once the shown file is saved or given up.
    fn before_dropping(&mut self, then: Callback) {
        if !self.document.is_modified() {
            return then(self);
        }
        let details = self.change_lines(&self.document.file.unsaved());
        let save = self.choice(&self.words(&text!("j", "y")), &Action::Save.label(), &then, Editor::save);
        let items = [
            save,
            self.choice("n", &text!("Nicht speichern", "Do not save"), &then, |editor, then| then(editor)),
            self.cancel_item(),
        ];
        let message = text!(
            "{} hat ungespeicherte Änderungen. Speichern?",
            "{} has unsaved changes. Save them?",
            self.document.name()
        );
        self.pick(Picker::question(
            text!("Ungespeichert", "Unsaved changes"),
            message,
            items.map(|item| Item { details: details.clone(), ..item }).into(),
        ));
    }

    fn drop_document(&mut self) -> bool {
        self.document.draft.discard();
        let next = self.others.pop();
        let has_next = next.is_some();
        self.document =
            next.unwrap_or_else(|| Document::new(RecordFile::untitled(self.context.settings.dialect.format())));
        self.document.invalidate();
        has_next
    }

    pub(super) fn close(&mut self) {
        self.before_dropping(Rc::new(|editor| {
            if !editor.drop_document() {
                editor.start_screen();
            }
        }));
    }

    pub(in crate::editor) fn has_unsaved_work(&self) -> bool {
        self.documents().any(Document::is_modified) || self.has_answers()
    }

    pub(super) fn quit(&mut self) {
        if self.has_answers() {
            return self.ask_to_leave_guide(Rc::new(Editor::quit));
        }
        self.layers.retain(|layer| matches!(layer, Layer::Guide(_)));
        self.before_dropping(Rc::new(
            |editor| if editor.drop_document() { editor.quit() } else { editor.has_quit = true },
        ));
    }

    /// Writes the drafts that are due, or all. Says whether that left a message.
    pub fn write_drafts(&mut self, all: bool) -> bool {
        let is_due = |due: &mut Instant| all || *due <= Instant::now();
        let mut problem = None;
        for document in self.others.iter_mut().chain([&mut self.document]) {
            if document.draft_due.take_if(is_due).is_some() {
                problem = document.draft.keep(&self.context.settings.folders, &document.file).err().or(problem);
            }
        }
        problem
            .map(|problem| self.warn(text!("Kein Entwurf gesichert: {}", "No draft was kept: {}", problem)))
            .is_some()
    }
}
