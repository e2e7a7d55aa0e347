//! Guided entry on the screen: the [`Guide`] layer around an [`Interview`].

use std::rc::Rc;

use super::code_picker::code_items;
use crate::editor::page::{Page, rule_page};
use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Buffer, Callback, Context, Editor, Input, Layer};
use crate::format::Dialect;
use crate::guide::{Interview, Templates};
use crate::record::Record;
use crate::rules::{self, Severity};
use crate::text::{Text, text};
use crate::variants::{Offer, Rank};

pub struct Guide {
    pub interview: Interview,
    pub answer: Buffer,
    /// The selected choice or variant.
    pub row: usize,
    /// Why the answer was not taken.
    pub objection: Option<Text>,
    /// After the last question: each variant, and whether it is wanted.
    pub offers: Vec<(Offer, bool)>,
    /// The record so far, and its lines before the open question had its say.
    pub record: Record,
    pub earlier: Vec<String>,
    pub dialect: Dialect,
    /// The user has answered something that leaving would lose.
    has_answers: bool,
}

impl Guide {
    fn typed(&self) -> String {
        let choices = self.interview.question().map(|question| question.choices()).unwrap_or_default();
        choices.get(self.row).map_or_else(|| self.answer.text().to_owned(), |choice| choice.value.clone())
    }

    fn rows(&self) -> usize {
        self.interview.question().map_or(self.offers.len(), |question| question.choices().len())
    }

    /// Sets up the question that the interview has come to.
    fn arrive(&mut self, context: &Context) {
        let interview = &self.interview;
        let before = interview.record(None, context.lookup());
        let known = Some(interview.earlier_answer().to_owned())
            .filter(|answer| !answer.is_empty())
            .unwrap_or_else(|| interview.default());
        self.row = interview
            .question()
            .and_then(|question| question.choices().iter().position(|choice| choice.value == known))
            .unwrap_or(0);
        self.answer = Buffer::at_end(interview.earlier_answer());
        let offers = if interview.question().is_none() { interview.offers(&before) } else { Vec::new() };
        self.offers = offers
            .into_iter()
            .map(|offer| (offer.rank != Rank::Optional, offer))
            .map(|(wanted, offer)| (offer, wanted))
            .collect();
        self.objection = None;
    }

    pub fn lines(&self, record: &Record) -> Vec<String> {
        self.dialect.write(record).split('\n').map(str::to_owned).collect()
    }

    fn refresh(&mut self, context: &Context) {
        self.record = self.interview.record(Some(&self.typed()), context.lookup());
        self.offers.iter().filter(|(_, wanted)| *wanted).for_each(|(offer, _)| self.record.insert(offer.field.clone()));
        // Until the open question changes something, the mark stays on what the last answer added.
        let before = self.interview.record(None, context.lookup());
        if before.fields != self.record.fields {
            self.earlier = self.lines(&before);
        }
    }

    /// What a rule has against the typed answer. Links and missing fields come later.
    fn objection_to_answer(&self, context: &Context) -> Option<Text> {
        let findings = |record: &Record| context.settings.checker.check(record, self.dialect, context.lookup());
        let before = findings(&self.interview.record(None, context.lookup()));
        let is_new = |finding: &rules::Finding| !before.iter().any(|earlier| earlier.rule.id == finding.rule.id);
        let settles_later = |id: &str| {
            matches!(
                id,
                "link-missing"
                    | "missing-field"
                    | "variant-missing"
                    | "vehicle-source"
                    | "homonym"
                    | "vehicle-qualifier"
            )
        };
        let mut found = findings(&self.record)
            .into_iter()
            .filter(|finding| finding.severity != Severity::Hint && !settles_later(finding.rule.id));
        found.find(is_new).map(|finding| {
            text!(
                "{}. Enter übernimmt die Antwort trotzdem.",
                "{}. Enter takes the answer all the same.",
                finding.message
            )
        })
    }

    fn confirm(&mut self, context: &Context) {
        if self.objection.is_none() {
            self.objection = self.objection_to_answer(context);
            if self.objection.is_some() {
                return;
            }
        }
        let typed = self.typed();
        match self.interview.answer(&typed) {
            Ok(()) => {
                self.has_answers |= !self.answer.text().is_empty() && !self.record.fields.is_empty();
                self.arrive(context);
            }
            Err(problem) => self.objection = Some(problem),
        }
    }
}

impl Editor {
    pub(super) fn begin_guide(&mut self) {
        let (settings, mut problems) = (&self.context.settings, Vec::new());
        match Interview::start(Rc::new(Templates::load(&settings.folders, &mut problems)), None, &[], settings.level) {
            Ok(interview) => self.show_guide(interview),
            Err(problem) => problems.push(problem),
        }
        self.report(&problems);
    }

    pub(super) fn show_guide(&mut self, interview: Interview) {
        let dialect = self.document.file.shape.format.dialect();
        let (answer, offers, record, earlier) = Default::default();
        let mut guide = Box::new(Guide {
            interview,
            answer,
            row: 0,
            objection: None,
            offers,
            record,
            earlier,
            dialect,
            has_answers: false,
        });
        guide.arrive(&self.context);
        self.continue_guide(guide);
    }

    fn continue_guide(&mut self, mut guide: Box<Guide>) {
        guide.refresh(&self.context);
        if guide.interview.question().is_none() && guide.offers.is_empty() {
            self.finish_guide(&guide)
        } else {
            self.layers.push(Layer::Guide(guide))
        }
    }

    fn finish_guide(&mut self, guide: &Guide) {
        self.add_record(guide.dialect.write(&guide.record));
        let (link, save) = (self.key(Action::Link), self.key(Action::Save));
        self.say(text!(
            "Der Satz ist angelegt. {link} verknüpft eine Beziehung, {save} speichert.",
            "The record is made. {link} links a relation, {save} saves."
        ));
    }

    pub(super) fn has_answers(&self) -> bool {
        self.layers.iter().any(|layer| matches!(layer, Layer::Guide(guide) if guide.has_answers))
    }

    pub(super) fn ask_to_leave_guide(&mut self, then: Callback) {
        let leave = |keeps: bool| {
            let then = then.clone();
            move |editor: &mut Editor| {
                for layer in std::mem::take(&mut editor.layers) {
                    if let (Layer::Guide(guide), true) = (layer, keeps) {
                        editor.finish_guide(&guide);
                    }
                }
                then(editor);
            }
        };
        let items = vec![
            Item::new("", self.words(&text!("Weiter antworten", "Go on answering")), |_| {}),
            Item::new(
                "",
                self.words(&text!("Den Satz so weit übernehmen", "Keep the record as far as it is")),
                leave(true),
            ),
            Item::new("", self.words(&text!("Die Antworten verwerfen", "Discard the answers")), leave(false)),
        ];
        self.pick(Picker::question(text!("Fragen verlassen", "Leave the questions"), Text::default(), items));
    }

    /// Changes the typed answer of the guide below a picker.
    fn change_answer(&mut self, change: impl FnOnce(&mut Guide) -> String) {
        if let Some(Layer::Guide(mut guide)) = self.layers.pop_if(|layer| matches!(layer, Layer::Guide(_))) {
            (guide.answer, guide.objection) = (Buffer::at_end(change(&mut guide)), None);
            self.continue_guide(guide);
        }
    }

    pub(in crate::editor) fn guide_input(&mut self, mut guide: Box<Guide>, input: &Input) {
        let question = guide.interview.question().cloned();
        match (input, &question) {
            (Input::Action(Action::Enter), None) => return self.finish_guide(&guide),
            (Input::Action(Action::Cancel), _) if !guide.has_answers => {
                if self.document.is_pristine() {
                    self.start_screen();
                }
                return;
            }
            (Input::Action(Action::Enter | Action::NextSubfield), Some(_)) => guide.confirm(&self.context),
            (Input::Action(Action::PreviousSubfield | Action::PreviousRecord), _) => {
                guide.interview.keep_typed(guide.answer.text());
                if guide.interview.back() {
                    guide.arrive(&self.context);
                }
            }
            (Input::Action(Action::Up), _) => guide.row = guide.row.saturating_sub(1),
            (Input::Action(Action::Down), _) => guide.row = (guide.row + 1).min(guide.rows().saturating_sub(1)),
            (Input::Character(' '), None) => {
                guide.offers.iter_mut().skip(guide.row).take(1).for_each(|(_, wanted)| *wanted ^= true)
            }
            (Input::Character(digit @ '1'..='9'), Some(_)) if (*digit as usize - '1' as usize) < guide.rows() => {
                guide.row = *digit as usize - '1' as usize;
                guide.refresh(&self.context);
                guide.confirm(&self.context);
            }
            _ if guide.rows() == 0 && guide.answer.take(input) => guide.objection = None,
            _ => {}
        }
        let (typed, dialect, kind) = (guide.answer.text().to_owned(), guide.dialect, guide.record.record_type());
        self.continue_guide(guide);
        match (input.action(), question) {
            (Some(Action::Cancel), _) => self.ask_to_leave_guide(Rc::new(|_| {})),
            (Some(Action::SpecialCharacter), Some(_)) => self.pick_special_character(),
            (Some(Action::Help), Some(question)) => match question.rule.and_then(|id| rules::rule(&id).ok()) {
                Some(rule) => self.read(Page::new(Action::Help.short(), rule_page(rule, dialect, self.lang()))),
                None => self.show_keys(),
            },
            (Some(Action::PickCode), Some(question)) => {
                let Some((list, tag)) = question.code_list() else { return };
                let add = |editor: &mut Editor, code: &str| {
                    editor.change_answer(|guide| {
                        [guide.answer.text().rfind(';').map_or("", |last| &guide.answer.text()[..=last]), code].concat()
                    })
                };
                self.pick(Picker::new(list.name(), code_items(list, tag, kind, self.lang(), add)));
            }
            (Some(Action::Link), Some(question)) => {
                let Some(kind) = question.link() else { return };
                self.pick_authority(
                    &typed,
                    kind,
                    Rc::new(|editor, target| editor.change_answer(|guide| guide.interview.pick(target))),
                );
            }
            _ => {}
        }
    }
}
