//! [`LineCutter`]: cuts the formats that have one field a line.

use std::borrow::Cow;

use super::lines::{first_line, is_blank, is_header};
use super::{Cut, Cutter, Kind};
use crate::text::Fallible;

/// A blank line ends a record in all of them.
pub struct LineCutter {
    pub is_field: fn(&[u8]) -> bool,
    /// Whether a line begins a record although no blank line came before it. It gets the first field of the
    /// record so far, and that line without its indentation.
    pub begins_record: fn(&[u8], &[u8]) -> bool,
    /// Whether text directly above the first field belongs to the record, where a rule can point at it.
    pub keeps_title: bool,
}

/// Whether `line` is the header that WinIBW begins a record with.
pub fn begins_download(line: &[u8]) -> bool {
    line.starts_with(b"SET:")
}

fn is_blank_line(line: &[u8]) -> bool {
    !line.first().is_some_and(u8::is_ascii_graphic) && (line == b"\xa0" || is_blank(&String::from_utf8_lossy(line)))
}

/// The start of a line as text, whatever the file's encoding.
pub fn start_of(line: &[u8]) -> Cow<'_, str> {
    let line = line.trim_ascii_start();
    let start = &line[..line.len().min(24)];
    match std::str::from_utf8(start) {
        Err(error) if error.error_len().is_some() => encoding_rs::WINDOWS_1252.decode_without_bom_handling(start).0,
        _ => String::from_utf8_lossy(start),
    }
}

impl Cutter for LineCutter {
    fn cut(&mut self, bytes: &[u8], ended: bool) -> Fallible<Cut> {
        let mut first_field: Option<&[u8]> = None;
        let mut length = 0;
        let mut has_header = false;
        let mut is_gap = false;
        while length < bytes.len() {
            let (content, with_end) = first_line(&bytes[length..]);
            // A line end may go on in bytes not read yet.
            if length + with_end + 2 > bytes.len() && !ended {
                return Ok(is_gap.then_some((Kind::Gap, length)));
            }
            let line = &bytes[length..length + content];
            let blank = is_blank_line(line);
            is_gap |= blank && length == 0;
            let ends_here = match first_field {
                _ if is_gap => !blank,
                Some(first) => blank || (self.begins_record)(first, line.trim_ascii_start()),
                None if blank => !has_header,
                None if length == 0 => false,
                None => begins_download(line) || !has_header && !self.keeps_title && (self.is_field)(line),
            };
            if ends_here {
                break;
            }
            if first_field.is_none() && !blank {
                has_header |= is_header(&start_of(line));
                first_field = (self.is_field)(line).then_some(line);
            }
            length += with_end;
        }
        let kind = match first_field {
            _ if is_gap => Kind::Gap,
            None if !has_header => Kind::Stray,
            _ => Kind::Record,
        };
        Ok(Some((kind, length)))
    }
}
