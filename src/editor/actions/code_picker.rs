//! The picker that knows from the cursor what belongs there: a code, a field or a subfield.

use crate::editor::Editor;
use crate::editor::page::Tone;
use crate::editor::picker::{Item, Picker};
use crate::record::{Edit, Field, RecordType, Tag};
use crate::schema::{self, Code, CodeList, FieldDef, Marker};
use crate::text::{Lang, Text, folded, text};

/// An item that is found by its label in either language, with or without accents.
pub(super) fn labelled(key: &str, label: &Text, lang: Lang, choose: impl Fn(&mut Editor) + 'static) -> Item {
    let other = label.get(lang.other());
    let own = if label.get(lang).contains('ß') { folded(label.get(lang)) } else { String::new() };
    Item { also: format!("{} {own}", folded(other)), ..Item::new(key, label.get(lang), choose) }
}

/// One item for each code of `list`. Those that do not fit this field and record type are dimmed.
pub(super) fn code_items(
    list: CodeList,
    tag: Tag,
    kind: Option<RecordType>,
    lang: Lang,
    choose: impl Fn(&mut Editor, &str) + Clone + 'static,
) -> Vec<Item> {
    let item = |code: &'static Code| {
        let choose = choose.clone();
        let other = code.label.get(lang.other());
        let details = vec![
            Tone::Title.line(format!("{}  {} · {other}", code.code, code.label.get(lang))),
            Tone::Plain.line(list.describe(&code.code).get(lang)),
        ];
        let dimmed = !code.offered || !list.fits(&code.code, tag, kind);
        Item {
            details,
            dimmed,
            uses: code.uses,
            ..labelled(&code.code, &code.label, lang, move |editor| choose(editor, &code.code))
        }
    };
    list.codes().iter().map(item).collect()
}

/// The codes of `lists` that match `query`, ranked as the picker ranks them.
pub fn look_up(lists: &[CodeList], query: &str, lang: Lang) -> Vec<(CodeList, &'static Code)> {
    let all: Vec<(CodeList, &Code)> =
        lists.iter().flat_map(|list| list.codes().iter().map(|code| (*list, code))).collect();
    let items =
        all.iter().map(|(_, code)| Item { dimmed: !code.offered, ..labelled(&code.code, &code.label, lang, |_| {}) });
    let mut picker = Picker::new(Text::default(), items.collect());
    picker.narrow(query);
    picker.shown.iter().map(|index| all[*index]).collect()
}

/// The subfield that a picked code goes into: the coded one at the cursor, or else the field's usual one.
fn coded_subfields(field: &Field, at_cursor: Option<usize>) -> Vec<(char, Option<usize>)> {
    let here = at_cursor.and_then(|position| {
        Some((field.subfields.get(position).filter(|subfield| subfield.known)?.code, Some(position)))
    });
    match here.filter(|(code, _)| CodeList::of(field.tag, *code).is_some()) {
        Some(here) if field.tag != Tag::RULES => vec![here],
        _ => "4a0ef"
            .chars()
            .filter(|code| CodeList::of(field.tag, *code).is_some())
            .map(|code| (code, field.position(code)))
            .collect(),
    }
}

impl Editor {
    pub(super) fn pick_code(&mut self) {
        let (document, lang) = (&self.document, self.lang());
        let Some((index, field, at_cursor)) = document.field_here() else { return self.pick_field() };
        let kind = document.analysis.record.record_type();
        let (mut items, mut title) = (Vec::new(), Text::default());
        for (code, position) in coded_subfields(field, at_cursor) {
            let (Some(list), field) = (CodeList::of(field.tag, code), field.clone()) else { continue };
            title = list.name();
            items.extend(code_items(list, field.tag, kind, lang, move |editor, value| {
                // A reference record keeps its flag.
                let value = format!(
                    "{value}{}",
                    if list == CodeList::Type && editor.document.analysis.record.is_reference() { "e" } else { "" }
                );
                let mut new =
                    position.map_or_else(|| field.setting(code, &value), |position| field.replacing(position, &value));
                new.subfields
                    .retain(|subfield| !subfield.value.is_empty() || subfield.code != 'b' || field.tag != Tag::RULES);
                editor.document.apply(&[Edit::Replace(index, new)]);
            }));
        }
        match schema::field(field.tag).filter(|_| items.is_empty()) {
            Some(def) => self.pick_subfield(def),
            None => self.pick(Picker::new(title.at(document.dialect().tag_name(field.tag)), items)),
        }
    }

    fn pick_field(&mut self) {
        let (document, lang) = (&self.document, self.lang());
        let (line, dialect, record) = (document.buffer.line(), document.dialect(), &document.analysis.record);
        if !line.of(document.buffer.text()).trim().chars().all(|c| c.is_ascii_digit()) {
            return self.warn(text!(
                "Diese Zeile ist kein Feld mit Codes. In einer leeren Zeile wählen Sie ein Feld.",
                "This line is no field with codes. On an empty line you pick a field."
            ));
        }
        let item = |def: &'static FieldDef| {
            let first = if def.tag == Tag::RULES { 'e' } else { def.unmarked().unwrap_or(&def.subfields[0]).code };
            let choose = move |editor: &mut Editor| {
                editor.document.apply(&[Edit::Rewrite(line, vec![Field::new(def.tag).with(first, "")])])
            };
            let is_taken = !def.repeatable && record.field(def.tag).is_some();
            let dimmed =
                def.system || is_taken || !def.allowed_in.fits(record.record_type()) || def.tag != def.tag.current();
            Item {
                dimmed,
                details: self.subfield_lines(def),
                ..labelled(dialect.tag_name(def.tag), &def.label, lang, choose)
            }
        };
        let items = schema::fields().filter(|def| dialect.has_field(def.tag)).map(item).collect();
        self.pick(Picker::new(text!("Feld", "Field"), items));
    }

    fn pick_subfield(&mut self, def: &'static FieldDef) {
        let dialect = self.document.dialect();
        let marked = def
            .subfields
            .iter()
            .filter(|subfield| subfield.marker == Marker::Marked)
            .map(|subfield| (subfield, dialect.marker_name(def.tag, subfield.code)));
        let item = |(subfield, marker): (&schema::SubfieldDef, String)| {
            let spelled = dialect.spaced(&marker);
            let choose = move |editor: &mut Editor| {
                editor.document.edit(false, |buffer| {
                    let line = buffer.line();
                    let place = if buffer.cursor() <= line.start + 4 { line.end } else { buffer.cursor() };
                    buffer.replace(place..place, &spelled);
                });
            };
            labelled(&marker, &subfield.label, self.lang(), choose)
        };
        let items: Vec<Item> = marked.filter(|(_, marker)| marker.starts_with('$')).map(item).collect();
        let name = dialect.tag_name(def.tag);
        if items.is_empty() {
            return self.say(text!(
                "Feld {name} hat weder Codes noch weitere Unterfelder",
                "Field {name} has neither codes nor further subfields"
            ));
        }
        self.pick(Picker::new(text!("{name}: Unterfeld", "{name}: subfield"), items));
    }
}
