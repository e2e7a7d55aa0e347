//! `explain`: a rule with its reason and its examples.

use super::{App, Outcome, output};
use crate::editor::page::rule_page;
use crate::rules::Rule;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "RULE")]
    id: Option<String>,
}

pub fn run(app: &App, args: &Args) -> Outcome {
    let checker = app.checker(&[])?;
    let Some(id) = &args.id else {
        let line =
            |rule: &&Rule| format!("{:<27} {:<8} {}\n", rule.id, app.words(&rule.level.name()), app.words(&rule.title));
        return output::print(&checker.rules().iter().map(line).collect::<String>());
    };
    let lines = rule_page(checker.rule(id)?, app.settings.dialect, app.settings.lang);
    output::print(&lines.iter().map(|line| format!("{}\n", line.text)).collect::<String>())
}
