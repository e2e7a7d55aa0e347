//! [`LobidSearch`]: asks lobid-gnd for a name, and lists its hits.

use super::link_target::{LinkFor, MOST_HITS, fetch, hit_item};
use crate::authority::Online;
use crate::editor::layers::{Errand, Menu, Next, fail, pick, wait_for};
use crate::editor::state::Workspace;
use crate::editor::widgets::{Job, Picker};
use crate::record::{Authority, RecordType};
use crate::text::{Fallible, Text, text};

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
