//! [`View`]: a stored record as lines to edit, and those lines back into the record's own bytes.
//! Saving never converts: what was not edited keeps its bytes.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::exchange;
use crate::format::formats::Format;
use crate::format::input::lines::{is_blank, is_header, lines};
use crate::format::source::Shape;
use crate::format::syntax::{Dialect, TaggedLine};
use crate::record::Span;
use crate::text::{Fallible, Form, composed, text};

#[derive(Clone, Debug)]
pub struct View {
    pub(super) shape: Shape,
    pub(super) format: Format,
    encoding: &'static Encoding,
    /// The record as the file has it.
    pub(super) source: String,
    /// Its fields in the order shown.
    pub(super) parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) span: Span,
    pub(super) line: String,
}

/// What a line of the edited text has to do with the stored record.
#[derive(Clone, Copy, Debug)]
pub(super) enum Origin<'a> {
    Same(&'a Part),
    Changed(&'a Part),
    New,
}

impl View {
    pub fn open(shape: &Shape, bytes: &[u8]) -> Fallible<View> {
        let (source, encoding) = shape.decode(bytes)?;
        let format = shape.format_of(&shape.with_dollars(Cow::Borrowed(&source)));
        let parts = if format.is_dialect() {
            format.read(&shape.with_dollars(Cow::Borrowed(&source)))?;
            let fields = lines(&source).filter(|(_, line)| !is_blank(line)).skip_while(|(_, line)| is_header(line));
            fields
                .map(|(span, line)| Part { span, line: composed(&shape.with_dollars(line.into())).into_owned() })
                .collect()
        } else {
            exchange::parts(format, &source)?
        };
        let shape = Shape { form: Form::of(&source).unwrap_or(shape.form), ..*shape };
        Ok(View { shape, format, encoding, source: source.into_owned(), parts })
    }

    /// A record that the file does not have yet.
    pub fn blank(shape: &Shape) -> View {
        View {
            shape: *shape,
            format: shape.format,
            encoding: shape.encoding.unwrap_or(UTF_8),
            source: String::new(),
            parts: Vec::new(),
        }
    }

    pub fn format(&self) -> Format {
        self.format
    }

    pub fn dialect(&self) -> Dialect {
        self.format.dialect()
    }

    /// The lines in NFC, with line feeds between them.
    pub fn text(&self) -> String {
        self.parts.iter().map(|part| part.line.as_str()).collect::<Vec<_>>().join("\n")
    }

    /// The same record, to be stored in UTF-8 from now on.
    pub fn in_utf8(self) -> View {
        View { encoding: UTF_8, ..self }
    }

    /// The record with `text` as its fields. Blank lines are left out: they would end the record.
    /// `number` serves a new record in a format that numbers them.
    pub fn store(&self, text: &str, number: u64) -> Fallible<Vec<u8>> {
        self.shape.encode(&self.spliced(text, number)?, self.encoding)
    }

    /// The same as text, with `$` as the marker, and the format it is in.
    pub fn stored_text(&self, text: &str) -> Fallible<(String, Format)> {
        Ok((self.shape.with_dollars(self.spliced(text, 1)?.into()).into_owned(), self.format))
    }

    fn spliced(&self, text: &str, number: u64) -> Fallible<String> {
        let lines: Vec<&str> = text.split('\n').filter(|line| !is_blank(line)).collect();
        let origins = self.origins(&lines);
        if lines.is_empty()
            && (self.parts.is_empty() || self.format.is_dialect() && !self.source.trim_start().starts_with("SET:"))
        {
            return Ok(String::new());
        }
        if lines.is_empty() {
            return Err(text!(
                "er hat kein Feld mehr. Geben Sie eines ein oder löschen Sie den Satz.",
                "it has no field left. Enter one or delete the record."
            ));
        }
        if !self.format.is_dialect() {
            return exchange::store(self, &lines, &origins, number);
        }
        let marked = |line: &str| {
            if self.shape.marker == '$' { line.to_owned() } else { line.replace('$', &self.shape.marker.to_string()) }
        };
        let written = lines.iter().zip(&origins).map(|(line, origin)| match origin {
            Origin::Same(part) => (Some(part.span), part.span.of(&self.source).to_owned()),
            Origin::Changed(part) => {
                (Some(part.span), keep_bytes(part.span.of(&self.source), line, &self.shape, &marked))
            }
            Origin::New => (None, self.shape.form.apply(&marked(line)).into_owned()),
        });
        let spans: Vec<Span> = self.parts.iter().map(|part| part.span).collect();
        let record = splice(&self.source, &spans, written.collect(), self.shape.line_end);
        Ok(if self.parts.is_empty() { record + self.shape.line_end } else { record })
    }

    /// Equal lines first; each other line goes with the most similar part of its tag that is left.
    fn origins(&self, lines: &[&str]) -> Vec<Origin<'_>> {
        let mut unused: FxHashMap<&str, Vec<&Part>> = FxHashMap::default();
        self.parts.iter().rev().for_each(|part| unused.entry(&part.line).or_default().push(part));
        let same = |line: &&str| unused.get_mut(*line).and_then(Vec::pop).map_or(Origin::New, Origin::Same);
        let mut origins: Vec<Origin> = lines.iter().map(same).collect();
        let mut left: Vec<&Part> = unused.into_values().flatten().collect();
        left.sort_by_key(|part| std::cmp::Reverse(part.span.start));
        fn tag(line: &str) -> Option<&str> {
            TaggedLine::of(line).map(|line| line.tag)
        }
        for (line, origin) in lines.iter().zip(&mut origins).filter(|(_, origin)| matches!(origin, Origin::New)) {
            let likeness = |index: &usize| {
                let (old, new) = (left[*index].line.bytes(), line.bytes());
                old.clone().zip(new.clone()).take_while(|(a, b)| a == b).count()
                    + old.rev().zip(new.rev()).take_while(|(a, b)| a == b).count()
            };
            if let Some(index) =
                (0..left.len()).filter(|index| tag(&left[*index].line) == tag(line)).max_by_key(likeness)
            {
                *origin = Origin::Changed(left.remove(index));
            }
        }
        origins
    }
}

/// `new`, with the bytes of `old` wherever both read the same, and the rest as the file writes it.
pub(super) fn keep_bytes(old: &str, new: &str, shape: &Shape, marked: &dyn Fn(&str) -> String) -> String {
    let (old, new): (Vec<&str>, Vec<&str>) = (old.graphemes(true).collect(), new.graphemes(true).collect());
    let shown: Vec<String> =
        old.iter().map(|letter| composed(&shape.with_dollars((*letter).into())).into_owned()).collect();
    let typed: Vec<String> = new.iter().map(|letter| composed(letter).into_owned()).collect();
    let mut result = String::new();
    for (change, kept, added) in
        similar::capture_diff_slices(similar::Algorithm::Myers, &shown, &typed).iter().map(|op| op.as_tag_tuple())
    {
        match change {
            similar::DiffTag::Equal => result.extend(old[kept].iter().copied()),
            _ => result.push_str(&shape.form.apply(&marked(&new[added].concat()))),
        }
    }
    result
}

/// `source` with `fields` in place of those at `spans`. A field keeps what followed it before.
pub(super) fn splice(source: &str, spans: &[Span], fields: Vec<(Option<Span>, String)>, separator: &str) -> String {
    let followers: FxHashMap<usize, &str> =
        spans.windows(2).map(|pair| (pair[0].start, &source[pair[0].end..pair[1].start])).collect();
    let mut result = source[..spans.first().map_or(0, |first| first.start)].to_owned();
    let mut between = "";
    for (origin, field) in &fields {
        result.extend([between, field]);
        between = origin.and_then(|span| followers.get(&span.start).copied()).unwrap_or(separator);
    }
    result + &source[spans.last().map_or(0, |last| last.end)..]
}
