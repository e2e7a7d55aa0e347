//! `heading`: one line per record with its access point.

use std::path::PathBuf;

use super::{App, Outcome, input};
use crate::name::heading;
use crate::text::visible;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(app: &App, args: &Args) -> Outcome {
    input::print_each(app, &args.files, |item, out| {
        let heading = heading(&item.record()?.0);
        out.extend([&visible(heading.as_deref().unwrap_or("-")), "\n"]);
        Ok(())
    })
}
