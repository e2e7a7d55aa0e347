//! `variants`: the variant fields that each record lacks.

use std::borrow::Cow;
use std::path::PathBuf;

use serde::Serialize;

use super::{App, Outcome, input};
use crate::text::composed;
use crate::variants::offers;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Report {
    Text,
    Json,
}

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    source: Vec<String>,
    #[arg(long, default_value = "text")]
    format: Report,
}

#[derive(Serialize)]
struct Row<'a> {
    file: &'a str,
    record: u64,
    id: Option<&'a str>,
    field: &'a str,
    rank: Cow<'static, str>,
    pattern: &'static str,
    reason: &'a str,
}

pub fn run(app: &App, args: &Args) -> Outcome {
    let sources: Vec<String> = args.source.iter().map(|source| composed(source.trim()).into_owned()).collect();
    input::print_each(app, &args.files, |item, out| {
        let (record, format) = item.record()?;
        let offers = offers(&record, &sources);
        if args.format == Report::Text && item.piece.number > 1 && !offers.is_empty() {
            out.push('\n');
        }
        for offer in &offers {
            let line = format.dialect().line(&offer.field, &record);
            if args.format == Report::Text {
                out.extend([&line, "\n"]);
                continue;
            }
            let row = Row {
                file: item.file,
                record: item.piece.number,
                id: record.gnd_number().or(record.own_number()),
                field: &line,
                rank: offer.rank.name().en,
                pattern: offer.pattern.id,
                reason: offer.pattern.reason.get(app.settings.lang),
            };
            out.extend([&serde_json::to_string(&row).unwrap_or_default(), "\n"]);
        }
        Ok(())
    })
}
