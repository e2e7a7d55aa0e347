//! Fetching the index from within the editor: which types, how large they are, and the download itself.

use std::sync::Arc;

use crate::authority::{Dump, Extracted, Gauge, Index, Online, megabytes};
use crate::editor::input::{Action, Input};
use crate::editor::layers::{Errand, Layer, Menu, Next, Outcome, View, fail, pick, wait_for};
use crate::editor::state::{Context, Workspace};
use crate::editor::widgets::{Item, Job, Picker, Progress};
use crate::record::RecordType;
use crate::text::{Fallible, Text, text};

pub fn title() -> Text {
    text!("Die GND in den Index laden", "Download the GND into the index")
}

pub fn offer(online: Online, context: &Context) -> Next {
    let choices = [
        (2, text!("Orte und Sachbegriffe", "Places and subjects")),
        (3, text!("Orte, Sachbegriffe und Körperschaften", "Places, subjects and bodies")),
        (6, text!("Alles, auch Personen (etwa 2 GB)", "Everything, persons too (about 2 GB)")),
    ];
    let item = |(count, label): (usize, Text)| {
        (Item::plain(&label, context.lang()), Dump::TYPES[..count].iter().map(|(kind, _)| *kind).collect())
    };
    let message = text!(
        "Was soll sich verknüpfen lassen? Die Größe wird vorher genannt.",
        "What do you want to link to? The size is said first."
    );
    pick(Picker::question(title(), message, choices.map(item).into()), Types { online })
}

struct Types {
    online: Online,
}

impl Menu for Types {
    type Value = Vec<RecordType>;

    fn choose(&self, kinds: Vec<RecordType>, Workspace { context, .. }: &mut Workspace) -> Next {
        let (online, path) = (self.online.clone(), context.settings().index_file());
        let job = Job::start(move || online.dumps(&kinds, Index::open(&path)?.as_ref(), &Gauge::default()));
        wait_for(job, text!("Die DNB wird gefragt …", "Asking the DNB …"), Sizes { online: self.online.clone() })
    }
}

struct Sizes {
    online: Online,
}

impl Errand for Sizes {
    type Result = Fallible<Vec<Dump>>;

    fn finish(&self, result: Self::Result, Workspace { context, status, .. }: &mut Workspace) -> Next {
        let dumps = match result {
            Ok(dumps) if dumps.is_empty() => {
                status.say(text!("Der Index hat diese Abzüge schon", "The index has these dumps already"));
                return Next::Nothing;
            }
            Ok(dumps) => dumps,
            Err(problem) => return fail(title(), &problem, context),
        };
        let (size, room) = (megabytes(&dumps), megabytes(&dumps) * Dump::GROWTH);
        let message = text!(
            "Geladen werden {size} MB; der Index braucht dafür etwa {room} MB.",
            "The download has {size} MB, for which the index needs about {room} MB."
        );
        let item = |label: Text, starts: bool| (Item::plain(&label, context.lang()), starts);
        let items = vec![
            item(text!("Jetzt laden", "Download now"), true),
            item(text!("Nicht laden", "Do not download"), false),
        ];
        pick(Picker::question(title(), message, items), Confirmation { online: self.online.clone(), dumps })
    }
}

struct Confirmation {
    online: Online,
    dumps: Vec<Dump>,
}

impl Menu for Confirmation {
    type Value = bool;

    fn choose(&self, starts: bool, Workspace { context, .. }: &mut Workspace) -> Next {
        if !starts {
            return Next::Nothing;
        }
        let gauge = Arc::new(Gauge::default());
        let (online, dumps, path, own) =
            (self.online.clone(), self.dumps.clone(), context.settings().index_file(), gauge.clone());
        let job = Job::start(move || online.fetch_dumps(&dumps, &Index::create(&path)?, &own));
        let mut loading = Loading { job, gauge, total: megabytes(&self.dumps), done: None, message: Text::default() };
        loading.has_news();
        Next::open(loading)
    }
}

struct Loading {
    job: Job<Fallible<Extracted>>,
    gauge: Arc<Gauge>,
    /// In megabytes.
    total: u64,
    done: Option<u64>,
    message: Text,
}

impl Loading {
    fn has_news(&mut self) -> bool {
        const CELLS: u64 = 20;
        let (done, total) = (self.gauge.done() / 1_000_000, self.total);
        let note = self.gauge.take_notes().pop();
        if self.done.replace(done) == Some(done) && note.is_none() {
            return false;
        }
        let filled = (done * CELLS / total.max(1)).min(CELLS) as usize;
        let bar = "█".repeat(filled) + &"░".repeat(CELLS as usize - filled);
        self.message = note.unwrap_or_else(|| text!("{bar} {done} von {total} MB", "{bar} {done} of {total} MB"));
        true
    }
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.gauge.stop();
    }
}

impl Layer for Loading {
    fn view(&self) -> View<'_> {
        View::Waiting(&self.message)
    }

    fn input(&mut self, input: &Input, Workspace { status, .. }: &mut Workspace) -> Outcome {
        if input.action() != Some(Action::Cancel) {
            return Outcome::Stay;
        }
        status.say(text!(
            "Unterbrochen; das nächste Laden setzt hier fort",
            "Interrupted; the next download goes on from here"
        ));
        Outcome::Close
    }

    fn is_busy(&self) -> bool {
        true
    }

    fn poll(&mut self, Workspace { context, status, documents, .. }: &mut Workspace) -> Option<Outcome> {
        match self.job.progress() {
            Progress::Running => {
                if self.has_news() {
                    Some(Outcome::Stay)
                } else {
                    None
                }
            }
            Progress::Done(Ok(Extracted { records, .. })) => {
                documents.take_up_index(context);
                status.say(text!("In den Index übernommen: {records}", "Added to the index: {records}"));
                Some(Outcome::Close)
            }
            Progress::Done(Err(problem)) => Some(Outcome::CloseAnd(fail(title(), &problem, context))),
            Progress::Lost => Some(Outcome::Close),
        }
    }
}
