//! Cuts a stream into records without reading them, so that a damaged one spares its neighbours.

use memchr::{memchr, memchr2, memmem};

use super::Kind;
use super::split_nested::{XmlSplitter, cut_json};
use crate::format::Format;
use crate::format::lines::{TaggedLine, first_line, is_blank, is_header};
use crate::format::syntax::{aleph_seq, iso2709};
use crate::text::Fallible;

/// The kind and length of the next piece; `None` if more bytes are needed to tell.
pub type Cut = Option<(Kind, usize)>;

pub struct Splitter {
    format: Format,
    xml: XmlSplitter,
}

impl Splitter {
    pub fn new(format: Format) -> Splitter {
        Splitter { format, xml: XmlSplitter::new() }
    }

    /// At the end of the stream there always is a piece.
    pub fn cut(&mut self, bytes: &[u8], ended: bool) -> Fallible<Cut> {
        let until = |end: Option<usize>| end.or(ended.then_some(bytes.len())).map(|length| (Kind::Record, length));
        let blanks = bytes.iter().take_while(|byte| byte.is_ascii_whitespace() || matches!(byte, 0 | 0x1a)).count();
        Ok(match self.format {
            Format::Marcxml | Format::PicaXml => self.xml.cut(bytes, ended)?,
            Format::PicaJson => cut_json(bytes, ended),
            format if format.is_lines() => cut_lines(format, bytes, ended),
            _ if blanks > 0 => Some((Kind::Gap, blanks)),
            Format::Marc => until(memchr(0x1d, bytes).map(|end| before_next_leader(&bytes[..=end]))),
            Format::PicaBinary => until(memchr(0x1d, bytes).map(|end| end + 1)),
            Format::PicaImport => until(memmem::find(&bytes[1..], b"'\x1d").map(|start| start + 1)),
            _ => until(end_of_normalized(bytes)).map(|(kind, length)| {
                let is_text = memchr2(0x1e, 0x1f, &bytes[..length]).is_none() && !bytes[0].is_ascii_digit();
                (if is_text { Kind::Stray } else { kind }, length)
            }),
        })
    }

    /// Whether the next record can be found from the middle of one.
    pub fn can_skip(&self) -> bool {
        !matches!(self.format, Format::PicaJson | Format::Marcxml | Format::PicaXml)
    }

    pub fn finish(&mut self) -> Fallible<()> {
        self.xml.finish()
    }
}

/// A line feed ends a record; a carriage return alone does so only behind a field.
fn end_of_normalized(bytes: &[u8]) -> Option<usize> {
    let is_end = |at: &usize| {
        bytes[*at] == b'\n' || bytes[..*at].ends_with(b"\x1e") && bytes.get(at + 1).is_some_and(|next| *next != b'\n')
    };
    memchr::memchr2_iter(b'\n', b'\r', bytes).find(is_end).map(|end| end + 1)
}

/// A record that lost its end runs into the next one, whose leader states just the rest.
fn before_next_leader(record: &[u8]) -> usize {
    let states_rest = |start: &usize| iso2709::stated_length(&record[*start..]) == Some(record.len() - start);
    (0..record.len()).find(states_rest).filter(|start| *start > 0).unwrap_or(record.len())
}

fn is_blank_line(line: &[u8]) -> bool {
    !line.first().is_some_and(u8::is_ascii_graphic) && (line == b"\xa0" || is_blank(&String::from_utf8_lossy(line)))
}

/// The start of a line as text, whatever the file's encoding.
fn start_of(line: &[u8]) -> String {
    let start = &line.trim_ascii_start()[..line.trim_ascii_start().len().min(24)];
    let in_windows_1252 = || encoding_rs::WINDOWS_1252.decode_without_bom_handling(start).0.into_owned();
    match std::str::from_utf8(start) {
        Err(error) if error.error_len().is_some() => in_windows_1252(),
        _ => String::from_utf8_lossy(start).into_owned(),
    }
}

fn is_field(format: Format, line: &[u8]) -> bool {
    match format {
        Format::AlephSeq => aleph_seq::system_number(line).is_some(),
        Format::Mrk => line.trim_ascii_start().starts_with(b"="),
        _ => line.starts_with(b"0500 ") || TaggedLine::of(&start_of(line)).is_some(),
    }
}

/// Whether `line` begins a record although no blank line came before it.
fn begins_record(format: Format, first_field: &[u8], line: &[u8]) -> bool {
    let line = line.trim_ascii_start();
    match format {
        Format::AlephSeq => {
            aleph_seq::system_number(line).is_some_and(|number| Some(number) != aleph_seq::system_number(first_field))
        }
        Format::Mrk => line.starts_with(b"=LDR"),
        _ => {
            line.starts_with(b"SET:")
                || line.starts_with(b"LDR ") && first_field.trim_ascii_start().starts_with(b"LDR ")
        }
    }
}

fn cut_lines(format: Format, bytes: &[u8], ended: bool) -> Cut {
    let mut first_field: Option<&[u8]> = None;
    let (mut length, mut has_header, mut is_gap) = (0, false, false);
    while length < bytes.len() {
        let (content, with_end) = first_line(&bytes[length..]);
        // A line end may go on in bytes not read yet.
        if length + with_end + 2 > bytes.len() && !ended {
            return is_gap.then_some((Kind::Gap, length));
        }
        let line = &bytes[length..length + content];
        let blank = is_blank_line(line);
        is_gap |= blank && length == 0;
        let ends_here = match first_field {
            _ if is_gap => !blank,
            Some(first) => blank || begins_record(format, first, line),
            None if blank => !has_header,
            None => {
                length > 0
                    && (line.starts_with(b"SET:") || !has_header && !format.is_dialect() && is_field(format, line))
            }
        };
        if ends_here {
            break;
        }
        if first_field.is_none() && !blank {
            has_header |= is_header(&start_of(line));
            first_field = is_field(format, line).then_some(line);
        }
        length += with_end;
    }
    let kind = match first_field {
        _ if is_gap => Kind::Gap,
        None if !has_header => Kind::Stray,
        _ => Kind::Record,
    };
    Some((kind, length))
}
