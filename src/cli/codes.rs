//! `codes`: looks up codes as the picker does.

use super::{App, Outcome, output};
use crate::editor::code_picker;
use crate::schema::CodeList;
use crate::text::text;

#[derive(clap::Args)]
pub struct Args {
    query: Vec<String>,
}

const MOST: usize = 30;

pub fn run(app: &App, args: &Args) -> Outcome {
    let (query, lang) = (args.query.join(" "), app.settings.lang);
    let lists = if query.is_empty() { &CodeList::ALL[..2] } else { &CodeList::ALL[..] };
    let found = code_picker::look_up(lists, &query, lang);
    if found.is_empty() {
        app.tell(&text!("Kein Code passt zu „{query}“.", "No code matches \"{query}\"."));
    }
    let line = |(list, code): &(CodeList, &crate::schema::Code)| {
        format!(
            "{}\t{}\t{}\t{}\n",
            code.code,
            code.label.get(lang),
            list.name().get(lang),
            list.describe(&code.code).get(lang)
        )
    };
    output::print(&found.iter().take(if query.is_empty() { usize::MAX } else { MOST }).map(line).collect::<String>())
}
