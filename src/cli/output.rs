//! Where results go: standard output or a file, and records in a format with its frame.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::{App, Outcome, Status};
use crate::format::{Conversion, Format, LossReport, Packing, RecordWriter};
use crate::record::Record;
use crate::store::atomic;
use crate::text::symbol_for;

/// Shows control codes as symbols. A record must not drive the terminal that it is printed on.
struct Terminal(io::Stdout);

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n");
        let shown: String =
            text.chars().map(|c| symbol_for(c).filter(|_| !matches!(c, '\n' | '\t')).unwrap_or(c)).collect();
        self.0.write_all(shown.as_bytes()).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub fn stdout() -> Box<dyn Write> {
    if io::stdout().is_terminal() { Box::new(Terminal(io::stdout())) } else { Box::new(io::stdout().lock()) }
}

pub fn print(text: &str) -> Outcome {
    stdout().write_all(text.as_bytes()).map(|()| Status::Fine)
}

/// Lets `fill` write to the file, which is replaced only if all went well, or else to standard output.
pub fn to(path: Option<&Path>, packing: Packing, fill: impl FnOnce(&mut dyn Write) -> Outcome) -> Outcome {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        let mut out = stdout();
        let status = if io::stdout().is_terminal() { fill(&mut out) } else { packing.pack(&mut out, fill) }?;
        return out.flush().map(|()| status);
    };
    let kept = || {
        crate::text::text!(
            "wurde nicht geschrieben, weil eine Eingabe nicht lesbar war.",
            "was not written, because an input could not be read."
        )
        .at(path.display())
    };
    let whole = |out: &mut dyn Write| {
        packing
            .pack(out, fill)
            .and_then(|status| if status == Status::CouldNotRun { Err(kept().into()) } else { Ok(status) })
    };
    Ok(atomic::write(path, whole)?)
}

/// Prints records that `write` appends to its text, one call for each, and tells what they lose.
pub fn records(
    app: &App,
    format: Format,
    count: usize,
    mut write: impl FnMut(usize, &mut String, &mut Vec<crate::text::Text>) -> crate::text::Fallible<()>,
) -> Outcome {
    let (mut out, mut report) = (stdout(), LossReport::default());
    let mut writer = RecordWriter::new(format, &mut out)?;
    for index in 0..count {
        let (mut text, mut losses) = (format.separator().to_owned(), Vec::new());
        write(index, &mut text, &mut losses)?;
        report.add(losses, || (index + 1).to_string());
        writer.write(&text)?;
    }
    writer.finish()?;
    app.tell_all(report.lines());
    Ok(Status::Fine)
}

pub fn record(app: &App, format: Format, record: &Record) -> Outcome {
    records(app, format, 1, |_, text, losses| {
        Conversion::to(format).write(record.clone().into(), None, 1, text, losses)
    })
}
