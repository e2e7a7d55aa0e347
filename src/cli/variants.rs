//! `variants`: the variant fields that each record lacks.

use std::path::PathBuf;

use super::{App, Outcome, input};
use crate::text::composed;
use crate::variants::offers;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    source: Vec<String>,
}

pub fn run(app: &App, args: &Args) -> Outcome {
    let sources: Vec<String> = args.source.iter().map(|source| composed(source.trim()).into_owned()).collect();
    input::print_each(app, &args.files, |item, out| {
        let (record, format) = item.record()?;
        let offers = offers(&record, &sources);
        out.push_str(if item.piece.number > 1 && !offers.is_empty() { "\n" } else { "" });
        for offer in &offers {
            out.extend([&format.dialect().line(&offer.field, &record), "\n"]);
        }
        Ok(())
    })
}
