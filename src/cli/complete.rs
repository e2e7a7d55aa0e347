//! `complete`: adds to each record what follows from it, and names what is still open.

use super::{App, Outcome, fix};
use crate::complete::{Completer, Ticks};
use crate::format::Dialect;
use crate::record::Lookup;
use crate::text::{Text, text};

#[derive(clap::Args)]
pub struct Args {
    #[arg(long)]
    all: bool,
    #[arg(long)]
    modernize: bool,
    #[command(flatten)]
    files: fix::Files,
}

pub fn run(app: &App, args: &Args) -> Outcome {
    let ticks = Ticks::with_offers(args.all);
    let checker = app.checker(&[])?;
    let checker = if args.modernize { checker.modernizing() } else { checker };
    let complete = |text: &str, dialect: Dialect, lookup: Option<&dyn Lookup>| {
        let done = Completer { checker: &checker, dialect, lookup, sources: &[] }.complete(text, &ticks);
        let open =
            (!done.open.is_empty()).then(|| text!("noch offen: {}", "still open: {}", Text::join(&done.open, " · ")));
        (done.mended, Vec::from_iter(open))
    };
    fix::rewrite(app, &args.files, None, &complete, &text!("Ergänzungen", "additions"))
}
