//! `index add` and `index status`.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashSet;

use super::input::{self, Item, Work};
use super::{App, Outcome, output};
use crate::authority::{Entry, Index, no_index};
use crate::record::Link;
use crate::text::{Fallible, text};

#[derive(clap::Subcommand)]
pub enum Command {
    Add {
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    Status,
}

/// Most links go to a few targets; remembering this many spares the index most of its look-ups.
const MOST_REMEMBERED: usize = 200_000;

#[derive(Default)]
struct Extractor {
    seen: Mutex<FxHashSet<String>>,
}

#[derive(Default)]
struct Extracted {
    entries: Vec<Entry>,
    records: u64,
    unusable: u64,
}

impl Work for Extractor {
    type Part = Extracted;

    fn record(&self, item: &Item, part: &mut Extracted) -> Fallible<()> {
        let (record, _) = item.record()?;
        let own = Entry::of(&record);
        part.records += u64::from(own.is_some());
        part.unusable += u64::from(own.is_none());
        part.entries.extend(own);
        part.entries.extend(Entry::of_targets(&record, |link: &Link| {
            let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
            if seen.len() >= MOST_REMEMBERED {
                seen.clear();
            }
            seen.insert([link.idn.as_deref().unwrap_or_default(), link.gnd.as_deref().unwrap_or_default()].join(" "))
        }));
        Ok(())
    }
}

pub fn run(app: &App, command: &Command) -> Outcome {
    let path = app.settings.folders.index_file();
    let Command::Add { files } = command else {
        let Some(index) = Index::open(&path)? else { return output::print(&format!("{}\n", app.words(&no_index()))) };
        let status = index.status()?;
        let (total, second_hand, gone) =
            (status.by_type.iter().map(|(_, count)| count).sum::<i64>(), status.second_hand, status.gone);
        let types: String = status.by_type.iter().map(|(kind, count)| format!("  {kind}: {count}\n")).collect();
        let (path, size) =
            (path.display(), std::fs::metadata(&path).map_or(0, |metadata| metadata.len()).div_ceil(1 << 20));
        return output::print(app.words(&text!(
            "Index: {path} ({size} MB)\nSätze: {total}\n{types}Nur aus Verknüpfungen bekannt: {second_hand}\nUmgelenkte und gelöschte Nummern: {gone}\n",
            "Index: {path} ({size} MB)\nRecords: {total}\n{types}Known only from links: {second_hand}\nMerged and deleted numbers: {gone}\n"
        )));
    };
    let index = Index::create(&path)?;
    let mut import = index.import()?;
    let extractor = Extractor::default();
    let (mut records, mut unusable) = (0, 0);
    let status = input::each(app, files, |input| {
        input.process(app, &extractor, |part| {
            records += part.records;
            unusable += part.unusable;
            Ok(import.add(part.entries)?)
        })
    })?;
    import.finish()?;
    app.tell(&text!("In den Index übernommen: {records}", "added to the index: {records}"));
    if unusable > 0 {
        app.tell(&text!(
            "Ohne Nummer oder Namen, daher nicht übernommen: {unusable}",
            "without a number or a heading, and so not added: {unusable}"
        ));
    }
    Ok(status)
}
