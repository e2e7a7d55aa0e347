//! `split`: the parent without an organ's names, then the organ's record.

use std::path::PathBuf;

use jiff::civil::Date;

use super::input::{self, Item, Work};
use super::{App, Outcome, output};
use crate::authority::Index;
use crate::format::{Conversion, View};
use crate::record::{Edit, Record, date};
use crate::rules::split::{Sender, Split, organ_names};
use crate::settings::checked_isil;
use crate::text::{Fallible, composed, folded, text};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, value_name = "NAME", required = true)]
    organ: Vec<String>,
    #[arg(long)]
    isil: Option<String>,
    #[arg(long)]
    date: Option<Date>,
}

/// Keeps the records that may be the parent, or the organ's own.
struct Candidates<'a> {
    organ: &'a str,
}

impl Work for Candidates<'_> {
    type Part = Vec<(View, Record)>;

    fn record(&self, item: &Item, part: &mut Self::Part) -> Fallible<()> {
        let view = View::open(item.shape, item.bytes)?;
        let record = view.dialect().parse(&view.text());
        let own = record.heading().and_then(|heading| heading.values('b').last());
        let is_wanted = item.piece.number == 1
            || own.into_iter().chain(organ_names(&record)).any(|name| folded(name) == folded(self.organ));
        if is_wanted {
            part.push((view, record));
        }
        Ok(())
    }
}

pub fn run(app: &App, args: &Args) -> Outcome {
    let lacking = || {
        text!(
            "Die Mailbox braucht einen Absender: Nennen Sie --isil, oder isil in den Einstellungen.",
            "The mailbox needs a sender: give --isil, or isil in the settings."
        )
    };
    let isil = checked_isil(args.isil.as_ref().or(app.settings.isil.as_ref()).ok_or_else(lacking)?)?;
    let organs: Vec<_> = args.organ.iter().map(|organ| composed(organ)).collect();
    let organs: Vec<&str> = organs.iter().map(|organ| &**organ).collect();
    let mut records = Vec::new();
    let status = input::each(app, &args.files, |input| {
        input.process(app, &Candidates { organ: organs[0] }, |part| {
            records.extend(part);
            Ok(())
        })
    })?;
    let has_organ =
        |(_, record): &&(View, Record)| organ_names(record).iter().any(|name| folded(name) == folded(organs[0]));
    if records.iter().filter(has_organ).count() > 1 {
        return Err(text!(
            "Mehrere Datensätze haben dieses Organ. Geben Sie nur den einen an, der gemeint ist.",
            "Several records have this organ. Give only the one that is meant."
        )
        .into());
    }
    let (parent_view, parent) = records
        .iter()
        .find(has_organ)
        .or(records.first())
        .ok_or_else(|| text!("Die Eingabe enthält keinen Datensatz.", "The input holds no record."))?;
    let index = app.index();
    let sender = Sender { isil: &isil, date: args.date.unwrap_or_else(date::today) };
    let split = Split::of(parent, &organs, &sender, index.as_ref().map(Index::as_lookup))
        .map_err(|problem| problem.at("--organ"))?;
    let existing = records.iter().find(|(_, record)| split.is_organ(record));
    if existing.is_none() {
        app.tell_all(split.notice());
    }
    let conversion = Conversion::to(parent_view.format());
    let edited = |view: &View, record: &Record, edits: &[Edit], number: u64, out: &mut String, losses: &mut _| {
        let text = view.dialect().apply(&view.text(), record, edits);
        let (stored, format) = view.stored_text(&text)?;
        if format == conversion.to && format.is_dialect() {
            out.extend([&text, "\n"]);
            Ok(())
        } else {
            conversion.run(format, &stored, number, out, losses)
        }
    };
    let printed = output::records(app, conversion.to, 2, None, |index, out, losses| match (index, existing) {
        (0, _) => edited(parent_view, parent, &split.parent_edits, 1, out, losses),
        (_, Some((view, organ))) => edited(view, organ, &split.edits_for(organ), 2, out, losses),
        (_, None) => conversion.write(split.new_record(app.settings.level).made_for(parent.catalogue), 2, out, losses),
    })?;
    Ok(status.max(printed))
}
