//! How a [`Dialect`] spells single fields and their parts, for messages, pickers and the screen.

use crate::format::input::lines::span_in;
use crate::format::mapping::pica::pica3_write;
use crate::format::mapping::{self, Speller, Structure};
use crate::format::syntax::raw::is_pica_plus_tag;
use crate::format::syntax::{Dialect, TaggedLine, tagged};
use crate::record::{Catalogue, Field, Record, Span, Tag};
use crate::schema::{self, OtherCode};

/// Spells fields as parts of one record, which it looks through only once.
pub struct FieldWriter<'r> {
    dialect: Dialect,
    speller: Speller<'r>,
}

impl FieldWriter<'_> {
    /// Also writes what MARC derives from a relation's code.
    pub fn deriving(mut self) -> Self {
        self.speller.derived = true;
        self
    }

    pub fn lines(&self, field: &Field) -> Vec<String> {
        let losses = &mut Vec::new();
        if self.dialect == Dialect::Pica3 {
            let mut line = String::new();
            pica3_write::write_field(field, &mut line, losses);
            return vec![line];
        }
        self.speller.field(field, losses).iter().map(|raw| tagged::line(self.dialect, raw)).collect()
    }

    /// `field` on one line, for a message.
    pub fn line(&self, field: &Field) -> String {
        self.lines(field).join(" | ")
    }
}

impl Dialect {
    pub(super) fn speller(self, record: &Record) -> Speller<'_> {
        Speller::new(Structure::of(self), record)
    }

    pub fn field_writer(self, record: &Record) -> FieldWriter<'_> {
        FieldWriter { dialect: self, speller: self.speller(record) }
    }

    /// A record that is still to be filled in. Where every subfield is marked, `548 $4datb` gets a marker for its blank.
    pub fn write_skeleton(self, record: &Record) -> String {
        let mut record = record.clone();
        for field in record.fields.iter_mut().filter(|field| self != Dialect::Pica3 && field.tag.is_relation()) {
            if field.link.is_none() && field.subfields.iter().all(|part| part.code == '4') {
                field.subfields.insert(0, crate::record::Subfield::new('a', ""));
            }
        }
        self.write(&record)
    }

    pub fn line(self, field: &Field, record: &Record) -> String {
        self.field_writer(record).line(field)
    }

    /// What this dialect calls a field.
    pub fn tag_name(self, tag: Tag) -> &'static str {
        let Some(def) = schema::field(tag) else { return "???" };
        let own = match (self, tag) {
            (Self::Pica3, _) => None,
            (Self::Aleph, _) => def.aleph,
            (Self::AlephIds, Tag::TYPE | Tag::ENTITY) => Some("079"),
            (Self::AlephIds, Tag::CATEGORY) => Some("072"),
            _ => def.marc,
        };
        own.unwrap_or(def.pica3)
    }

    /// What this dialect calls a subfield: `$g`, `$h`, `$$9 v:`. Empty if it has no marker.
    pub fn marker_name(self, tag: Tag, code: char) -> String {
        let def = schema::field(tag).and_then(|def| def.subfield(code));
        let own = match (self, def) {
            (Self::Pica3, Some(def)) if def.marker != schema::Marker::Marked => return String::new(),
            (Self::Pica3, _) if code == '9' => return "!…!".to_owned(),
            (Self::Pica3, _) | (_, None) => Some(OtherCode::Plain(code)),
            (Self::Aleph, Some(def)) => def.aleph.map(OtherCode::Plain),
            (Self::AlephIds, _) if tag == Tag::ENTITY => Some(OtherCode::Plain('v')),
            (Self::AlephIds, _) if code == '9' => Some(OtherCode::Plain('1')),
            (_, Some(def)) => def.marc,
        };
        match own {
            Some(OtherCode::Prefixed(letter)) if self == Self::Alma => format!("$$9 {letter}:"),
            Some(OtherCode::Plain(letter) | OtherCode::Prefixed(letter)) => format!("{}{letter}", self.marker()),
            None => String::new(),
        }
    }

    /// A marker as it is typed into a line.
    pub fn spaced(self, marker: &str) -> String {
        if self == Self::Pica3 {
            marker.to_owned()
        } else {
            format!(" {marker}{}", if marker.ends_with(':') { "" } else { " " })
        }
    }

    /// Whether `field`'s link has the number that this dialect writes.
    pub fn can_link(self, field: &Field) -> bool {
        field.link.as_ref().is_some_and(|link| match self {
            Self::Pica3 => link.own_number().is_some() || link.catalogue == Catalogue::K10plus && link.gnd.is_some(),
            Self::Alma => !link.is_pending(),
            _ => link.gnd.is_some(),
        })
    }

    /// How a link is written, for a message.
    pub fn link_form(self) -> &'static str {
        if self == Self::Pica3 { "!IDN!" } else { "(DE-588)…" }
    }

    /// Whether the dialect has a place for this field.
    pub fn has_field(self, tag: Tag) -> bool {
        schema::field(tag).is_some_and(|def| match self {
            Self::Pica3 => true,
            Self::Aleph => def.aleph.is_some(),
            _ => def.marc.is_some(),
        })
    }

    /// Where a line has its tag with any indicators, and where its markers are.
    pub fn anatomy(self, line: &str) -> Option<(Span, Vec<Span>)> {
        let tagged = TaggedLine::of(line)?;
        let mut tag = span_in(line, tagged.tag);
        let (signs, marked) = tagged.indicators();
        if self != Self::Pica3 && marked.starts_with('$') && !signs.is_empty() {
            tag.end = span_in(line, signs.trim_end()).end;
        }
        let mut markers = Vec::new();
        let mut from = tag.end;
        while let Some(start) = tagged::next_marker(self, &line[from..]).0.map(|at| from + at) {
            from = start + self.marker().len() + 1;
            markers.push(Span::new(start, from));
        }
        Some((tag, markers))
    }

    /// Whether `line` begins with a tag and a blank.
    pub fn is_field_line(line: &str) -> bool {
        TaggedLine::of(line).is_some_and(|line| !line.gap.is_empty())
            || line.split_once(' ').is_some_and(|(tag, _)| is_pica_plus_tag(tag))
    }

    /// A line without its tag.
    pub fn content(line: &str) -> &str {
        TaggedLine::of(line).map_or(line, |line| line.content)
    }

    /// The lines of `text` in the order of their tags. A line without one stays behind the line above it.
    pub fn sorted(text: &str) -> Vec<Span> {
        let mut above = "";
        let mut keyed: Vec<(&str, &str)> = Vec::new();
        for line in text.split('\n') {
            above = TaggedLine::of(line).map_or(above, |line| line.tag);
            keyed.push((above, line));
        }
        keyed.sort_by_key(|(tag, _)| mapping::order(tag));
        keyed.into_iter().map(|(_, line)| span_in(text, line)).collect()
    }
}
