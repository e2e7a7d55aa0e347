//! Copying and pasting. A record pasted in another dialect is offered for conversion.

use crate::editor::page::{Tone, difference};
use crate::editor::picker::{Item, Picker};
use crate::editor::{Editor, Request};
use crate::format::{Conversion, Dialect, LossReport, is_header};
use crate::record::Edit;
use crate::text::{Text, composed, text};

/// One record of a WinIBW download, with what its header says as fields.
fn without_header(record: &str) -> String {
    let lines: Vec<&str> = record.lines().filter(|line| !is_header(line) && !line.trim().is_empty()).collect();
    let fields = lines.join("\n");
    let own = Dialect::Pica3.parse(&fields);
    let stamps = Dialect::Pica3.parse(record).fields.into_iter().filter(|field| own.field(field.tag).is_none());
    Dialect::Pica3.apply(&fields, &own, &stamps.map(Edit::Insert).collect::<Vec<_>>())
}

/// Pasted text with the editor's line ends, and without the headers of a download.
fn tidied(pasted: &str) -> String {
    let text = composed(pasted).replace("\r\n", "\n").replace('\r', "\n");
    match text.trim_start().strip_prefix("SET:") {
        Some(rest) => {
            rest.split("\nSET:").map(|record| without_header(&format!("SET:{record}"))).collect::<Vec<_>>().join("\n\n")
        }
        None => text,
    }
}

/// The records of a text, if each paragraph has a heading of its own.
fn whole_records(text: &str, dialect: Dialect) -> Option<Vec<&str>> {
    let paragraphs: Vec<&str> = text
        .split("\n\n")
        .map(|paragraph| paragraph.trim_matches('\n'))
        .filter(|paragraph| !paragraph.trim().is_empty())
        .collect();
    (!paragraphs.is_empty() && paragraphs.iter().all(|paragraph| dialect.parse(paragraph).heading().is_some()))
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
        let (buffer, pasted) = (&self.document.buffer, dialect.parse(text));
        // A second heading and type would make two records one.
        let is_another = buffer.selection().is_none()
            && pasted.stated_type().is_some()
            && self.document.dialect().parse(buffer.text()).heading().is_some();
        let Some(records) = whole_records(text, dialect).filter(|records| records.len() > 1 || is_another) else {
            let is_fields = text.contains('\n') && pasted.fields.iter().any(|field| field.span.start == 0);
            let ends_field =
                buffer.selection().is_none() && buffer.cursor() == buffer.line().end && !buffer.line().is_empty();
            let text =
                if is_fields && ends_field { format!("\n{}", text.trim_end_matches('\n')) } else { text.to_owned() };
            return self.document.edit(false, |buffer| buffer.insert(&text));
        };
        let vacant = self.document.empty_record();
        let ids = [vacant].into_iter().chain(std::iter::repeat(None));
        self.document.change_records(ids.zip(&records).map(|(id, record)| (id, Some((*record).to_owned()))).collect());
        let count = records.len();
        self.say(if count == 1 {
            text!("Als neuer Satz eingefügt", "Pasted as a new record")
        } else {
            text!("Als {count} Sätze eingefügt", "Pasted as {count} records")
        });
    }

    pub(super) fn paste(&mut self, pasted: &str) {
        let (text, own) = (tidied(pasted), self.document.dialect());
        let other = Dialect::sure_of(&text).filter(|other| *other != own && self.document.view.is_ok());
        let was_empty = self.document.buffer.text().is_empty();
        self.insert_pasted(&text, other.unwrap_or(own));
        let Some(other) = other else { return };
        let (converted, losses) = self.converted(&text, other);
        let (from, to) = (other.title(), own.title());
        let details =
            losses.iter().map(|loss| Tone::Bad.line(self.words(loss))).chain(difference("", &converted)).collect();
        let convert = Item::new("", self.words(&text!("In {to} umwandeln", "Convert it to {to}")), move |editor| {
            editor.document.undo();
            editor.insert_pasted(&converted, own);
            if !losses.is_empty() {
                editor.warn(Text::join(&losses, "; "));
            }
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
