//! Another format for the record or the file: view it, copy it, or convert to it.

use std::path::Path;
use std::rc::Rc;

use crate::editor::page::{Line, Page, Tone, blank};
use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Editor};
use crate::format::{Conversion, Format, LossReport, Losses, Packing, RecordWriter};
use crate::store::{RecordFile, atomic};
use crate::text::{Fallible, Text, text};

impl Editor {
    /// The record as it is now, in `format` and without a file's frame.
    fn record_in(&self, format: Format) -> Fallible<(String, Losses)> {
        let (document, mut out, mut losses) = (&self.document, String::new(), Vec::new());
        let typed = || (document.buffer.text().to_owned(), document.dialect().format());
        let (text, from) = document
            .view
            .as_ref()
            .ok()
            .and_then(|view| view.stored_text(document.buffer.text()).ok())
            .unwrap_or_else(typed);
        Conversion { lookup: self.context.lookup(), ..Conversion::to(format) }.run(
            from,
            &text,
            1,
            &mut out,
            &mut losses,
        )?;
        losses.dedup();
        Ok((out, losses))
    }

    /// The record in `format`, followed by what it loses there.
    pub fn preview_lines(&self, format: Format) -> Vec<Line> {
        let (text, losses) = self.record_in(format).unwrap_or_else(|problem| (String::new(), vec![problem]));
        let text = crate::text::composed(&text).replace('\x1e', "\x1e\n");
        let lost = losses
            .iter()
            .map(|loss| Tone::Bad.line(self.words(&text!("nicht übertragen: {}", "not carried over: {}", loss))));
        let tone = if format.is_dialect() { Tone::Field } else { Tone::Plain };
        tone.lines(text.trim_end_matches('\n')).chain(lost).collect()
    }

    pub(super) fn offer_formats(&mut self) {
        let own = self.document.file.shape.format;
        let item = |format: &Format| {
            let format = *format;
            Item {
                details: self.preview_lines(format),
                dimmed: format == own,
                ..Item::new(format.name(), format.title(), move |editor| editor.offer_uses(format))
            }
        };
        let close = self.preview.map(|_| {
            Item::new("", self.words(&text!("Zweite Ansicht schließen", "Close the second view")), |editor| {
                editor.preview = None
            })
        });
        let items = close.into_iter().chain(Format::all().iter().map(item)).collect();
        self.pick(Picker::new(text!("Anderes Format", "Another format"), items));
    }

    fn offer_uses(&mut self, format: Format) {
        let items = vec![
            Item::new("1", self.words(&text!("Neben dem Satz zeigen", "Show it beside the record")), move |editor| {
                editor.preview = Some(format)
            }),
            Item::new("2", self.words(&text!("Diesen Satz kopieren", "Copy this record")), move |editor| {
                editor.copy_as(format)
            }),
            Item::new(
                "3",
                self.words(&text!("Die ganze Datei konvertieren", "Convert the whole file")),
                move |editor| editor.ask_to_convert(format),
            ),
        ];
        self.pick(Picker::question(Text::same(format.title()), Text::default(), items));
    }

    fn copy_as(&mut self, format: Format) {
        match self.record_in(format) {
            Ok((text, losses)) => {
                self.put_on_clipboard([format.head(), &text, format.tail()].concat());
                if !losses.is_empty() {
                    self.warn(text!(
                        "Kopiert; nicht übertragen: {}",
                        "Copied; not carried over: {}",
                        Text::join(&losses, "; ")
                    ));
                }
            }
            Err(problem) => self.warn(problem),
        }
    }

    fn ask_to_convert(&mut self, format: Format) {
        let own = self.document.file.path.clone().unwrap_or_else(|| "gnd".into());
        let suggestion =
            own.with_extension(format!("{}{}", format.extension(), if format.is_dialect() { ".txt" } else { "" }));
        let message = text!(
            "Name der neuen Datei. Die offene bleibt, wie sie ist.",
            "The name of the new file. The open one stays as it is."
        );
        let convert = move |editor: &mut Editor, path: std::path::PathBuf| match editor.convert_file(format, &path) {
            Ok(lines) => editor.read(Page::new(Action::Format.short(), lines)),
            Err(problem) => editor.fail(Action::Format.short(), &problem),
        };
        self.ask_for_target(Text::same(format.title()), message, &suggestion.display().to_string(), Rc::new(convert));
    }

    fn convert_file(&mut self, format: Format, path: &Path) -> Fallible<Vec<Line>> {
        if self.document.file.path == Some(RecordFile::absolute(path)) {
            return Err(text!(
                "Das ist die offene Datei. Wählen Sie einen anderen Namen.",
                "That is the open file. Choose another name."
            ));
        }
        let conversion = Conversion { lookup: self.context.lookup(), ..Conversion::to(format) };
        let (mut report, mut skipped, mut written) = (LossReport::default(), Vec::new(), 0);
        let file = &mut self.document.file;
        atomic::write(path, |out| {
            Packing::for_name(path).pack(out, |out| {
                let mut writer = RecordWriter::new(format, out)?;
                file.each_record(|number, record| {
                    let (mut text, mut losses) = (format.separator().to_owned(), Vec::new());
                    if let Err(cause) = record
                        .and_then(|(source, from)| conversion.run(from, &source, number as u64, &mut text, &mut losses))
                    {
                        skipped.push(text!("Satz {number} übersprungen: {}", "record {number} skipped: {}", cause));
                        return Ok(());
                    }
                    written += 1;
                    report.add(losses, || number.to_string());
                    writer.write(&text)
                })?;
                writer.finish()
            })
        })?;
        let name = path.display();
        let head = [
            Tone::Good.line(
                self.words(&text!("Nach {name} geschriebene Sätze: {written}", "Records written to {name}: {written}")),
            ),
            blank(),
        ];
        Ok(head
            .into_iter()
            .chain(
                self.document
                    .file
                    .failure()
                    .into_iter()
                    .chain(skipped)
                    .chain(report.lines())
                    .map(|line| Tone::Bad.line(self.words(&line))),
            )
            .collect())
    }
}
