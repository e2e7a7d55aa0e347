//! From the text of one record to raw fields and back, one module per format. No tag or code is
//! interpreted here.

pub mod aleph_seq;
pub mod iso2709;
pub mod json;
pub mod mrk;
pub mod pica_plus;
pub mod tagged;
pub mod xml;

use std::borrow::Cow;

use super::lines::{is_blank, is_header, is_padding, lines, span_in};
use super::raw::{LEADER, RawField, RawRecord, RawSubfield};
use super::{Format, Losses, Structure};
use crate::record::Span;
use crate::text::{Fallible, Text, text, visible};

/// The leader of a MARC record that has none.
pub const NEW_LEADER: &str = "00000nz  a2200000nc 4500";

impl Format {
    /// What a file begins with.
    pub fn head(self) -> &'static str {
        match self {
            Self::Marcxml => {
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"http://www.loc.gov/MARC21/slim\">\n"
            }
            Self::PicaXml => {
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"info:srw/schema/5/picaXML-v1.0\">\n"
            }
            Self::PicaJson => "[",
            _ => "",
        }
    }

    /// What stands between two records.
    pub fn separator(self) -> &'static str {
        match self {
            Self::PicaJson => ",\n",
            _ if self.is_dialect() => "\n",
            _ => "",
        }
    }

    pub fn tail(self) -> &'static str {
        match self {
            Self::Marcxml | Self::PicaXml => "</collection>\n",
            Self::PicaJson => "]\n",
            _ => "",
        }
    }

    /// Fails for a damaged record and for one that is no authority record.
    pub(super) fn read_raw(self, text: &str) -> Fallible<RawRecord<'_>> {
        let fields = match self {
            Self::Pica3 | Self::Aleph | Self::AlephIds | Self::Alma => {
                return self.authority(tagged::read(self.dialect(), text));
            }
            Self::PicaPlus | Self::PicaBinary | Self::PicaImport => pica_plus::read(text),
            Self::PicaPlain => pica_plus::read_plain(text),
            Self::PicaXml | Self::Marcxml => xml::read(self, text),
            Self::PicaJson => json::read(text),
            Self::AlephSeq => aleph_seq::read(text),
            Self::Marc => iso2709::read(text),
            Self::Mrk => mrk::read(text),
        }?;
        if fields.is_empty() {
            return Err(text!("er enthält kein Feld", "it holds no field"));
        }
        self.authority(RawRecord { fields, flaws: Vec::new() })
    }

    fn authority(self, raw: RawRecord) -> Fallible<RawRecord> {
        let field = |tag: &str| raw.fields.iter().find(|field| field.tag == tag);
        let is_title = match self.structure() {
            Structure::PicaPlus => match field("002@").and_then(|field| field.get('0')) {
                Some(kind) if kind.starts_with('T') => false,
                kind => {
                    field("021A").is_some()
                        || kind.is_some_and(|kind| kind.len() > 1 && field("004B").is_none() && field("007K").is_none())
                }
            },
            _ => match field(LEADER).map(RawField::content).filter(|leader| leader.len() == 24) {
                Some(leader) => !matches!(leader.as_bytes()[6], b'z' | b' '),
                None => field("245").is_some() && !raw.fields.iter().any(|field| field.tag.starts_with("09")),
            },
        };
        if is_title { Err(bibliographic()) } else { Ok(raw) }
    }

    /// Appends one record. `number` counts from 1 and serves formats that number their records.
    pub(super) fn write_raw(
        self,
        fields: &[RawField],
        number: u64,
        out: &mut String,
        losses: &mut Losses,
    ) -> Fallible<()> {
        match self {
            Self::Marc => return iso2709::write(fields, out, losses),
            Self::Marcxml | Self::PicaXml => xml::write(self, fields, out, losses),
            Self::PicaJson => json::write(fields, out),
            _ => {
                let (start, before, after, end) = match self {
                    Self::PicaPlus => ("", "", '\x1e', "\n"),
                    Self::PicaBinary => ("", "", '\x1e', "\x1d"),
                    Self::PicaImport => ("'\x1d\n", "\x1e", '\n', ""),
                    Self::PicaPlain | Self::Mrk => ("", "", '\n', "\n"),
                    _ => ("", "", '\n', ""),
                };
                let before = if self == Self::AlephSeq { &format!("{:09} ", number % 1_000_000_000) } else { before };
                out.push_str(start);
                for field in fields {
                    if !before.is_empty() {
                        out.push_str(before);
                    }
                    self.write_raw_field(field, '$', out, losses);
                    out.push(after);
                }
                out.push_str(end);
            }
        }
        Ok(())
    }

    /// Appends one field without what separates it from others. XML has [`xml::Layout`] for this.
    pub(super) fn write_raw_field(self, field: &RawField, marker: char, out: &mut String, losses: &mut Losses) {
        match self {
            Self::PicaPlus | Self::PicaBinary | Self::PicaImport => pica_plus::write_field(field, out, losses),
            Self::PicaPlain => pica_plus::write_plain_field(field, marker, out, losses),
            Self::PicaJson => json::write_field(field, out),
            Self::AlephSeq => aleph_seq::write_field(field, out, losses),
            Self::Mrk => mrk::write_field(field, out, losses),
            _ => tagged::write_field(self.dialect(), field, out, losses),
        }
    }
}

pub fn bibliographic() -> Text {
    text!("er ist ein Titelsatz, kein Normsatz", "it is a bibliographic record, not an authority record")
}

/// Why a record is damaged, with the start of the part that is no field.
fn no_field(part: &str) -> Text {
    let start: String = visible(part).chars().take(30).collect();
    text!("„{start}“ ist kein Feld", "\"{start}\" is no field")
}

pub fn unwritable_code(code: char) -> Text {
    let code = code.escape_debug();
    text!("ein Unterfeld mit dem Code „{code}“", "a subfield with the code \"{code}\"")
}

fn has_control_code(value: &str) -> bool {
    // No early exit, so that the compiler checks many bytes at once.
    value.bytes().fold(false, |found, byte| found | (byte < 0x20))
}

/// `value` with a blank for each control code that the format cannot hold.
fn without<'a>(value: &'a str, forbidden: fn(char) -> bool, losses: &mut Losses) -> Cow<'a, str> {
    if !has_control_code(value) || !value.contains(forbidden) {
        return value.into();
    }
    losses.push(text!(
        "ein Zeilenumbruch oder Steuerzeichen in einem Wert (als Leerzeichen geschrieben)",
        "a line break or control code inside a value (written as a blank)"
    ));
    value.replace(forbidden, " ").into()
}

fn is_delimiter(character: char) -> bool {
    matches!(character, '\x1d'..='\x1f')
}

pub fn one_line<'a>(value: &'a str, losses: &mut Losses) -> Cow<'a, str> {
    without(value, |c| c == '\n' || c == '\r' || c == '\0' || is_delimiter(c), losses)
}

/// For the dialects, which do not read blanks at the edge of a value as part of it.
pub fn trimmed_line<'a>(value: &'a str, losses: &mut Losses) -> Cow<'a, str> {
    let trimmed = value.trim();
    if trimmed.len() < value.len() {
        losses.push(text!("Leerzeichen am Rand eines Werts", "blanks at the edge of a value"));
    }
    one_line(trimmed, losses)
}

/// An indicator from the sign that a line format has for it.
fn indicator(sign: char) -> char {
    if matches!(sign, '_' | '#' | '\\' | '^') { ' ' } else { sign }
}

/// The lines that hold a field each. Blanks at the end belong to the value, unless all lines have some.
fn field_lines(text: &str) -> impl Iterator<Item = (Span, &str)> {
    let filled = || lines(text).map(|(_, line)| line).filter(|line| !is_blank(line) && !is_header(line));
    let padded = filled().all(|line| line.ends_with(char::is_whitespace)) && filled().count() > 1;
    let bare = filled().map(move |line| if padded { line.trim_end() } else { line }.trim_start_matches(is_padding));
    bare.map(|line| (span_in(text, line), line))
}

/// Subfields that follow `marker` and one character for their code. `content` is a slice of `text`.
fn split_subfields<'a>(
    text: &'a str,
    content: &'a str,
    marker: &str,
    unescape: impl Fn(&'a str) -> Cow<'a, str>,
) -> Option<Vec<RawSubfield<'a>>> {
    let mut parts = content.split(marker);
    if !parts.next()?.trim().is_empty() {
        return None;
    }
    let read = |part: &'a str| {
        let code = part.chars().next()?;
        let value = &part[code.len_utf8()..];
        Some(RawSubfield {
            code,
            value: unescape(value),
            start: span_in(text, part).start - marker.len(),
            value_span: span_in(text, value),
        })
    };
    parts.map(read).collect()
}

/// The same for the unit separator of the binary formats, where most of the time goes.
fn split_units<'a>(text: &'a str, content: &'a str) -> Option<Vec<RawSubfield<'a>>> {
    let offset = span_in(text, content).start;
    let mut subfields = Vec::with_capacity(4);
    if !content.is_empty() && !content.starts_with('\x1f') {
        return None;
    }
    let mut start = 0;
    while start < content.len() {
        let rest = &content[start + 1..];
        let part = &rest[..memchr::memchr(0x1f, rest.as_bytes()).unwrap_or(rest.len())];
        let end = start + 1 + part.len();
        let code = part.chars().next()?;
        let value = &part[code.len_utf8()..];
        subfields.push(RawSubfield {
            code,
            value: value.into(),
            start: offset + start,
            value_span: Span::new(offset + end - value.len(), offset + end),
        });
        start = end;
    }
    Some(subfields)
}
