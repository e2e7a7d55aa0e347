//! Picking a record from the GND, to link to it or to open it.

use std::rc::Rc;

use crate::authority::{Fetched, Online, no_index};
use crate::editor::page::Tone;
use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Buffer, Editor};
use crate::format::{Conversion, Format};
use crate::name::display;
use crate::record::{Authority, Edit, Field, RecordType, identifier};
use crate::schema;
use crate::text::{Text, text};

const MOST_HITS: usize = 50;

type Chosen = crate::editor::Handler<Authority>;

fn item(found: Authority, chosen: &Chosen) -> Item {
    let kind = format!("{} {}", found.record_type.map_or("", RecordType::code), found.entity_codes.join(" "));
    let numbers =
        format!("GND {} · IDN {} · {kind}", found.gnd.as_deref().unwrap_or("?"), found.idn.as_deref().unwrap_or("?"));
    let details = vec![Tone::Title.line(&found.heading), Tone::Dim.line(numbers), Tone::Plain.line(&found.details)];
    let (number, heading, chosen) = (found.number().to_owned(), found.heading.clone(), chosen.clone());
    Item { details, note: kind, ..Item::new(number, heading, move |editor| chosen(editor, found.clone())) }
}

impl Editor {
    /// The picker of GND records. `remote` gets a hit from lobid, which has no structured name yet.
    fn pick_among_records(&mut self, typed: &str, kind: Option<RecordType>, local: Chosen, remote: Chosen) {
        let title = kind
            .map_or_else(|| text!("GND-Satz", "GND record"), |kind| text!("GND-Satz", "GND record").at(kind.code()));
        let online = Online::new(&self.context.settings);
        if let (None, Err(offline)) = (&self.context.index, &online) {
            return self.fail(title, &text!("{} {}", "{} {}", no_index(), offline));
        }
        let source = move |editor: &Editor, query: &str| {
            let found =
                editor.context.index.as_ref().map_or(Ok(Vec::new()), |index| index.search(query, kind, MOST_HITS));
            let mut items: Vec<Item> = match found {
                Ok(found) => found.into_iter().map(|found| item(found, &local)).collect(),
                Err(problem) => vec![Item::new("", editor.words(&problem), |_| {})],
            };
            if let Some(online) = online.clone().ok().filter(|_| !query.trim().is_empty()) {
                let (query, remote) = (query.to_owned(), remote.clone());
                let label = editor.words(&text!("Online bei lobid-gnd suchen", "Search online at lobid-gnd"));
                items.push(Item::new("→", label, move |editor| {
                    editor.search_online(online.clone(), query.clone(), kind, remote.clone())
                }));
            }
            (items, String::new())
        };
        let message = if self.context.index.is_none() { no_index() } else { Text::default() };
        self.pick(Picker {
            message,
            query: Some(Buffer::at_end(typed)),
            source: Some(Rc::new(source)),
            ..Picker::new(title, Vec::new())
        });
    }

    fn search_online(&mut self, online: Online, query: String, kind: Option<RecordType>, chosen: Chosen) {
        let title = Text::same("lobid-gnd");
        self.in_background(
            text!("lobid-gnd wird gefragt …", "Asking lobid-gnd …"),
            move || online.search(&query, kind, MOST_HITS),
            move |editor, found| match found {
                Ok(found) if found.is_empty() => editor.say(text!("Kein Treffer bei lobid-gnd", "No hit at lobid-gnd")),
                Ok(found) => {
                    editor.pick(Picker::new(title, found.into_iter().map(|found| item(found, &chosen)).collect()))
                }
                Err(problem) => editor.fail(title, &problem),
            },
        );
    }

    fn fetch(&mut self, number: String, then: impl FnOnce(&mut Editor, Fetched) + 'static) {
        let (online, title) = (Online::new(&self.context.settings), Text::same("DNB SRU"));
        self.in_background(
            text!("Die DNB wird gefragt …", "Asking the DNB …"),
            move || online?.fetch(&number),
            move |editor, fetched| match fetched {
                Ok(fetched) => {
                    let notice = fetched.notice.clone();
                    then(editor, fetched);
                    notice.into_iter().for_each(|notice| editor.warn(notice));
                }
                Err(problem) => editor.fail(title, &problem),
            },
        );
    }

    pub(super) fn pick_authority(&mut self, typed: &str, kind: Option<RecordType>, chosen: Chosen) {
        let local = chosen.clone();
        let remote = move |editor: &mut Editor, hit: Authority| {
            let chosen = chosen.clone();
            editor.fetch(hit.number().to_owned(), move |editor, fetched| chosen(editor, fetched.authority));
        };
        self.pick_among_records(typed, kind, local, Rc::new(remote));
    }

    pub(super) fn link(&mut self) {
        let linkable =
            |field: &Field| schema::field(field.tag).is_some_and(|def| def.takes_link()) && field.is_name_code('a');
        let Some((index, field, _)) = self.document.field_here().filter(|(_, field, _)| linkable(field)) else {
            return self.warn(text!(
                "Verknüpft werden Beziehungen: Setzen Sie den Cursor in ein Feld 5XX",
                "Relations are what is linked: put the cursor on a 5XX"
            ));
        };
        let (field, typed) = (field.clone(), display(field));
        let kind = field.tag.named_type();
        self.pick_authority(&typed, kind, Rc::new(move |editor, target| editor.write_link(index, &field, &target)));
    }

    fn write_link(&mut self, index: usize, field: &Field, target: &Authority) {
        let (linked, dialect) = (target.linked_from(field), self.document.dialect());
        if !dialect.can_link(&linked) {
            return self.warn(text!(
                "Von diesem Satz kennt der Index nur die andere Nummer; suchen Sie ihn online",
                "The index knows only this record's other number; search for it online"
            ));
        }
        self.document.apply(&[Edit::Replace(index, linked)]);
        if field.tag.is_relation() && field.relation_code().is_none_or(str::is_empty) {
            self.settle();
            self.pick_code();
        }
    }

    pub(super) fn open_from_gnd(&mut self) {
        if let Err(offline) = Online::new(&self.context.settings) {
            return self.fail(Action::OpenFromGnd.label(), &offline);
        }
        let message = text!(
            "GND-Nummer, IDN oder URI; oder ein Name, um zu suchen",
            "A GND number, IDN or URI; or a name to search for"
        );
        self.ask(Action::OpenFromGnd.label(), message, "", |editor, typed| {
            if identifier::expected_check_digit(identifier::bare(typed)).is_some() {
                return editor.fetch(typed.to_owned(), Editor::open_fetched);
            }
            let open: Chosen = Rc::new(|editor, hit| editor.fetch(hit.number().to_owned(), Editor::open_fetched));
            editor.pick_among_records(typed, None, open.clone(), open);
        });
    }

    fn open_fetched(&mut self, fetched: Fetched) {
        let (format, mut text, mut losses) = (self.context.settings.dialect.format(), String::new(), Vec::new());
        let conversion = Conversion { form: Some(crate::text::Form::Nfc), ..Conversion::to(format) };
        match conversion.run(Format::Marcxml, &fetched.xml, 1, &mut text, &mut losses) {
            Ok(()) => {
                self.open_untitled(format, Some(Text::same(fetched.authority.number())), &[text.trim_end().to_owned()])
            }
            Err(problem) => return self.warn(problem),
        }
        losses.dedup();
        if !losses.is_empty() {
            self.say(text!("Nicht übertragen: {}", "Not carried over: {}", Text::join(&losses, "; ")));
        }
    }
}
