//! Applies [`Edit`]s to a record's text. Lines that an edit does not concern stay as they are.

use super::carry::carried;
use crate::format::input::lines::span_in;
use crate::format::mapping::{Speller, Structure, is_derived, order};
use crate::format::syntax::{Dialect, RawField, TaggedLine, tagged};
use crate::record::{Edit, Field, Record, Span, Tag};

impl Dialect {
    /// `text` after `edits`. `record` is what `text` parses to; lines end in line feeds.
    pub fn apply(self, text: &str, record: &Record, edits: &[Edit]) -> String {
        let edited = record.edited(edits);
        let lines = text.split('\n').filter(|_| !text.is_empty());
        let mut patch = Patch {
            dialect: self,
            lines: lines.map(|line| Line { origin: Some(span_in(text, line)), text: line.to_owned() }).collect(),
            before: self.speller(record),
            after: self.speller(&edited),
            edited: &edited,
            has_derived: self == Self::Alma && text.contains("$$w r"),
        };
        // Older MARC has type and entity code in 079, as Aleph IDS does.
        let in_079 = |field: &Field| {
            matches!(field.tag, Tag::TYPE | Tag::ENTITY) && field.span.of(text).trim_start().starts_with("079")
        };
        let is_older_marc = record.fields.iter().any(in_079);
        for edit in edits {
            match edit {
                Edit::Replace(index, new) => {
                    record.fields.get(*index).into_iter().for_each(|old| patch.change(old, Some(new), is_older_marc))
                }
                Edit::Remove(index) => {
                    record.fields.get(*index).into_iter().for_each(|old| patch.change(old, None, is_older_marc))
                }
                Edit::Insert(new) => patch.insert(new, None),
                Edit::Rewrite(span, fields) => patch.rewrite(*span, fields),
            }
        }
        // The first indicator of a name follows the entity code.
        if self != Self::Pica3 && !record.entity_codes().eq(edited.entity_codes()) {
            let touched = |index: usize| {
                edits.iter().any(|edit| matches!(edit, Edit::Replace(at, _) | Edit::Remove(at) if *at == index))
            };
            let names =
                record.fields.iter().enumerate().filter(|(index, field)| field.tag.is_name() && !touched(*index));
            names.for_each(|(_, field)| patch.follow_indicator(field));
        }
        patch.lines.into_iter().map(|line| line.text).collect::<Vec<_>>().join("\n")
    }
}

struct Line {
    /// Where the line stood before the edits.
    origin: Option<Span>,
    text: String,
}

struct Patch<'a> {
    dialect: Dialect,
    lines: Vec<Line>,
    before: Speller<'a>,
    after: Speller<'a>,
    edited: &'a Record,
    /// The record's relations have `$w` and `$i`, so new ones get them too.
    has_derived: bool,
}

impl Patch<'_> {
    fn index_of(&self, span: Span) -> Option<usize> {
        self.lines.iter().position(|line| line.origin.is_some_and(|origin| origin.start == span.start))
    }

    fn raw_at(&self, index: usize) -> Option<RawField<'static>> {
        tagged::read(self.dialect, &self.lines[index].text).fields.pop().map(RawField::into_owned)
    }

    /// Behind the last line with the highest tag that is not higher than the new one's.
    fn place_for(&self, new_line: &str) -> usize {
        let key = |line| TaggedLine::of(line).map(|line| order(line.tag));
        let keyed = self.lines.iter().enumerate().filter_map(|(index, line)| Some((key(&line.text)?, index)));
        keyed.filter(|(tag, _)| Some(*tag) <= key(new_line)).max().map_or(0, |(_, index)| index + 1)
    }

    fn add_line(&mut self, text: String, place: Option<usize>) {
        let place = place.unwrap_or_else(|| self.place_for(&text));
        self.lines.insert(place.min(self.lines.len()), Line { origin: None, text });
    }

    fn spell_new<'f>(&mut self, field: &'f Field, derived: bool) -> Vec<RawField<'f>> {
        self.after.derived = derived && field.has('4');
        self.after.field(field, &mut Vec::new())
    }

    fn insert(&mut self, field: &Field, place: Option<usize>) {
        if self.dialect == Dialect::Pica3 {
            return self.add_line(self.dialect.line(field, self.edited), place);
        }
        let mut raws = self.spell_new(field, self.has_derived);
        // At a fixed place each line pushes the one before it down.
        if place.is_some() {
            raws.reverse();
        }
        raws.into_iter().for_each(|raw| self.insert_raw(raw, place));
    }

    fn insert_raw(&mut self, raw: RawField, place: Option<usize>) {
        let is_partner = |index: usize| Some(index).zip(self.raw_at(index).filter(|other| other.tag == raw.tag));
        match (0..self.lines.len()).filter(|_| self.after.is_shared(&raw.tag)).find_map(is_partner) {
            Some((index, mut shared)) => {
                self.after.join(&mut shared, raw.into_owned());
                self.lines[index].text = tagged::line(self.dialect, &shared);
            }
            None => self.add_line(tagged::line(self.dialect, &raw), place),
        }
    }

    fn rewrite(&mut self, span: Span, fields: &[Field]) {
        let place = self.index_of(span);
        place.into_iter().for_each(|index| drop(self.lines.remove(index)));
        fields.iter().rev().for_each(|field| self.insert(field, place));
    }

    fn follow_indicator(&mut self, field: &Field) {
        let indicators = |speller: &Speller| speller.field(field, &mut Vec::new()).first().map(|raw| raw.indicators);
        if indicators(&self.before) != indicators(&self.after) {
            self.change(field, Some(field), false);
        }
    }

    fn change(&mut self, old: &Field, new: Option<&Field>, is_older_marc: bool) {
        if self.dialect == Dialect::Pica3 {
            return self.rewrite(old.span, new.map(std::slice::from_ref).unwrap_or_default());
        }
        let own = self.before.structure;
        if is_older_marc && matches!(old.tag, Tag::TYPE | Tag::ENTITY) {
            (self.before.structure, self.after.structure) = (Structure::Ids, Structure::Ids);
        }
        let bases = self.before.field(old, &mut Vec::new());
        let mut news = new.map(|new| self.spell_new(new, false)).unwrap_or_default();
        (self.before.structure, self.after.structure) = (own, own);
        let mut spans: Vec<Span> = old.spans().collect();
        spans.sort_by_key(|span| span.start);
        spans.dedup();
        let mut last = None;
        let single = bases.len() == 1 && news.len() == 1;
        // Parts that stay are matched first, so that a change lands on the line it is meant for.
        let (kept, changed): (Vec<&RawField>, Vec<&RawField>) =
            bases.iter().partition(|base| !single && news.contains(base));
        news.retain(|raw| !kept.contains(&raw));
        for base in changed {
            let partner = news.iter().position(|raw| single || raw.tag == base.tag).map(|index| news.remove(index));
            match (self.line_of(base, &spans), partner) {
                (Some(index), partner) => {
                    last = self.change_line(index, base, partner, new.filter(|new| new.get('4') != old.get('4')))
                }
                (None, partner) => news.extend(partner),
            }
        }
        if new.is_none() {
            let own_lines =
                |line: &Line| line.origin.is_some_and(|origin| spans.iter().any(|span| span.start == origin.start));
            let is_shared = |line: &Line| {
                TaggedLine::of(&line.text).is_some_and(|line| self.before.is_shared(line.tag) || line.tag == "008")
            };
            self.lines.retain(|line| !own_lines(line) || is_shared(line));
        }
        news.into_iter().for_each(|raw| self.insert_raw(raw, last.filter(|_| old.tag.0 >= 100).map(|index| index + 1)));
    }

    /// Of the lines at `spans`, the one that has most of `base`.
    fn line_of(&self, base: &RawField, spans: &[Span]) -> Option<usize> {
        let scored = spans.iter().rev().filter_map(|span| {
            let index = self.index_of(*span)?;
            let actual = self.raw_at(index)?;
            let common = base
                .subfields
                .iter()
                .filter(|wanted| actual.subfields.iter().any(|own| own.value == wanted.value))
                .count();
            let is_same_field = actual.tag == base.tag || spans.len() == 1 && !self.before.is_shared(&base.tag);
            is_same_field.then_some(((actual.tag == base.tag, common), index))
        });
        scored.max_by_key(|(score, _)| *score).map(|(_, index)| index)
    }

    /// Returns the line's index if it still exists. `recoded` is the new field if its relation code changed.
    fn change_line(
        &mut self,
        index: usize,
        base: &RawField,
        partner: Option<RawField>,
        recoded: Option<&Field>,
    ) -> Option<usize> {
        let mut actual = self.raw_at(index)?;
        let is_shared = self.before.is_shared(&actual.tag);
        let constant = |code: char, value: &str| (code, value) == ('a', "g");
        let new = match partner {
            Some(new) => new.into_owned(),
            None if is_shared => {
                let mut rest = base.clone().into_owned();
                rest.subfields.retain(|subfield| constant(subfield.code, &subfield.value));
                rest
            }
            None => RawField::new(""),
        };
        let mut wanted = new.clone();
        if let Some(field) = recoded.filter(|_| self.dialect != Dialect::Aleph) {
            let tag = actual.tag.clone();
            actual.subfields.retain(|subfield| !is_derived(&tag, subfield));
            let full = self.spell_new(field, self.has_derived).into_iter().next().map(RawField::into_owned);
            let code = wanted.subfields.iter().position(|subfield| subfield.code == '4').map_or(0, |at| at + 1);
            wanted.subfields.splice(
                code..code,
                full.into_iter().flat_map(|raw| raw.subfields).filter(|subfield| is_derived(&tag, subfield)),
            );
        }
        let merged = if new.tag.is_empty() { new } else { carried(&actual, base, &wanted).unwrap_or(wanted) };
        if merged.tag.is_empty()
            || is_shared && merged.subfields.iter().all(|subfield| constant(subfield.code, &subfield.value))
        {
            self.lines.remove(index);
            return None;
        }
        self.lines[index].text = tagged::line(self.dialect, &merged);
        Some(index)
    }
}
