//! `new`: guided entry, in the editor or from the command line alone.

use std::rc::Rc;

use super::{App, Outcome, output};
use crate::authority::Index;
use crate::editor::Start;
use crate::format::{Dialect, Format};
use crate::guide::{Interview, Templates};
use crate::record::Catalogue;
use crate::rules::{Fault, Severity};
use crate::text::text;

#[derive(clap::Args)]
pub struct Args {
    template: Option<String>,
    #[arg(long, value_name = "KEY=VALUE", value_parser = pair)]
    set: Vec<(String, String)>,
    #[arg(long)]
    print: bool,
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
}

fn pair(written: &str) -> Result<(String, String), &'static str> {
    written.split_once('=').map(|(key, value)| (key.trim().to_owned(), value.to_owned())).ok_or("KEY=VALUE")
}

pub fn run(app: &App, args: Args) -> Outcome {
    let mut problems = Vec::new();
    let templates = Rc::new(Templates::load(&app.settings.folders, &mut problems));
    app.tell_all(&problems);
    if args.print && args.template.is_none() {
        let names = templates.names().collect::<Vec<_>>().join(", ");
        return Err(text!("--print braucht eine Schablone: {names}", "--print needs a template: {names}").into());
    }
    let mut interview = Interview::start(templates, args.template.as_deref(), &args.set, app.settings.level)?;
    let format = args.to.unwrap_or(app.settings.dialect.format());
    if !args.print {
        return app.edit(Start::Guide(Box::new(interview), format), problems);
    }
    interview.finish_unasked()?;
    app.tell_all(&interview.note);
    let index = app.index();
    let catalogue = if format.dialect() == Dialect::Pica3 { app.settings.catalogue } else { Catalogue::Dnb };
    let record = interview.complete_record(index.as_ref().map(Index::as_lookup)).made_for(catalogue);
    app.tell_all(interview.doubts(&record));
    let lookup = index.as_ref().map(Index::as_lookup);
    for finding in app.checker(&[])?.check(&record, format.dialect(), lookup) {
        let fault = finding.rule.fault;
        if fault == Fault::Duplicate || finding.severity != Severity::Hint && fault != Fault::Empty {
            app.tell(&finding.message);
        }
    }
    output::record(app, format, &record)
}
