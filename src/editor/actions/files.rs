//! Starting, opening and switching files, and the drafts that a crash left.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::code_picker::labelled;
use super::training::Lesson;
use crate::authority::Index;
use crate::editor::layer::file_name_range;
use crate::editor::page::{Line, Tone, blank, difference};
use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Buffer, Document, Editor, Pane, Start};
use crate::format::{Dialect, Format};
use crate::store::{Change, Draft, Recent, RecordFile};
use crate::text::{Fallible, Text, text};

const MOST_ENTRIES: usize = 5000;

/// A typed path, with `~` for the home folder and without the quotes that Windows adds on copying.
pub(super) fn typed_path(typed: &str) -> PathBuf {
    let typed = typed.trim().trim_matches('"');
    let below_home =
        typed.strip_prefix('~').filter(|rest| rest.is_empty() || rest.starts_with(std::path::is_separator));
    match below_home.zip(directories::BaseDirs::new()) {
        Some((rest, dirs)) => dirs.home_dir().join(rest.trim_start_matches(std::path::is_separator)),
        None => PathBuf::from(typed),
    }
}

fn file_item(path: PathBuf, label: String) -> Item {
    Item::new("", label, move |editor| {
        editor.open(&path).unwrap_or_else(|problem| editor.fail(Action::Open.label(), &problem))
    })
}

/// The entries of the folder that `typed` names so far, and the rest of it to narrow them by.
fn folder_items(editor: &Editor, typed: &str) -> (Vec<Item>, String) {
    let (folder, rest) = typed.split_at(file_name_range(typed).start);
    let entries = std::fs::read_dir(typed_path(folder).join(".")).into_iter().flatten().flatten().take(MOST_ENTRIES);
    let mut entries: Vec<(bool, String, PathBuf)> = entries
        .map(|entry| (entry.path().is_dir(), entry.file_name().to_string_lossy().into_owned(), entry.path()))
        .collect();
    entries.retain(|(_, name, _)| !name.starts_with('.') || rest.starts_with('.'));
    entries.sort();
    let item = |(is_folder, name, path): (bool, String, PathBuf)| {
        let name = format!("{name}{}", if is_folder { std::path::MAIN_SEPARATOR_STR } else { "" });
        let inside = format!("{folder}{name}");
        if is_folder { Item::new("", name, move |editor| editor.browse(&inside)) } else { file_item(path, name) }
    };
    let exists = entries.iter().any(|(_, name, _)| name == rest);
    let mut items: Vec<Item> = entries.into_iter().chain([(true, "..".to_owned(), PathBuf::new())]).map(item).collect();
    if !rest.is_empty() && !exists && rest != ".." && typed_path(folder).join(".").is_dir() {
        items.push(Item {
            dimmed: true,
            note: editor.words(&text!("neue Datei", "new file")),
            ..file_item(typed_path(typed), rest.to_owned())
        });
    }
    (items, rest.to_owned())
}

impl Editor {
    pub(in crate::editor) fn start(&mut self, start: Start) -> Fallible<()> {
        match start {
            Start::Files(paths) if paths.is_empty() => {
                self.start_screen();
                Draft::orphans(&self.context.settings.folders)
                    .into_iter()
                    .rev()
                    .for_each(|draft| self.offer_draft(draft));
            }
            Start::Files(paths) => paths.iter().rev().try_for_each(|path| self.open(path))?,
            Start::Guide(interview, format) => {
                self.document = Document::new(RecordFile::untitled(format));
                self.show_guide(*interview);
            }
            Start::Training => self.next_exercise(),
        }
        Ok(())
    }

    pub(super) fn start_screen(&mut self) {
        let action = |(key, action): (&str, Action)| {
            labelled(key, &action.label(), self.lang(), move |editor| editor.perform(action))
        };
        let actions = [
            ("1", Action::New),
            ("2", Action::Examples),
            ("3", Action::NextExercise),
            ("4", Action::Open),
            ("5", Action::NewEmpty),
            ("6", Action::Language),
        ];
        let mut items: Vec<Item> = actions.into_iter().map(action).collect();
        items[2].label = self.words(&text!("Üben", "Training"));
        items[5].choose = Rc::new(|editor| {
            editor.switch_language();
            editor.start_screen();
        });
        items.extend(self.recent_items().into_iter().take(6));
        self.pick(Picker::question(
            Text::same("normsatz"),
            text!("GND-Normsätze schreiben, prüfen und konvertieren", "Write, check and convert GND authority records"),
            items,
        ));
    }

    fn recent_items(&self) -> Vec<Item> {
        let item = |path: PathBuf| {
            let (name, folder) = (
                path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
                path.parent().unwrap_or(&path).display().to_string(),
            );
            Item { also: folder.clone(), note: folder, ..file_item(path, name) }
        };
        Recent::files(&self.context.settings.folders).into_iter().map(item).collect()
    }

    pub(super) fn open_recent(&mut self) {
        self.pick(Picker::new(Action::OpenRecent.label(), self.recent_items()));
    }

    pub(super) fn open_dialog(&mut self) {
        let beside = self
            .document
            .file
            .path
            .as_deref()
            .and_then(Path::parent)
            .filter(|folder| std::env::current_dir().is_ok_and(|current| current != *folder));
        self.browse(&beside.map(|folder| folder.join("").display().to_string()).unwrap_or_default());
    }

    fn browse(&mut self, folder: &str) {
        self.pick(Picker {
            query: Some(Buffer::at_end(folder)),
            source: Some(Rc::new(folder_items)),
            completes_paths: true,
            ..Picker::new(Action::Open.label(), Vec::new())
        });
    }

    /// Makes `document` the one that is shown. An untouched empty one or an exercise gives way.
    pub(super) fn present(&mut self, document: Document) {
        let previous = std::mem::replace(&mut self.document, document);
        let unsolved = previous.lesson.as_ref().and_then(Lesson::unsolved);
        self.attempts.extend(unsolved.map(|index| (index, previous.buffer.text().to_owned())));
        if !previous.is_pristine() && previous.lesson.is_none() || previous.is_modified() {
            self.others.push(previous);
        }
        self.document.invalidate();
        self.pane = Pane::Record;
    }

    /// Shows the open file at `path`, if there is one.
    fn switch_to(&mut self, path: &Path) -> bool {
        if let Some(index) = self.others.iter().position(|other| other.file.path.as_deref() == Some(path)) {
            let document = self.others.remove(index);
            self.present(document);
        }
        self.document.file.path.as_deref() == Some(path)
    }

    pub(super) fn open_file(&self, path: &Path) -> Fallible<RecordFile> {
        RecordFile::open(path, self.context.read, self.context.settings.dialect.format())
    }

    pub(super) fn open(&mut self, path: &Path) -> Fallible<()> {
        let (absolute, folders) = (RecordFile::absolute(path), self.context.settings.folders.clone());
        if self.switch_to(&absolute) {
            return Ok(());
        }
        let file = self.open_file(path)?;
        let is_new = !path.exists();
        match file.failure().or(file.shape.notice()) {
            Some(notice) => self.warn(notice.at(path.display())),
            None if is_new => self.say(text!("Neue Datei", "New file")),
            None => {}
        }
        self.present(Document::new(file));
        Recent::remember(&folders, &absolute);
        Draft::orphans(&folders)
            .into_iter()
            .rev()
            .filter(|draft| draft.is_for(&absolute))
            .for_each(|draft| self.offer_draft(draft));
        Ok(())
    }

    /// A file without a name. Its records count as saved, since nobody has typed them.
    pub(super) fn open_untitled(&mut self, format: Format, title: Option<Text>, records: &[String]) {
        let mut file = RecordFile::untitled(format);
        records.iter().for_each(|text| _ = file.add(None, text));
        file.mark_saved();
        let mut document = Document::new(file);
        document.title = title.unwrap_or(document.title);
        self.present(document);
    }

    pub(super) fn open_examples(&mut self) {
        let dialect = self.context.settings.dialect;
        let records: Vec<String> = include_str!("../data/examples.txt")
            .replace('\r', "")
            .split("\n\n")
            .map(|text| dialect.write(&Dialect::Pica3.parse(text)))
            .collect();
        self.open_untitled(dialect.format(), Some(text!("Beispiele", "Examples")), &records);
        self.settle();
        let heading = self.document.analysis.record.heading().map_or(0, |heading| heading.span.start);
        self.document.buffer.move_to(heading, false);
        let (fix, next) = (self.key(Action::Fix), self.key(Action::NextRecord));
        self.say(text!(
            "Probieren Sie {fix} in dieser Zeile; {next} zeigt das nächste Beispiel",
            "Try {fix} on this line; {next} shows the next example"
        ));
    }

    pub(super) fn switch_file(&mut self) {
        let item = |(index, other): (usize, &Document)| {
            let choose = move |editor: &mut Editor| {
                let document = editor.others.remove(index);
                editor.present(document);
            };
            let note = other
                .file
                .path
                .as_deref()
                .and_then(Path::parent)
                .map(|folder| folder.display().to_string())
                .unwrap_or_default();
            Item { note, ..Item::new(if other.is_modified() { "●" } else { "" }, self.words(&other.name()), choose) }
        };
        let items: Vec<Item> = self.others.iter().enumerate().rev().map(item).collect();
        if items.is_empty() {
            return self.say(text!("Es ist keine andere Datei offen", "No other file is open"));
        }
        self.pick(Picker::new(Action::SwitchFile.label(), items));
    }

    pub(super) fn change_lines(&self, changes: &[Change]) -> Vec<Line> {
        let of_record = |change: &Change| {
            let number = change.position + 1;
            let title = match (&change.before, &change.after) {
                (None, _) => text!("Neuer Satz", "New record"),
                (_, None) => text!("Satz {number}, gelöscht", "Record {number}, deleted"),
                _ => text!("Satz {number}", "Record {number}"),
            };
            let lines =
                difference(change.before.as_deref().unwrap_or_default(), change.after.as_deref().unwrap_or_default());
            [Tone::Title.line(self.words(&title))].into_iter().chain(lines).chain([blank()])
        };
        changes.iter().flat_map(of_record).collect()
    }

    fn offer_draft(&mut self, draft: Draft) {
        let (name, written) =
            (draft.file.clone().map_or_else(|| text!("Unbenannt", "Untitled"), Text::same), draft.moment());
        let message =
            text!("Für {} gibt es ungespeicherte Arbeit vom {written}.", "{} has unsaved work from {written}.", name);
        let (details, kept) = (self.change_lines(&draft.changes), draft.clone());
        let restore =
            Item::new("", self.words(&text!("Wiederherstellen", "Restore it")), move |editor| editor.restore(&kept));
        let later = Item::new("", self.words(&text!("Später entscheiden", "Decide later")), |_| {});
        let discard = Item::new("", self.words(&text!("Verwerfen", "Discard it")), move |_| draft.discard());
        let items = [restore, later, discard].map(|item| Item { details: details.clone(), ..item });
        self.pick(Picker::question(text!("Entwurf", "Draft"), message, items.into()));
    }

    fn restore(&mut self, draft: &Draft) {
        self.layers.retain(
            |layer| !matches!(layer, crate::editor::Layer::Picker(picker) if picker.title == Text::same("normsatz")),
        );
        let path = draft.file.as_deref().map(Path::new);
        if !path.is_some_and(|path| self.switch_to(path)) {
            // Work for a file that can no longer be read is still work.
            let file = path
                .and_then(|path| self.open_file(path).ok())
                .unwrap_or_else(|| RecordFile::untitled(draft.dialect.format()));
            self.present(Document::new(file));
        }
        self.redo_changes(&draft.changes);
        let writer = &mut self.document.draft;
        if writer.keep(&self.context.settings.folders, &self.document.file).and_then(|()| writer.wait()).is_ok() {
            draft.discard();
        }
    }

    /// Makes earlier changes again in the file as it is now.
    pub(super) fn redo_changes(&mut self, changes: &[Change]) {
        let document = &mut self.document;
        let placeholder = document.empty_record();
        let (first, beside) = document.file.redo(changes);
        placeholder.filter(|_| first.is_some()).into_iter().for_each(|id| document.file.delete(id));
        let shown = first.or(document.file.first()).unwrap_or_else(|| document.file.add(None, ""));
        document.show(shown, 0);
        document.touch();
        if beside > 0 {
            self.warn(text!(
                "Sätze, die auch in der Datei geändert wurden: {beside}. Ihre Fassung steht jeweils als neuer Satz dahinter; löschen Sie eine der beiden.",
"{beside} of your records changed in the file too. Your version follows each as a new record; delete one of the two."
            ));
        }
    }

    /// Says whether there is something new to show.
    pub(in crate::editor) fn watch_disk(&mut self) -> bool {
        let found = self
            .context
            .index
            .is_none()
            .then(|| Index::open(&self.context.settings.folders.index_file()).ok().flatten())
            .flatten();
        if found.is_some() {
            self.context.index = found;
            self.document.invalidate();
            return true;
        }
        let changed = self.document.file.changed_on_disk();
        if std::mem::replace(&mut self.document.changed_on_disk, changed) == changed {
            return false;
        }
        if changed {
            let reload = self.key(Action::Reload);
            self.warn(text!(
                "Ein anderes Programm hat die Datei geändert ({reload})",
                "Another program has changed the file ({reload})"
            ));
        }
        true
    }
}
