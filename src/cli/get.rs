//! `get`: one whole record from the DNB.

use super::{App, Outcome, output};
use crate::authority::{self, Online};
use crate::format::{Conversion, Format};

#[derive(clap::Args)]
pub struct Args {
    number: String,
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
}

pub fn run(app: &App, args: &Args) -> Outcome {
    let online = Online::new(&app.settings)?;
    let fetched = online.fetch(&args.number).or_else(|problem| {
        // The service may have forgotten a number whose fate the index knows.
        let hits = authority::search(app.index().as_ref(), &args.number, None, 1).unwrap_or_default();
        let (Some(notice), live) = (hits.notice, hits.records.first()) else { return Err(problem) };
        let Some(live) = live else { return Err(notice) };
        app.tell(&notice);
        online.fetch(live.number())
    })?;
    app.tell_all(&fetched.notice);
    let to = args.to.unwrap_or(app.settings.dialect.format());
    output::records(app, to, 1, Some((&fetched.xml, Format::Marcxml)), |_, out, losses| {
        Conversion::to(to).run(Format::Marcxml, &fetched.xml, 1, out, losses)
    })
}
