//! The picker that knows from the cursor what belongs there: [`Codes`], [`Fields`] or [`Subfields`].

use super::help::subfield_lines;
use crate::editor::layers::{Menu, Next, pick};
use crate::editor::state::{Context, Document, Status, Workspace};
use crate::editor::widgets::page::Tone;
use crate::editor::widgets::{Item, Picker};
use crate::record::{Edit, Field, RecordType, Span, Tag};
use crate::schema::{self, Code, CodeList, FieldDef, Marker};
use crate::text::{Lang, Text, text};

/// A code that does not fit this field and record type is dimmed.
pub(super) fn code_item(code: &Code, list: CodeList, tag: Tag, kind: Option<RecordType>, lang: Lang) -> Item {
    let other = code.label.get(lang.other());
    let details = vec![
        Tone::Title.line(format!("{}  {} · {other}", code.code, code.label.get(lang))),
        Tone::Plain.line(list.describe(&code.code).get(lang)),
    ];
    let dimmed = !code.offered || !list.fits(&code.code, tag, kind);
    Item { details, dimmed, uses: code.uses, ..Item::bilingual(&code.code, &code.label, lang) }
}

/// The codes of `lists` that match `query`, ranked as the picker ranks them.
pub fn look_up(lists: &[CodeList], query: &str, lang: Lang) -> Vec<(CodeList, &'static Code)> {
    let mut items = Vec::new();
    for &list in lists {
        for code in list.codes() {
            let item = Item { dimmed: !code.offered, ..Item::bilingual(&code.code, &code.label, lang) };
            items.push((item, (list, code)));
        }
    }
    let mut picker = Picker::new(Text::default(), items);
    picker.narrow(query);
    picker.shown().copied().collect()
}

/// A subfield that takes a code.
#[derive(Clone, Copy)]
struct Slot {
    list: CodeList,
    code: char,
    /// `None` if the field does not have it yet.
    position: Option<usize>,
}

/// Where a picked code goes: into the coded subfield at the cursor, or else the field's usual ones.
fn slots(field: &Field, at_cursor: Option<usize>) -> Vec<Slot> {
    if field.tag != Tag::RULES
        && let Some(subfield) = at_cursor.and_then(|position| field.subfields.get(position))
        && subfield.known
        && let Some(list) = CodeList::of(field.tag, subfield.code)
    {
        return vec![Slot { list, code: subfield.code, position: at_cursor }];
    }
    let mut slots = Vec::new();
    for code in "4a0ef".chars() {
        if let Some(list) = CodeList::of(field.tag, code) {
            slots.push(Slot { list, code, position: field.position(code) });
        }
    }
    slots
}

pub(super) fn open(document: &Document, context: &Context, status: &mut Status) -> Next {
    let Some(place) = document.place() else { return pick_field(document, context, status) };
    let tag = place.field.tag;
    let kind = document.record().record_type();
    let mut items = Vec::new();
    let mut title = Text::default();
    for slot in slots(place.field, place.subfield) {
        title = slot.list.name();
        for code in slot.list.codes() {
            items.push((code_item(code, slot.list, tag, kind, context.lang()), (slot, code)));
        }
    }
    if items.is_empty()
        && let Some(def) = schema::field(tag)
    {
        return pick_subfield(def, document, context, status);
    }
    let picker = Picker::new(title.at(document.dialect().tag_name(tag)), items);
    pick(picker, Codes { field: place.field.clone(), position: place.position })
}

struct Codes {
    field: Field,
    position: usize,
}

impl Menu for Codes {
    type Value = (Slot, &'static Code);

    fn choose(&self, (slot, code): Self::Value, Workspace { documents, context, .. }: &mut Workspace) -> Next {
        let document = documents.current_mut();
        // A reference record keeps its flag.
        let flag = if slot.list == CodeList::Type && document.record().is_reference() { "e" } else { "" };
        let mut value = format!("{}{flag}", code.code);
        if slot.list == CodeList::Type {
            value = context.catalogue_for(document.record()).type_code(&value);
        }
        let mut field = match slot.position {
            Some(position) => self.field.replacing(position, &value),
            None => self.field.setting(slot.code, &value),
        };
        if field.tag == Tag::RULES {
            field.subfields.retain(|subfield| subfield.code != 'b' || !subfield.value.is_empty());
        }
        document.apply(&[Edit::Replace(self.position, field)]);
        Next::Nothing
    }
}

fn pick_field(document: &Document, context: &Context, status: &mut Status) -> Next {
    let line = document.buffer().line();
    if !line.of(document.text()).trim().chars().all(|character| character.is_ascii_digit()) {
        status.warn(text!(
            "Diese Zeile ist kein Feld mit Codes. In einer leeren Zeile wählen Sie ein Feld.",
            "This line is no field with codes. On an empty line you pick a field."
        ));
        return Next::Nothing;
    }
    let dialect = document.dialect();
    let record = document.record();
    let mut items = Vec::new();
    for def in schema::fields().filter(|def| dialect.has_field(def.tag)) {
        let is_taken = !def.repeatable && record.field(def.tag).is_some();
        let item = Item {
            dimmed: def.system
                || is_taken
                || !def.allowed_in.fits(record.record_type())
                || def.tag != def.tag.current(),
            details: subfield_lines(def, dialect, context),
            ..Item::bilingual(dialect.tag_name(def.tag), &def.label, context.lang())
        };
        items.push((item, def));
    }
    pick(Picker::new(text!("Feld", "Field"), items), Fields { line })
}

struct Fields {
    line: Span,
}

impl Menu for Fields {
    type Value = &'static FieldDef;

    fn choose(&self, def: &'static FieldDef, Workspace { documents, .. }: &mut Workspace) -> Next {
        let Some(first) = def.unmarked().or(def.subfields.first()) else { return Next::Nothing };
        let code = if def.tag == Tag::RULES { 'e' } else { first.code };
        documents.current_mut().apply(&[Edit::Rewrite(self.line, vec![Field::new(def.tag).with(code, "")])]);
        Next::Nothing
    }
}

fn pick_subfield(def: &FieldDef, document: &Document, context: &Context, status: &mut Status) -> Next {
    let dialect = document.dialect();
    let mut items = Vec::new();
    for subfield in &def.subfields {
        let marker = dialect.marker_name(def.tag, subfield.code);
        if subfield.marker == Marker::Marked && marker.starts_with('$') {
            items.push((Item::bilingual(&marker, &subfield.label, context.lang()), dialect.spaced(&marker)));
        }
    }
    let name = dialect.tag_name(def.tag);
    if items.is_empty() {
        status.say(text!(
            "Feld {name} hat weder Codes noch weitere Unterfelder",
            "Field {name} has neither codes nor further subfields"
        ));
        return Next::Nothing;
    }
    pick(Picker::new(text!("{name}: Unterfeld", "{name}: subfield"), items), Subfields)
}

struct Subfields;

impl Menu for Subfields {
    type Value = String;

    fn choose(&self, marker: String, Workspace { documents, .. }: &mut Workspace) -> Next {
        documents.current_mut().edit(|buffer| {
            let line = buffer.line();
            let is_on_tag = buffer.cursor() <= line.start + 4;
            let place = if is_on_tag { line.end } else { buffer.cursor() };
            buffer.replace(place..place, &marker);
        });
        Next::Nothing
    }
}
