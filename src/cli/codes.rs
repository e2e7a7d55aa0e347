//! `codes`: looks up codes as the picker does.

use super::{App, Outcome, output};
use crate::editor::code_picker::{self, Found};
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
    let line = |Found { list, code, by }: &Found| {
        let description = list.describe(&code.code);
        let remarks: Vec<&str> = [by, description.get(lang)].into_iter().filter(|remark| !remark.is_empty()).collect();
        format!("{}\t{}\t{}\t{}\n", code.code, code.label.get(lang), list.name().get(lang), remarks.join(" · "))
    };
    output::print(&found.iter().take(if query.is_empty() { usize::MAX } else { MOST }).map(line).collect::<String>())
}
