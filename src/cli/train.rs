//! `train`: the exercises in the editor, or the progress on paper.

use super::{App, Outcome, Status, output};
use crate::editor::Start;
use crate::guide::Course;
use crate::text::{Text, text, visible};

#[derive(clap::Args)]
pub struct Args {
    #[arg(long)]
    drill: bool,
    #[arg(long, conflicts_with = "drill")]
    summary: bool,
}

pub fn run(app: &App, args: &Args, mut problems: Vec<Text>) -> Outcome {
    if !args.summary {
        return app.edit(if args.drill { Start::Drill } else { Start::Training }, problems);
    }
    let course = Course::load(&app.settings.folders, &mut problems);
    app.tell_all(&problems);
    let today = crate::record::date::today();
    let mut page =
        format!("{}\n\n", app.words(&text!("normsatz: Lernstand am {today}", "normsatz: progress on {today}")));
    for line in course.summary(app.settings.lang) {
        page += &format!("{}\n", visible(&line));
    }
    output::print(&page).map(|_| Status::flawed_if(!problems.is_empty()))
}
