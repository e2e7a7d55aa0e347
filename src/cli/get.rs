//! `get`: one whole record from the DNB.

use super::{App, Outcome, output};
use crate::authority::Online;
use crate::format::{Conversion, Format};

#[derive(clap::Args)]
pub struct Args {
    number: String,
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
}

pub fn run(app: &App, args: &Args) -> Outcome {
    let fetched = Online::new(&app.settings)?.fetch(&args.number)?;
    app.tell_all(&fetched.notice);
    let to = args.to.unwrap_or(app.settings.dialect.format());
    output::records(app, to, 1, Some((&fetched.xml, Format::Marcxml)), |_, out, losses| {
        Conversion::to(to).run(Format::Marcxml, &fetched.xml, 1, out, losses)
    })
}
