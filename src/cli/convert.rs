//! `convert`: records from any format into any other.

use std::path::PathBuf;

use super::input::{self, Item, Work};
use super::{App, Outcome, Status, output};
use crate::authority::Index;
use crate::format::{Conversion, Format, Kind, LossReport, Packing, RecordWriter};
use crate::text::{Fallible, Form, text};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[arg(long)]
    strict: bool,
    #[arg(long, value_name = "FORM")]
    unicode: Option<Form>,
}

struct Converter<'a> {
    conversion: Conversion<'a>,
    names_files: bool,
    /// How many records the files before this one had.
    earlier: u64,
}

#[derive(Default)]
struct Converted {
    text: String,
    losses: LossReport,
    last_number: u64,
    /// Text that is no record, or a record, was left out.
    left_out: bool,
}

impl Work for Converter<'_> {
    type Part = Converted;

    fn record(&self, item: &Item, part: &mut Converted) -> Fallible<()> {
        let ((text, from), number) = (item.text()?, item.piece.number);
        let (start, mut losses) = (part.text.len(), Vec::new());
        if start == 0 {
            part.text.reserve(1 << 19);
        }
        part.text.push_str(self.conversion.to.separator());
        self.conversion
            .run(from, &text, self.earlier + number, &mut part.text, &mut losses)
            .inspect_err(|_| part.text.truncate(start))?;
        part.losses
            .add(losses, || if self.names_files { format!("{number}, {}", item.file) } else { number.to_string() });
        part.last_number = number;
        Ok(())
    }

    fn other(&self, item: &Item, part: &mut Converted) {
        part.left_out |= item.piece.kind != Kind::Gap;
    }
}

pub fn run(app: &App, args: &Args) -> Outcome {
    let path = args.output.as_deref();
    let to = args.to.or_else(|| Format::of_path(path?)).ok_or_else(|| {
        text!(
            "Nennen Sie das Zielformat mit --to, etwa --to pica3 oder --to marcxml.",
            "Name the target format with --to, such as --to pica3 or --to marcxml."
        )
    })?;
    let index = app.index();
    let conversion = Conversion { to, form: args.unicode, lookup: index.as_ref().map(Index::as_lookup) };
    let (mut losses, mut left_out, mut earlier) = (LossReport::default(), false, 0);
    let status = output::to(path, path.map(Packing::for_name).unwrap_or_default(), |out| {
        let mut writer = RecordWriter::new(to, out)?;
        let status = input::each(app, &args.files, |input| {
            let is_target = input.path.as_ref().zip(path).is_some_and(|(from, to)| {
                crate::store::RecordFile::absolute(from) == crate::store::RecordFile::absolute(to)
            });
            let converter = Converter { conversion, names_files: args.files.len() > 1, earlier };
            let status = input.process(app, &converter, |part| {
                losses.merge(part.losses);
                (left_out, earlier) = (left_out | part.left_out, earlier.max(converter.earlier + part.last_number));
                writer.write(&part.text)
            })?;
            if is_target && (status != Status::Fine || left_out || !losses.is_empty()) {
                app.tell(&text!("Die Eingabe bleibt, wie sie ist, denn sonst ginge etwas für immer verloren. Nennen Sie mit -o eine andere Datei.", "The input stays as it is, or something would be lost for good. Name another file with -o."));
                return Ok(Status::CouldNotRun);
            }
            Ok(status)
        })?;
        writer.finish().map(|()| status)
    })?;
    app.tell_all(losses.lines());
    Ok(status.max(Status::flawed_if(args.strict && (left_out || !losses.is_empty()))))
}
