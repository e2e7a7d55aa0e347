//! `fix`: applies fixes and leaves every other byte as it is.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use encoding_rs::Encoding;

use super::input::{self, Input, Item, Work};
use super::{App, Outcome, Status, output};
use crate::authority::Index;
use crate::format::{Dialect, Packing, Source, View};
use crate::record::{Lookup, Record, Span};
use crate::rules::{Fault, Finding, Mended, Place};
use crate::store::{Fingerprint, Intended, atomic};
use crate::text::{Fallible, Text, text};

#[derive(clap::Args)]
pub struct Args {
    #[arg(long)]
    all: bool,
    #[arg(long, value_name = "ID")]
    rule: Vec<String>,
    #[command(flatten)]
    files: Files,
}

/// What is read, and where the changed records go.
#[derive(clap::Args)]
pub struct Files {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long)]
    diff: bool,
    #[arg(short, long, value_name = "FILE", conflicts_with = "in_place")]
    output: Option<PathBuf>,
    #[arg(long, requires = "files")]
    in_place: bool,
}

/// Gives a record's new text, and what is to be said about it.
pub type Change<'a> = dyn Fn(&str, Dialect, Option<&dyn Lookup>) -> (Mended, Vec<Text>) + Sync + 'a;

/// The findings that the change would mend. A record without any need not be spelled out in lines.
pub type Sieve<'a> = dyn Fn(&Record, Dialect, Option<&dyn Lookup>) -> Vec<Finding> + Sync + 'a;

struct Fixer<'a> {
    sieve: Option<&'a Sieve<'a>>,
    change: &'a Change<'a>,
    lookup: Option<&'a dyn Lookup>,
    args: &'a Files,
    /// To look ahead in the input.
    open_again: &'a (dyn Fn() -> Option<Source> + Sync),
    late_encoding: OnceLock<Option<&'static Encoding>>,
    is_replaced: bool,
}

#[derive(Default)]
struct Fixed {
    bytes: Vec<u8>,
    diff: String,
    notes: Vec<Text>,
    counts: Counts,
    /// Only where the input is replaced.
    records: Vec<Fingerprint>,
}

#[derive(Default)]
struct Counts {
    fixes: usize,
    records: usize,
    /// Records with more fixes than one run makes.
    unfinished: usize,
}

impl Counts {
    fn add(&mut self, other: &Counts) {
        self.fixes += other.fixes;
        self.records += other.records;
        self.unfinished += other.unfinished;
    }
}

impl Fixer<'_> {
    /// The encoding that a file with a start in ASCII shows further down.
    fn late_encoding(&self) -> Option<&'static Encoding> {
        *self.late_encoding.get_or_init(|| {
            let mut source = (self.open_again)()?;
            loop {
                let batch = source.next_batch().ok()??;
                if let Some(encoding) = source.shape.late_encoding(&batch.bytes) {
                    return Some(encoding);
                }
            }
        })
    }

    fn keep(&self, item: &Item, part: &mut Fixed) {
        part.bytes.extend(item.bytes);
        if self.is_replaced && item.piece.is_record() {
            part.records.push(Fingerprint::of_piece(item.piece, item.bytes));
        }
    }
}

impl Work for Fixer<'_> {
    type Part = Fixed;

    fn record(&self, item: &Item, part: &mut Fixed) -> Fallible<()> {
        let mut untidy = Vec::new();
        if let Some(sieve) = self.sieve
            && !item.shape.format.is_dialect()
        {
            let (record, format) = item.record()?;
            let findings = sieve(&record, format.dialect(), self.lookup);
            if findings.is_empty() {
                self.keep(item, part);
                return Ok(());
            }
            untidy.extend(findings.iter().filter_map(|finding| unseen_blanks(finding, &record)));
        }
        let unseen = untidy.len();
        let mut view = View::open(item.shape, item.bytes)?.tidying(untidy);
        let before = view.text();
        let (Mended { text: after, rounds, fixes, is_done }, notes) =
            (self.change)(&before, view.dialect(), self.lookup);
        part.notes.extend(notes.into_iter().map(|note| note.at(format_args!("{} #{}", item.file, item.piece.number))));
        if unseen > 0 && self.args.diff {
            let note = text!(
                "Werte mit Leerraum, den die Zeilen nicht zeigen: {unseen}",
                "values with white space that the lines do not show: {unseen}"
            );
            part.notes.push(note.at(format_args!("{} #{}", item.file, item.piece.number)));
        }
        let fixes = fixes.max(unseen);
        if after == before && unseen == 0 {
            self.keep(item, part);
            return Ok(());
        }
        if view.hides_its_marker(&after) {
            return Err(text!(
                "ohne sein letztes Unterfeld sähe ein $ in seinem Text wie eines aus",
                "without its last subfield, a $ in its text would look like one"
            ));
        }
        if item.shape.encoding.is_none() && !after.is_ascii() {
            view = view.in_file_of(self.late_encoding());
        }
        let bytes = view.following_changes(&rounds).store(&after, item.piece.number)?;
        if self.is_replaced && !bytes.is_empty() {
            part.records.push(Fingerprint::of(&bytes));
        }
        part.bytes.extend(bytes);
        part.counts.add(&Counts { fixes, records: 1, unfinished: usize::from(!is_done) });
        if self.args.diff {
            let name = format!("{} #{}", item.file, item.piece.number);
            part.diff += &line_diff(&name, &(before + "\n"), &(after + "\n"));
        }
        Ok(())
    }

    fn other(&self, item: &Item, part: &mut Fixed) {
        self.keep(item, part);
    }
}

/// The subfield, if `finding` is about white space that no line shows.
fn unseen_blanks(finding: &Finding, record: &Record) -> Option<Span> {
    let Place::Subfield(index, position) = finding.place else { return None };
    let subfield = record.fields.get(index)?.subfields.get(position)?;
    let is_unseen = subfield.value.trim() != subfield.value || subfield.value.contains(['\n', '\r']);
    (finding.rule.fault == Fault::Spacing && is_unseen).then_some(subfield.span)
}

fn line_diff(name: &str, before: &str, after: &str) -> String {
    // The shortest diff of thousands of changed lines takes quadratic time, and a longer one is as true.
    let diff = similar::TextDiff::configure().timeout(Duration::from_millis(200)).diff_lines(before, after);
    diff.unified_diff().context_radius(1).header(name, name).to_string()
}

fn fix_one(app: &App, input: Input, fixer: &Fixer, target: Option<&Path>, counts: &mut Counts) -> Outcome {
    let shape = input.shape;
    if fixer.is_replaced
        && let Some((path, retyped)) = target.zip(shape.retyped)
    {
        return Err(output::stays(path, &retyped.cannot_be_written()).into());
    }
    let fix = |out: &mut dyn Write| {
        let mut records = Vec::new();
        let status = input.process(app, fixer, |part| {
            counts.add(&part.counts);
            app.tell_all(part.notes);
            records.extend(part.records);
            output::stdout().write_all(part.diff.as_bytes())?;
            out.write_all(&part.bytes)
        })?;
        Ok((status, Intended { records, ..Intended::new(shape, app.read) }))
    };
    if let Some(path) = target
        && fixer.is_replaced
    {
        return output::replace(path, shape.packing, fix);
    }
    let fix = |out: &mut dyn Write| fix(out).map(|(status, _)| status);
    match target {
        Some(path) => output::to(Some(path), Packing { gzip: Packing::for_name(path).gzip, ..shape.packing }, fix),
        None if fixer.args.diff && !fixer.args.in_place => fix(&mut io::sink()),
        None => output::to(None, Packing { gzip: false, ..shape.packing }, fix),
    }
}

pub fn run(app: &App, args: &Args) -> Outcome {
    let checker = app.checker(&args.rule)?;
    let fix = |text: &str, dialect: Dialect, lookup: Option<&dyn Lookup>| {
        (checker.fix(text, dialect, lookup, args.all), Vec::new())
    };
    let fixable = |record: &Record, dialect: Dialect, lookup: Option<&dyn Lookup>| {
        let mut findings = checker.in_rule_order(record, dialect, lookup);
        findings.retain(|finding| finding.is_fixable(args.all));
        findings
    };
    rewrite(app, &args.files, Some(&fixable), &fix, &text!("Korrekturen", "fixes"))
}

/// `changes` names what is counted.
pub fn rewrite(app: &App, args: &Files, sieve: Option<&Sieve>, change: &Change, changes: &Text) -> Outcome {
    if args.files.len() > 1 && !args.in_place && (args.output.is_some() || !args.diff) {
        return Err(text!(
            "Mehrere Dateien brauchen --in-place oder --diff.",
            "Several files need --in-place or --diff."
        )
        .into());
    }
    let index = app.index();
    let mut total = Counts::default();
    let status = input::each(app, &args.files, |input| {
        let target = if args.in_place { input.path.clone() } else { args.output.clone() };
        let open_again = input.opener(app.read);
        let fixer = Fixer {
            sieve,
            change,
            lookup: index.as_ref().map(Index::as_lookup),
            args,
            open_again: &open_again,
            late_encoding: OnceLock::new(),
            is_replaced: target.as_ref().is_some_and(|path| output::is_same_file(input.path.as_deref(), path)),
        };
        let mut counts = Counts::default();
        match fix_one(app, input, &fixer, target.as_deref(), &mut counts) {
            // The other files can be mended all the same.
            Err(error) if args.in_place && !output::has_no_reader(&error) => {
                app.tell(&atomic::explain(Path::new("stdout"), error));
                Ok(Status::CouldNotRun)
            }
            outcome => {
                total.add(&counts);
                outcome
            }
        }
    })?;
    let Counts { fixes, records, unfinished } = total;
    app.tell(&text!(
        "{}: {fixes}, geänderte Datensätze: {records}",
        "{}: {fixes}, records changed: {records}",
        changes
    ));
    if unfinished > 0 {
        app.tell(&text!(
            "Datensätze mit mehr Korrekturen, als ein Lauf macht: {unfinished}. Wiederholen Sie den Befehl.",
            "records with more fixes than one run makes: {unfinished}. Repeat the command."
        ));
    }
    Ok(status)
}
