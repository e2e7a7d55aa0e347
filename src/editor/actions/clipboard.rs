//! Copying and pasting. A record pasted in another dialect is offered for conversion.

use crate::editor::page::difference;
use crate::editor::picker::{Item, Picker};
use crate::editor::{Editor, Request};
use crate::format::{Conversion, Dialect, LossReport, is_header};
use crate::text::{Text, composed, text};

/// Pasted text with the editor's line ends and marker, and without the headers of a download.
fn tidied(pasted: &str) -> String {
    let text = composed(pasted).replace("\r\n", "\n").replace('\r', "\n");
    let is_download = text.trim_start().starts_with("SET:");
    text.split_inclusive('\n')
        .filter(|line| !(is_download && is_header(line)))
        .collect::<String>()
        .trim_start_matches(|c| is_download && c == '\n')
        .to_owned()
}

/// The records of a text that has several, each with a heading of its own.
fn whole_records(text: &str, dialect: Dialect) -> Option<Vec<&str>> {
    let paragraphs: Vec<&str> = text
        .split("\n\n")
        .map(|paragraph| paragraph.trim_matches('\n'))
        .filter(|paragraph| !paragraph.trim().is_empty())
        .collect();
    (paragraphs.len() > 1 && paragraphs.iter().all(|paragraph| dialect.parse(paragraph).heading().is_some()))
        .then_some(paragraphs)
}

impl Editor {
    pub(super) fn put_on_clipboard(&mut self, text: String) {
        self.clipboard.clone_from(&text);
        self.requests.push(Request::Copy(text));
        self.say(text!("Kopiert", "Copied"));
    }

    pub(super) fn copy(&mut self, cut: bool) {
        let buffer = &self.document.buffer;
        let selected = buffer.selection().map(|range| buffer.text()[range].to_owned());
        self.put_on_clipboard(selected.clone().unwrap_or_else(|| format!("{}\n", buffer.line().of(buffer.text()))));
        match selected {
            Some(_) if cut => self.document.edit(false, |buffer| buffer.insert("")),
            None if cut => self.delete_field(),
            _ => {}
        }
    }

    pub(super) fn copy_number(&mut self) {
        let record = &self.document.analysis.record;
        match record.idn().or(record.gnd_number()).map(str::to_owned) {
            Some(number) => self.put_on_clipboard(number),
            None => self.warn(text!("Der Satz hat keine Nummer", "The record has no number")),
        }
    }

    fn insert_pasted(&mut self, text: &str, dialect: Dialect) {
        let Some(records) = whole_records(text, dialect) else {
            return self.document.edit(false, |buffer| buffer.insert(text));
        };
        let vacant =
            Some(self.document.id).filter(|_| self.document.buffer.text().is_empty() && self.document.view.is_ok());
        let ids = [vacant].into_iter().chain(std::iter::repeat(None));
        self.document.change_records(ids.zip(&records).map(|(id, record)| (id, Some((*record).to_owned()))).collect());
        let count = records.len();
        self.say(text!("Als {count} Sätze eingefügt", "Pasted as {count} records"));
    }

    pub(super) fn paste(&mut self, pasted: &str) {
        let (text, own) = (tidied(pasted), self.document.dialect());
        let other = Dialect::sure_of(&text).filter(|other| *other != own && self.document.view.is_ok());
        let was_empty = self.document.buffer.text().is_empty();
        self.insert_pasted(&text, other.unwrap_or(own));
        let Some(other) = other else { return };
        let (converted, losses) = self.converted(&text, other);
        let (from, to) = (other.title(), own.title());
        let mut details = difference("", &converted);
        details.extend(losses.iter().map(|loss| crate::editor::page::Tone::Bad.line(self.words(loss))));
        let convert = Item::new("", self.words(&text!("In {to} umwandeln", "Convert it to {to}")), move |editor| {
            editor.document.undo();
            editor.insert_pasted(&converted, own);
        });
        let mut items = vec![
            Item { details, ..convert },
            Item::new("", self.words(&text!("So lassen", "Leave it as it is")), |_| {}),
        ];
        items.extend(self.adoption(other).filter(|_| was_empty));
        let question = Picker::question(
            text!("Andere Schreibweise", "Another dialect"),
            text!(
                "Der eingefügte Text ist {from}, dieser Satz {to}.",
                "The pasted text is {from}; this record is {to}."
            ),
            items,
        );
        self.pick(Picker { is_transient: true, ..question });
    }

    /// `text` in the document's dialect, paragraph by paragraph, and what that loses.
    pub(super) fn converted(&self, text: &str, from: Dialect) -> (String, Vec<Text>) {
        let conversion =
            Conversion { lookup: self.context.lookup(), ..Conversion::to(self.document.dialect().format()) };
        let (mut out, mut report) = (String::new(), LossReport::default());
        for (index, record) in whole_records(text, from).unwrap_or(vec![text]).into_iter().enumerate() {
            let mut losses = Vec::new();
            out.push_str(if index > 0 { "\n" } else { "" });
            if conversion.run(from.format(), record, 1, &mut out, &mut losses).is_err() {
                out.extend([record, "\n"]);
            }
            report.add(losses, || (index + 1).to_string());
        }
        (if text.ends_with('\n') { out } else { out.trim_end_matches('\n').to_owned() }, report.lines().collect())
    }

    /// The choice of taking a new file for `dialect` after all.
    pub(super) fn adoption(&self, dialect: Dialect) -> Option<Item> {
        let file = &self.document.file;
        let is_new = file.shape.format.is_dialect()
            && file.count() == 1
            && file.path.as_ref().is_none_or(|path| std::fs::metadata(path).map_or(true, |file| file.len() == 0));
        let name = dialect.title();
        is_new.then(|| {
            Item::new(
                "",
                self.words(&text!("Diese neue Datei in {name} führen", "Keep this new file in {name}")),
                move |editor| {
                    let document = &mut editor.document;
                    document.file.shape.format = dialect.format();
                    document.show(document.id, document.buffer.cursor());
                },
            )
        })
    }
}
