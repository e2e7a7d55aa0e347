//! `fix`: applies fixes and leaves every other byte as it is.

use std::io::{self, Write};
use std::path::PathBuf;

use super::input::{self, Input, Item, Work};
use super::{App, Outcome, output};
use crate::authority::Index;
use crate::format::{Packing, View};
use crate::record::Lookup;
use crate::rules::Checker;
use crate::text::{Fallible, text};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long)]
    all: bool,
    #[arg(long, value_name = "ID")]
    rule: Vec<String>,
    #[arg(long)]
    diff: bool,
    #[arg(short, long, value_name = "FILE", conflicts_with = "in_place")]
    output: Option<PathBuf>,
    #[arg(long, requires = "files")]
    in_place: bool,
}

struct Fixer<'a> {
    checker: Checker,
    lookup: Option<&'a dyn Lookup>,
    args: &'a Args,
}

#[derive(Default)]
struct Fixed {
    bytes: Vec<u8>,
    diff: String,
    fixes: usize,
    records: usize,
}

impl Work for Fixer<'_> {
    type Part = Fixed;

    fn record(&self, item: &Item, part: &mut Fixed) -> Fallible<()> {
        let view = View::open(item.shape, item.bytes)?;
        let before = view.text();
        let (after, fixes) = self.checker.fix(&before, view.dialect(), self.lookup, self.args.all);
        if after == before {
            part.bytes.extend(item.bytes);
            return Ok(());
        }
        part.bytes.extend(view.store(&after, item.piece.number)?);
        (part.fixes, part.records) = (part.fixes + fixes, part.records + 1);
        if self.args.diff {
            let (name, before, after) = (format!("{} #{}", item.file, item.piece.number), before + "\n", after + "\n");
            part.diff += &similar::TextDiff::from_lines(&before, &after)
                .unified_diff()
                .context_radius(1)
                .header(&name, &name)
                .to_string();
        }
        Ok(())
    }

    fn other(&self, item: &Item, part: &mut Fixed) {
        part.bytes.extend(item.bytes);
    }
}

pub fn run(app: &App, args: &Args) -> Outcome {
    if args.files.len() > 1 && !args.in_place && (args.output.is_some() || !args.diff) {
        return Err(text!(
            "Mehrere Dateien brauchen --in-place oder --diff.",
            "Several files need --in-place or --diff."
        )
        .into());
    }
    let index = app.index();
    let fixer = Fixer { checker: app.checker(&args.rule)?, lookup: index.as_ref().map(Index::as_lookup), args };
    let (mut fixes, mut records) = (0, 0);
    let mut fix = |input: Input, out: &mut dyn Write| {
        input.process(app, &fixer, |part| {
            (fixes, records) = (fixes + part.fixes, records + part.records);
            output::stdout().write_all(part.diff.as_bytes())?;
            out.write_all(&part.bytes)
        })
    };
    let status = input::each(app, &args.files, |input| {
        let packing = input.shape.packing;
        match (args.in_place, &args.output) {
            (true, _) => output::to(input.path.clone().as_deref(), packing, |out| fix(input, out)),
            (_, Some(path)) => {
                output::to(Some(path), Packing { utf16: packing.utf16, ..Packing::for_name(path) }, |out| {
                    fix(input, out)
                })
            }
            _ if args.diff => fix(input, &mut io::sink()),
            _ => output::to(None, Packing { gzip: false, ..packing }, |out| fix(input, out)),
        }
    })?;
    app.tell(&text!("Korrekturen: {fixes}, geänderte Sätze: {records}", "fixes: {fixes}, records changed: {records}"));
    Ok(status)
}
