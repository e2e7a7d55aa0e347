//! [`Audit`]: looks for all that a source says in what was written for it, and reports what is not there.
//!
//! So no reader or writer has to know everything that it drops. Each field is compared with the fields that were
//! made of it, which is much cheaper than a conversion back.

use super::words::{stands_in, words};
use crate::format::formats::Format;
use crate::format::input::lines::lines;
use crate::format::mapping::losses::{lost_script, lost_subfield};
use crate::format::mapping::{SourceField, Statement, Structure};
use crate::format::syntax::hint::Hint;
use crate::format::syntax::raw::is_pica_plus_tag;
use crate::format::syntax::{Dialect, Loss, Losses, RawField, TaggedLine, pica_plus, tagged};
use crate::record::{Record, Span, Tag};
use crate::text::text;

/// A record as it was read.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub format: Format,
    pub text: &'a str,
    /// Empty for PICA3, which is read without raw fields.
    pub fields: &'a [RawField<'a>],
    /// The lines that were read in another dialect.
    pub foreign_lines: &'a [Span],
}

pub struct Audit<'a> {
    /// Sorted, like `reported`.
    written: Vec<&'a RawField<'a>>,
    /// The values that readers and writers have reported by themselves; `None` for a whole field.
    reported: Vec<(usize, Option<&'a str>)>,
    /// What fields hold that others repeat or share: codes, numbers, life dates, a work's creator.
    shared: Vec<&'a str>,
    found: Losses,
}

impl<'a> Audit<'a> {
    /// What `written`, which was made of `record`, lacks of `source`, beyond the `known` losses.
    pub fn losses(source: Source, record: &Record, written: &'a [RawField<'a>], known: &'a [Loss]) -> Losses {
        let mut audit = Audit::new(record, written, known);
        for raw in source.fields {
            audit.field(source.format.structure(), raw);
        }
        for span in source.foreign_lines {
            audit.foreign_line(*span, span.of(source.text));
        }
        if source.format.structure() == Structure::Pica3 {
            audit.pica3_lines(source.text);
        }
        audit.found
    }

    fn new(record: &Record, written: &'a [RawField<'a>], known: &'a [Loss]) -> Audit<'a> {
        let mut audit =
            Audit { written: written.iter().collect(), reported: Vec::new(), shared: Vec::new(), found: Vec::new() };
        audit.written.sort_unstable_by_key(|field| place(field.span));
        for loss in known {
            if let Some((_, span)) = &loss.field
                && (loss.what.is_none() || loss.value.is_some())
            {
                audit.reported.push((place(*span), loss.value.as_deref()));
            }
        }
        audit.reported.sort_unstable();
        let mut places: Vec<usize> = vec![place(Span::default())];
        places.extend(record.creator().map(|creator| place(creator.span)));
        for field in &record.fields {
            if is_coded(field.tag) || field.tag == Tag::TIME && field.relation_code() == Some("datl") {
                places.push(place(field.span));
            }
        }
        places.sort_unstable();
        places.dedup();
        let mut shared: Vec<&str> = Vec::with_capacity(32);
        // The dates are asked for most, and stand behind the codes.
        for place in places.into_iter().rev() {
            shared.extend(audit.made_of(place).iter().flat_map(|field| values(field)));
        }
        Audit { shared, ..audit }
    }

    fn made_of(&self, source: usize) -> &[&'a RawField<'a>] {
        let start = self.written.partition_point(|field| place(field.span) < source);
        let count = self.written[start..].iter().take_while(|field| place(field.span) == source).count();
        &self.written[start..start + count]
    }

    fn reported_of(&self, source: usize) -> &[(usize, Option<&'a str>)] {
        let start = self.reported.partition_point(|(own, _)| *own < source);
        let count = self.reported[start..].iter().take_while(|(own, _)| *own == source).count();
        &self.reported[start..start + count]
    }

    fn pica3_lines(&mut self, text: &str) {
        for (span, line) in lines(text) {
            let Some(line) = TaggedLine::of(line) else { continue };
            if Hint::of(&line).other_than(Dialect::Pica3).is_some() {
                continue;
            }
            if !is_pica_plus_tag(line.tag) {
                self.field(Structure::Pica3, &cut_pica3(&line).at(span));
            } else if let Some(raw) = pica_plus::read_plain_field(text, &line) {
                self.field(Structure::PicaPlus, &raw.at(span));
            }
        }
    }

    fn foreign_line(&mut self, span: Span, text: &str) {
        let Some(line) = TaggedLine::of(text) else { return };
        let dialect = match Hint::of(&line) {
            Hint::Sure(dialect) | Hint::Leaning(dialect) => dialect,
            Hint::AlephOrIds | Hint::Nothing => Dialect::Aleph,
        };
        if dialect != Dialect::Pica3 {
            for raw in tagged::read(dialect, text).fields {
                self.field(Structure::of(dialect), &raw.at(span));
            }
        } else if !text.contains(Dialect::Alma.marker()) {
            self.field(Structure::Pica3, &cut_pica3(&line).at(span));
        }
    }

    fn field(&mut self, structure: Structure, raw: &RawField) {
        let mut lost: Losses = Vec::new();
        let (made, reported) = (self.made_of(place(raw.span)), self.reported_of(place(raw.span)));
        if reported.iter().any(|(_, value)| value.is_none()) {
            return;
        }
        if let Some(letter) = raw.script
            && made.iter().all(|field| field.script != raw.script)
        {
            lost.push(lost_script(letter));
        }
        if let Some(source) = SourceField::of(structure, raw) {
            // A link's copy of its target is nowhere else, even if the record has the same words.
            let may_be_shared =
                made.is_empty() || is_coded(source.tag) || source.tag.is_name() && !source.tag.is_relation();
            let is_written = |wanted: &str| has(made, wanted);
            let is_held = |wanted: &str| {
                is_written(wanted)
                    || reported.iter().any(|(_, value)| stands_in(wanted, value.unwrap_or_default()))
                    || may_be_shared && self.shared.iter().any(|value| stands_in(wanted, value))
            };
            for subfield in &raw.subfields {
                if let Some(statement) = source.statement(subfield)
                    && !is_written(statement.value)
                    && !words(statement.value).all(is_held)
                {
                    add(subfield.code, statement, &mut lost);
                }
            }
            for (position, sign) in raw.indicators.into_iter().enumerate() {
                if !source.derives_indicator(position, sign)
                    && made.iter().all(|field| field.indicators[position] != sign)
                {
                    let number = position + 1;
                    lost.push(Loss::of(text!("der {number}. Indikator", "indicator no. {number}")));
                }
            }
        }
        for loss in lost {
            self.found.push(loss.at(&raw.tag, raw.span));
        }
    }
}

/// A field's place in the source. What was made rather than read comes last.
fn place(span: Span) -> usize {
    if span.is_empty() { usize::MAX } else { span.start }
}

/// The families spread these over fields in different ways.
fn is_coded(tag: Tag) -> bool {
    tag < Tag::PERSON || matches!(tag, Tag::IDN | Tag::INSTITUTION)
}

fn values<'f>(field: &'f RawField) -> impl Iterator<Item = &'f str> {
    field.control.as_deref().into_iter().chain(field.subfields.iter().map(|subfield| &*subfield.value))
}

fn has(fields: &[&RawField], wanted: &str) -> bool {
    for field in fields {
        if field.control.as_deref().is_some_and(|line| stands_in(wanted, line)) {
            return true;
        }
        for subfield in &field.subfields {
            if stands_in(wanted, &subfield.value) {
                return true;
            }
        }
    }
    false
}

/// The parts of one thing, such as the years of birth and death, are one loss.
fn add(code: char, statement: Statement, lost: &mut Losses) {
    let Some(name) = statement.name else { return lost.push(lost_subfield(code, statement.value)) };
    let earlier = lost.iter_mut().find(|loss| loss.what.as_ref() == Some(&name));
    match earlier.and_then(|loss| loss.value.as_mut()) {
        Some(value) if value.ends_with(statement.value) => {}
        Some(value) => value.extend([", ", statement.value]),
        None => lost.push(Loss::of(name).with_value(statement.value)),
    }
}

/// A line of PICA3, cut at its markers and its link only. That is all that finding its words needs.
fn cut_pica3<'t>(line: &TaggedLine<'t>) -> RawField<'t> {
    let mut raw = RawField::new(line.tag);
    let (mut code, mut rest) = ('a', line.content);
    loop {
        let end = tagged::next_marker(Dialect::Pica3, rest).0.unwrap_or(rest.len());
        let (value, name) = rest[..end].split_once("%%").unwrap_or((&rest[..end], ""));
        for (code, part) in [(code, value), ('a', name)] {
            for (code, piece) in [code, '9', '8'].into_iter().zip(part.splitn(3, '!')) {
                if !piece.is_empty() {
                    raw.push(code, piece.trim());
                }
            }
        }
        let Some(next) = rest[end..].chars().nth(1) else { return raw };
        (code, rest) = (next, &rest[end + 1 + next.len_utf8()..]);
    }
}
