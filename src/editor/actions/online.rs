//! Asking the online services: a [`LobidSearch`] for a name, a [`DnbFetch`] for a whole record.

use super::links::{self, LinkFor, MOST_HITS, hit_item};
use crate::authority::{Fetched, Online};
use crate::editor::input::Action;
use crate::editor::layers::{Errand, Menu, Next, Question, ask, fail, pick, wait_for};
use crate::editor::state::{Context, Document, Documents, Panes, Status, Workspace};
use crate::editor::widgets::{Job, Picker, Prompt};
use crate::format::{Conversion, Format, LossReport};
use crate::record::{Authority, RecordType, identifier};
use crate::text::{Fallible, Form, Text, text};

pub fn search(online: Online, query: String, kind: Option<RecordType>, purpose: LinkFor) -> Next {
    let job = Job::start(move || online.search(&query, kind, MOST_HITS));
    wait_for(job, text!("lobid-gnd wird gefragt …", "Asking lobid-gnd …"), LobidSearch { purpose })
}

struct LobidSearch {
    purpose: LinkFor,
}

impl Errand for LobidSearch {
    type Result = Fallible<Vec<Authority>>;

    fn finish(&self, result: Self::Result, Workspace { context, status, .. }: &mut Workspace) -> Next {
        let title = Text::same("lobid-gnd");
        match result {
            Ok(hits) if hits.is_empty() => {
                status.say(text!("Kein Treffer bei lobid-gnd", "No hit at lobid-gnd"));
                Next::Nothing
            }
            Ok(hits) => {
                let items = hits.iter().map(|hit| (hit_item(hit), hit.number().to_owned())).collect();
                pick(Picker::new(title, items), LobidHits { purpose: self.purpose.clone() })
            }
            Err(problem) => fail(title, &problem, context),
        }
    }
}

/// A hit from lobid has no structured name, so its record is fetched first.
struct LobidHits {
    purpose: LinkFor,
}

impl Menu for LobidHits {
    type Value = String;

    fn choose(&self, number: String, Workspace { context, .. }: &mut Workspace) -> Next {
        fetch(&number, self.purpose.clone(), context)
    }
}

pub fn fetch(number: &str, purpose: LinkFor, context: &Context) -> Next {
    let online = Online::new(context.settings());
    let number = number.to_owned();
    let job = Job::start(move || online?.fetch(&number));
    wait_for(job, text!("Die DNB wird gefragt …", "Asking the DNB …"), DnbFetch { purpose })
}

struct DnbFetch {
    purpose: LinkFor,
}

impl Errand for DnbFetch {
    type Result = Fallible<Fetched>;

    fn finish(&self, result: Self::Result, workspace: &mut Workspace) -> Next {
        let Workspace { documents, panes, context, status, .. } = workspace;
        let fetched = match result {
            Ok(fetched) => fetched,
            Err(problem) => return fail(Text::same("DNB SRU"), &problem, context),
        };
        let next = if let LinkFor::Open = self.purpose {
            open_fetched(&fetched, documents, panes, context, status);
            Next::Nothing
        } else {
            self.purpose.deliver(fetched.authority, workspace)
        };
        if let Some(notice) = fetched.notice {
            workspace.status.warn(notice);
        }
        next
    }
}

fn open_fetched(
    fetched: &Fetched,
    documents: &mut Documents,
    panes: &mut Panes,
    context: &Context,
    status: &mut Status,
) {
    let format = context.new_file_format();
    let conversion = Conversion { form: Some(Form::Nfc), ..Conversion::to(format) };
    let mut text = String::new();
    let mut losses = Vec::new();
    if let Err(problem) = conversion.run(Format::Marcxml, &fetched.xml, 1, &mut text, &mut losses) {
        status.warn(problem);
        return;
    }
    let title = Text::same(fetched.authority.number());
    documents.present(Document::titled(title, format, &[text.trim_end().to_owned()]), panes);
    let losses = LossReport::of_one(losses, Some((&fetched.xml, Format::Marcxml)));
    if !losses.is_empty() {
        status.say(text!("Nicht übertragen: {}", "Not carried over: {}", Text::join(&losses, "; ")));
    }
}

pub fn ask_what_to_open(context: &Context) -> Next {
    if let Err(offline) = Online::new(context.settings()) {
        return fail(Action::OpenFromGnd.label(), &offline, context);
    }
    let message = text!(
        "GND-Nummer, IDN oder URI; oder ein Name, um zu suchen",
        "A GND number, IDN or URI; or a name to search for"
    );
    ask(Prompt::new(Action::OpenFromGnd.label(), message), NumberOrName)
}

struct NumberOrName;

impl Question for NumberOrName {
    fn answer(&self, typed: &str, Workspace { context, .. }: &mut Workspace) -> Next {
        let is_number = identifier::expected_check_digit(identifier::bare(typed)).is_some();
        if is_number {
            fetch(typed, LinkFor::Open, context)
        } else {
            links::search(typed, None, LinkFor::Open, context)
        }
    }
}
