//! The editor's state and all that it does, without a terminal. [`Editor::input`] takes an
//! [`Input`]; the screen is drawn from what the [`Editor`] then holds.

mod action;
mod actions;
mod buffer;
mod document;
mod history;
mod layer;
pub mod page;
mod picker;
#[cfg(test)]
pub mod tests;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::rc::Rc;
use std::time::{Duration, Instant};

pub use action::Action;
pub use actions::code_picker;
pub use actions::guide::Guide;
pub use actions::records::{counts, counts_text};
pub use buffer::Buffer;
pub use document::Document;
pub use layer::Layer;
pub use picker::Picker;

use crate::authority::Index;
use crate::format::{Format, ReadOptions};
use crate::guide::{Course, Interview};
use crate::record::Lookup;
use crate::settings::Settings;
use crate::store::RecordFile;
use crate::text::{Fallible, Lang, Text};
use page::{Page, Tone};

/// How often the disk is looked at for other writers, and for an index that has appeared.
const WATCH_INTERVAL: Duration = Duration::from_secs(2);
const BUSY_INTERVAL: Duration = Duration::from_millis(60);

type Callback = Rc<dyn Fn(&mut Editor)>;
/// Goes on with what the user chose or typed.
type Handler<T> = Rc<dyn Fn(&mut Editor, T)>;

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Action(Action),
    /// A motion that extends the selection.
    Select(Action),
    Character(char),
    Paste(String),
}

impl Input {
    fn action(&self) -> Option<Action> {
        if let Input::Action(action) = self { Some(*action) } else { None }
    }
}

pub enum Start {
    /// Without a file, the start screen.
    Files(Vec<PathBuf>),
    Guide(Box<Interview>, Format),
    Training,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Record,
    Findings,
    Variants,
}

/// What only the terminal can do.
#[derive(Debug, PartialEq)]
pub enum Request {
    Copy(String),
    Paste,
}

/// What holds for every document.
pub struct Context {
    pub settings: Settings,
    read: ReadOptions,
    index: Option<Index>,
}

impl Context {
    pub fn lookup(&self) -> Option<&dyn Lookup> {
        self.index.as_ref().map(Index::as_lookup)
    }
}

/// What the terminal side has to offer, for help texts and for choosing among.
#[derive(Default)]
pub struct Surface {
    /// The names of the keys in force, the preferred one first.
    pub keys: BTreeMap<Action, Vec<String>>,
    pub themes: Vec<String>,
    pub keymaps: Vec<String>,
}

pub struct Editor {
    pub context: Context,
    pub surface: Surface,
    pub document: Document,
    /// The other open files, the most recently shown last.
    pub others: Vec<Document>,
    pub layers: Vec<Layer>,
    pub pane: Pane,
    /// The selected row of the findings or variants, whichever has the focus.
    pub row: usize,
    pub marked: BTreeSet<usize>,
    /// The format in which the record is shown a second time.
    pub preview: Option<Format>,
    pub message: Option<(Tone, Text)>,
    pub search: actions::find::Search,
    /// What was copied last, for terminals whose clipboard cannot be read.
    pub clipboard: String,
    pub requests: Vec<Request>,
    pub has_quit: bool,
    course: Option<Course>,
    /// What was typed in the exercises that were left unsolved.
    attempts: std::collections::BTreeMap<usize, String>,
    watched: Instant,
    /// The progress of the index when it was last drawn.
    progress: Option<u64>,
}

impl Editor {
    pub fn new(
        settings: Settings,
        read: ReadOptions,
        surface: Surface,
        start: Start,
        mut problems: Vec<Text>,
    ) -> Fallible<Editor> {
        let index =
            Index::open(&settings.folders.index_file()).map_err(|problem| problems.push(problem)).ok().flatten();
        let mut editor = Editor {
            document: Document::new(RecordFile::untitled(settings.dialect.format())),
            context: Context { settings, read, index },
            surface,
            others: Vec::new(),
            layers: Vec::new(),
            pane: Pane::Record,
            row: 0,
            marked: BTreeSet::new(),
            preview: None,
            message: None,
            search: Default::default(),
            clipboard: String::new(),
            requests: Vec::new(),
            has_quit: false,
            course: None,
            attempts: Default::default(),
            watched: Instant::now(),
            progress: None,
        };
        editor.start(start)?;
        editor.report(&problems);
        editor.settle();
        Ok(editor)
    }

    pub fn lang(&self) -> Lang {
        self.context.settings.lang
    }

    pub fn words(&self, text: &Text) -> String {
        text.get(self.lang()).to_owned()
    }

    /// The key for an action, or else where to find it.
    pub fn key(&self, action: Action) -> String {
        let first = |action: Action| self.surface.keys.get(&action).and_then(|keys| keys.first()).cloned();
        first(action).unwrap_or_else(|| {
            format!("{} › {}", first(Action::Palette).unwrap_or_default(), action.label().get(self.lang()))
        })
    }

    pub fn say(&mut self, message: Text) {
        self.message = Some((Tone::Plain, message));
    }

    pub fn warn(&mut self, message: Text) {
        self.message = Some((Tone::Bad, message));
    }

    /// Mistakes in the user's own files. They take no key away from the record.
    pub fn report(&mut self, problems: &[Text]) {
        match problems {
            [] => {}
            [only] => self.warn(only.clone()),
            [first, others @ ..] => {
                let more = others.len();
                self.warn(crate::text::text!(
                    "{} (+{more} weitere: normsatz config)",
                    "{} (+{more} more: normsatz config)",
                    first
                ));
            }
        }
    }

    /// A failure of something that the user asked for.
    fn fail(&mut self, title: Text, problem: &Text) {
        let lines = vec![Tone::Plain.line(self.words(problem))];
        self.read(Page::new(title, lines));
    }

    pub fn input(&mut self, input: Input) {
        self.message = None;
        if self.layers.is_empty() {
            self.pane_input(input)
        } else {
            self.layer_input(input)
        }
        self.settle();
    }

    /// Brings findings and variants up to date with the text.
    fn settle(&mut self) {
        if self.document.analyse(&self.context) {
            self.marked.clear();
        }
        self.row = self.row.min(self.rows().saturating_sub(1));
    }

    /// Does what is due without a key, and says whether the screen must be drawn again.
    pub fn tick(&mut self) -> bool {
        let mut changed = self.poll_layer();
        changed |= self.write_drafts(false);
        let progress = self.document.file.progress();
        if std::mem::replace(&mut self.progress, progress) != progress {
            self.document.file.failure().into_iter().for_each(|failure| self.warn(failure));
            changed = true;
        }
        if self.watched.elapsed() >= WATCH_INTERVAL {
            self.watched = Instant::now();
            changed |= self.watch_disk();
        }
        if changed {
            self.settle();
        }
        changed
    }

    /// How long nothing needs a tick.
    pub fn patience(&self) -> Duration {
        let is_busy = self.progress.is_some()
            || matches!(self.layers.last(), Some(Layer::Waiting(_) | Layer::Picker(Picker { feed: Some(_), .. })));
        let drafts = self.documents().filter_map(|document| document.draft_due);
        let due = drafts
            .chain([self.watched + WATCH_INTERVAL])
            .min()
            .map_or(WATCH_INTERVAL, |due| due.saturating_duration_since(Instant::now()));
        if is_busy { due.min(BUSY_INTERVAL) } else { due }
    }

    pub fn documents(&self) -> impl Iterator<Item = &Document> {
        [&self.document].into_iter().chain(self.others.iter().rev())
    }
}
