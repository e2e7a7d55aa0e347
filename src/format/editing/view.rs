//! [`View`]: a stored record as lines to edit, and those lines back into the record's own bytes.
//! Saving never converts: what was not edited keeps its bytes, and what was is read back.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

use super::lineage::Lineage;
use super::link_copy::Donors;
use super::merge::Merged;
use super::stored_record::StoredRecord;
use super::{comparison, exchange, pairing, typed};
use crate::format::formats::Format;
use crate::format::input::lines::{filled_lines, is_header};
use crate::format::source::Shape;
use crate::format::syntax::Dialect;
use crate::record::Span;
use crate::text::{Change, Fallible, Form, changed, text};

#[derive(Clone, Debug)]
pub struct View {
    record: StoredRecord,
    /// `None` where neither the file's start nor the record tells.
    encoding: Option<&'static Encoding>,
    /// The record may have another.
    file_marker: char,
}

impl View {
    pub fn open(shape: &Shape, bytes: &[u8]) -> Fallible<View> {
        let (source, found) = shape.decode(bytes)?;
        let encoding = if bytes.is_ascii() { shape.encoding } else { Some(found) };
        Ok(View { encoding, ..View::of_source(shape, source.into_owned())? })
    }

    /// A record that is to go into a file of `shape`, from the text that [`View::source`] gave.
    pub fn of_source(shape: &Shape, source: String) -> Fallible<View> {
        let file_marker = shape.marker;
        let shape = &shape.of_record(&source);
        let text = shape.with_dollars(Cow::Borrowed(&source));
        let format = shape.format_of(&text);
        let parts = if format.is_dialect() {
            format.read(&text)?;
            typed::parts(shape, &source)
        } else {
            exchange::parts(format, &source)?
        };
        let shape = Shape { form: Form::of(&source).unwrap_or(shape.form), ..*shape };
        Ok(View {
            record: StoredRecord {
                shape,
                format,
                source,
                earlier: Vec::new(),
                parts,
                untidy: Vec::new(),
                lineage: None,
            },
            encoding: shape.encoding,
            file_marker,
        })
    }

    /// A record that the file does not have yet.
    pub fn blank(shape: &Shape) -> View {
        let record = StoredRecord {
            shape: *shape,
            format: shape.format,
            source: String::new(),
            earlier: Vec::new(),
            parts: Vec::new(),
            untidy: Vec::new(),
            lineage: None,
        };
        View { record, encoding: shape.encoding, file_marker: shape.marker }
    }

    pub fn format(&self) -> Format {
        self.record.format
    }

    pub fn dialect(&self) -> Dialect {
        self.format().dialect()
    }

    /// The record as the file has it.
    pub fn source(&self) -> &str {
        &self.record.source
    }

    /// Other versions of it, for what their lines do not show.
    pub fn earlier_sources(&self) -> &[String] {
        &self.record.earlier
    }

    pub fn with_earlier_sources(mut self, sources: Vec<String>) -> View {
        self.record.earlier = sources;
        self
    }

    /// The same record, to be stored with these subfields as their lines show them.
    pub fn tidying(mut self, subfields: Vec<Span>) -> View {
        self.record.untidy = subfields;
        self
    }

    /// Where the lines of `text` come from, as far as their look tells.
    pub fn lineage_of(&self, text: &str) -> Lineage {
        Lineage::of(text, pairing::origins(&self.record.lines(), &filled_lines(text)))
    }

    /// The same record, to store a text that has this lineage.
    pub fn following(mut self, lineage: Option<Lineage>) -> View {
        self.record.lineage = lineage;
        self
    }

    /// The same record, to store what its lines are after these rounds of changes.
    pub fn following_changes(self, rounds: &[Vec<Change>]) -> View {
        let mut text = self.text();
        let mut lineage = self.lineage_of(&text);
        for changes in rounds {
            let after = changed(&text, changes);
            lineage.follow(&text, changes, &after);
            text = after;
        }
        self.following(Some(lineage))
    }

    /// Whether the file says more about the target of the link on `line` than a line can show.
    pub fn hides_link_data(&self, line: &str) -> bool {
        !self.format().is_dialect() && Donors::of_record(&self.record).of(line).is_some()
    }

    /// The lines in NFC, with line feeds between them.
    pub fn text(&self) -> String {
        self.record.lines().join("\n")
    }

    /// The same record, to be stored in UTF-8 from now on.
    pub fn in_utf8(self) -> View {
        View { encoding: Some(UTF_8), ..self }
    }

    /// The same record in a file that has turned out to be in `encoding` further down.
    pub fn in_file_of(self, encoding: Option<&'static Encoding>) -> View {
        View { encoding: self.encoding.or(encoding), ..self }
    }

    /// The record with `text` as its fields; empty if there are none. It fails unless the bytes read as `text`
    /// again. `number` serves a new record in a format that numbers them.
    pub fn store(&self, text: &str, number: u64) -> Fallible<Vec<u8>> {
        let lines = filled_lines(text);
        let encoding = self.encoding.unwrap_or(UTF_8);
        let shape = Shape { encoding: Some(encoding), marker: self.file_marker, ..self.record.shape };
        let bytes = shape.encode(&self.spliced(text, number)?, encoding)?;
        if !lines.is_empty() {
            comparison::is_one_record(&shape, &bytes)?;
            let read = View::open(&shape, &bytes).map_err(|cause| comparison::unreadable(&cause))?;
            comparison::has_lines(&read.record, &lines)?;
        }
        Ok(bytes)
    }

    /// Whether `text` has a dollar sign, and no subfield left to show that this is not the marker.
    pub fn hides_its_marker(&self, text: &str) -> bool {
        let is_other = self.format().is_dialect() && self.record.shape.marker != '$';
        is_other
            && text.contains("$$")
            && !text.replace("$$", "").contains('$')
            && self.source().contains(self.record.shape.marker)
            && self.dialect() != Dialect::Alma
    }

    /// The same as text, with `$` as the marker, and the format it is in.
    pub fn stored_text(&self, text: &str) -> Fallible<(String, Format)> {
        let spliced = self.spliced(text, 1)?;
        Ok((self.record.shape.with_dollars(spliced.into()).into_owned(), self.format()))
    }

    /// The lines that `text` is shown as once it is stored and opened again, or `text` if it cannot be stored.
    pub fn as_stored(&self, text: &str) -> String {
        let spliced = self.spliced(text, 1);
        match spliced.and_then(|source| View::of_source(&self.record.shape, source)) {
            Ok(view) => view.text(),
            Err(_) => text.to_owned(),
        }
    }

    /// `theirs`, this record's present text, with what the user has made of an earlier version. Typed lines are
    /// compared as they would be stored.
    pub fn merge(&self, base: &str, mine: &str, theirs: &str) -> Vec<Merged> {
        let as_shown = |text: &str| comparison::respelled(&self.record, &filled_lines(text)).join("\n");
        self.dialect().merge(&as_shown(base), &as_shown(mine), theirs)
    }

    /// Whether the stored record says something that its lines do not.
    pub fn holds_more_than_lines(&self) -> bool {
        let is_only_lines = self.format().is_dialect() && !self.source().lines().any(is_header);
        !is_only_lines && !self.source().is_empty()
    }

    fn spliced(&self, text: &str, number: u64) -> Fallible<String> {
        let StoredRecord { format, source, parts, .. } = &self.record;
        let is_only_lines = format.is_dialect() && !source.trim_start().starts_with("SET:");
        let lines = &self.record.traced(text)[..];
        match lines {
            [] if parts.is_empty() || is_only_lines => Ok(String::new()),
            [] => Err(text!(
                "er hat kein Feld mehr. Geben Sie eines ein oder löschen Sie den Datensatz.",
                "it has no field left. Enter one or delete the record."
            )),
            _ if format.is_dialect() => Ok(typed::store(&self.record, lines)),
            _ => exchange::store(&self.record, lines, number),
        }
    }
}
