//! Fixes with their preview, and the split of an organ.

use crate::editor::page::{Page, Tone, blank, difference};
use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Editor, Pane};
use crate::format::Dialect;
use crate::record::{Edit, FlawKind, date};
use crate::rules::Finding;
use crate::rules::split::{Sender, Split, organ_name, organ_names};
use crate::store::RecordId;
use crate::text::{Text, text};

const MOST_FIXES: usize = 40;
/// How far from its parent an organ's own record is looked for.
const MOST_SEARCHED: usize = 50_000;

impl Editor {
    fn replacement(&self, key: String, label: String, text: String) -> Item {
        let details = difference(self.document.buffer.text(), &text);
        let choose = move |editor: &mut Editor| {
            editor.document.set_text(&text);
            editor.pane = Pane::Record;
        };
        Item { details, ..Item::new(key, label, choose) }
    }

    fn fix_item(&self, finding: &Finding) -> Option<Item> {
        let fix = finding.fix.as_ref()?;
        let tag = finding.tag.map_or("", |tag| self.document.dialect().tag_name(tag));
        Some(Item {
            note: self.words(&fix.safety.name()),
            ..self.replacement(tag.to_owned(), self.words(&finding.message), self.document.edited(&fix.edits))
        })
    }

    /// For lines in another dialect: all of them converted together, or the file taken for that dialect.
    fn dialect_items(&self) -> Vec<Item> {
        let (text, record) = (self.document.buffer.text(), &self.document.analysis.record);
        let foreign: Vec<_> =
            record.flaws.iter().filter(|flaw| matches!(flaw.kind, FlawKind::OtherDialect(..))).collect();
        let Some(other) =
            Dialect::sure_of(text).filter(|other| *other != self.document.dialect() && !foreign.is_empty())
        else {
            return Vec::new();
        };
        let ((converted, losses), own) = (self.converted(text, other), self.document.dialect().title());
        let mut convert = self.replacement(
            String::new(),
            self.words(&text!("Den ganzen Satz in {own} umwandeln", "Convert the whole record to {own}")),
            converted,
        );
        convert.details.splice(0..0, losses.iter().map(|loss| Tone::Bad.line(self.words(loss))));
        [convert].into_iter().chain(self.adoption(other)).collect()
    }

    pub(super) fn offer_fixes(&mut self) {
        let document = &self.document;
        let mut here: Vec<&Finding> = self.findings_in_focus();
        let rewrites_line = |finding: &Finding| {
            finding.fix.iter().flat_map(|fix| &fix.edits).any(|edit| !matches!(edit, Edit::Insert(_)))
        };
        here.sort_by_key(|finding| !rewrites_line(finding));
        let mut items = self.dialect_items();
        items.extend(here.iter().take(MOST_FIXES).filter_map(|finding| self.fix_item(finding)));
        if let Some(organ) = document.fields_here().find_map(|(_, field)| organ_name(field)).map(str::to_owned) {
            items.push(Item::new("", self.words(&Action::SplitOrgan.label()), move |editor| {
                editor.choose_organs(vec![organ.clone()])
            }));
        }
        let is_elsewhere = |finding: &&Finding| !here.iter().any(|own| std::ptr::eq(*own, *finding));
        let elsewhere = document
            .analysis
            .findings
            .iter()
            .filter(is_elsewhere)
            .filter(|finding| finding.fix.is_some())
            .take(MOST_FIXES);
        items.extend(elsewhere.filter_map(|finding| self.fix_item(finding)).map(|item| Item { dimmed: true, ..item }));
        let (fixed, count) = self.safely_fixed();
        if count > 1 {
            items.push(Item {
                dimmed: true,
                ..self.replacement(
                    String::new(),
                    format!("{} ({count})", self.words(&Action::FixAllSafe.label())),
                    fixed,
                )
            });
        }
        if items.is_empty() {
            return self.say(text!("Für diesen Satz gibt es keine Korrektur", "There is no fix for this record"));
        }
        let message = if items[0].dimmed {
            text!("Für diese Zeile gibt es keine; an anderer Stelle:", "There is none for this line; elsewhere:")
        } else {
            Text::default()
        };
        self.pick(Picker::question(text!("Korrekturen", "Fixes"), message, items));
    }

    fn safely_fixed(&self) -> (String, usize) {
        self.context.settings.checker.fix(
            self.document.buffer.text(),
            self.document.dialect(),
            self.context.lookup(),
            false,
        )
    }

    pub(super) fn fix_all_safe(&mut self) {
        let (fixed, count) = self.safely_fixed();
        self.document.set_text(&fixed);
        self.say(text!("Sichere Korrekturen: {count}", "Safe fixes: {count}"));
    }

    pub(super) fn split_organ(&mut self) {
        let here = self.document.fields_here().find_map(|(_, field)| organ_name(field)).map(str::to_owned);
        self.choose_organs(here.into_iter().collect());
    }

    /// Asks for the organ, then for further names of the same one.
    fn choose_organs(&mut self, chosen: Vec<String>) {
        let others: Vec<&str> = organ_names(&self.document.analysis.record)
            .into_iter()
            .filter(|name| !chosen.iter().any(|own| own == name))
            .collect();
        let preview = {
            let chosen = chosen.clone();
            move |editor: &mut Editor| {
                let chosen = chosen.clone();
                editor.with_isil(move |editor, isil| editor.preview_split(&chosen, isil));
            }
        };
        match (chosen.is_empty(), others.is_empty()) {
            (true, true) => {
                return self.warn(text!(
                    "Der Satz hat keinen abweichenden Namen mit dem Code spio",
                    "The record has no variant with the code spio"
                ));
            }
            (false, true) => return preview(self),
            _ => {}
        }
        let names = chosen.join(", ");
        let go_on = (!chosen.is_empty())
            .then(|| Item::new("", self.words(&text!("Weiter mit: {names}", "Go on with: {names}")), preview));
        let add = |name: &&str| {
            let more = [chosen.clone(), vec![(*name).to_owned()]].concat();
            Item::new(if chosen.is_empty() { "" } else { "+" }, *name, move |editor| editor.choose_organs(more.clone()))
        };
        let message = match chosen.is_empty() {
            true => text!("Welches Organ bekommt einen eigenen Satz?", "Which organ gets a record of its own?"),
            false => text!(
                "Hat dasselbe Organ weitere Namen? Frühere oder spätere Organe gehören nicht dazu.",
                "Does the same organ have further names? Earlier or later organs do not count."
            ),
        };
        let items = go_on.into_iter().chain(others.iter().map(add)).collect();
        self.pick(Picker { message, ..Picker::new(Action::SplitOrgan.label(), items) });
    }

    /// The organ's record in this file with the text it would have.
    fn existing_organ(&self, split: &Split) -> Option<(RecordId, String, String)> {
        let document = &self.document;
        let ids = document.file.ids().take(MOST_SEARCHED);
        let name = split.heading.values('b').last()?;
        ids.filter_map(|id| Some((id, document.text_of(id)?))).filter(|(_, (_, text))| text.contains(name)).find_map(
            |(id, (view, text))| {
                let record = view.dialect().parse(&text);
                split
                    .is_organ(&record)
                    .then(|| (id, view.dialect().apply(&text, &record, &split.edits_for(&record)), text))
            },
        )
    }

    fn preview_split(&mut self, organs: &[String], isil: &str) {
        let (document, organs) = (&self.document, organs.iter().map(String::as_str).collect::<Vec<_>>());
        let split = match Split::of(
            &document.analysis.record,
            &organs,
            &Sender { isil, date: date::today() },
            self.context.lookup(),
        ) {
            Ok(split) => split,
            Err(problem) => return self.warn(problem),
        };
        let (parent, existing) = (document.edited(&split.parent_edits), self.existing_organ(&split));
        let heading = if existing.is_some() {
            text!("Vorhandener Satz des Organs", "The organ's existing record")
        } else {
            text!("Neuer Satz des Organs", "The organ's new record")
        };
        let notice = split.notice().filter(|_| existing.is_none()).map(|notice| Tone::Bad.line(self.words(&notice)));
        let (id, organ, before) = existing.map_or_else(
            || {
                (
                    None,
                    document.file.shape.format.dialect().write(&split.new_record(self.context.settings.level)),
                    String::new(),
                )
            },
            |(id, after, before)| (Some(id), after, before),
        );
        let mut lines = vec![Tone::Title.line(self.words(&text!("Dieser Satz", "This record")))];
        lines.extend(
            difference(document.buffer.text(), &parent)
                .into_iter()
                .chain([blank(), Tone::Title.line(self.words(&heading))])
                .chain(notice)
                .chain(difference(&before, &organ)),
        );
        let changes = vec![(Some(document.id), Some(parent)), (id, Some(organ))];
        let confirm = std::rc::Rc::new(move |editor: &mut Editor| editor.document.change_records(changes.clone()));
        self.read(Page {
            confirm: Some((text!("Abspalten", "Split"), confirm)),
            ..Page::new(Action::SplitOrgan.label(), lines)
        });
    }
}
