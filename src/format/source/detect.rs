//! Finds a file's [`Shape`] from its first bytes. Its name plays no part, and nothing is taken without evidence.

use std::borrow::Cow;

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::{ReadOptions, Shape, foreign};
use crate::format::formats::Format;
use crate::format::input::Packing;
use crate::format::input::encoding::{
    Charset, declared_encoding, fits_cp850, fits_windows_1252, has_windows_umlaut, shows_utf8,
};
use crate::format::input::lines::{first_line, is_padding};
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Sample};
use crate::format::syntax::marker::{marker_of, with_dollars_for_marker};
use crate::format::syntax::reading::marc8;
use crate::text::{Fallible, Form, Text, text};

/// Enough for dozens of records; more would only slow the start.
const SAMPLE: usize = 32 << 10;

/// How a file's bytes become text.
#[derive(Clone, Copy)]
pub struct Reading {
    /// `None` for a start in ASCII.
    pub charset: Option<Charset>,
    pub is_guessed: bool,
}

fn unknown_encoding() -> Text {
    text!(
        "die Kodierung ist weder UTF-8 noch Windows-1252 noch Codepage 850. Nennen Sie sie mit --encoding, oder speichern Sie die Datei als UTF-8.",
        "the encoding is neither UTF-8 nor Windows-1252 nor code page 850. Name it with --encoding, or save the file as UTF-8."
    )
}

impl Reading {
    pub fn of(head: &[u8], packing: Packing, options: ReadOptions) -> Reading {
        let has_mark = packing.utf16.is_some() || head.starts_with(b"\xef\xbb\xbf");
        let stated = if has_mark { Some(Charset::Standard(UTF_8)) } else { options.encoding };
        let shown = || declared_encoding(head).or_else(|| shows_utf8(head).then_some(UTF_8)).map(Charset::Standard);
        if let Some(charset) = stated.or_else(shown) {
            return Reading { charset: Some(charset), is_guessed: false };
        }
        // The last character may be cut off.
        let is_legacy =
            std::str::from_utf8(head).is_err_and(|error| error.error_len().is_some() || head.len() < SAMPLE);
        let is_dos = is_legacy && !head.contains(&0x1d) && fits_cp850(head);
        let likeliest = if is_dos { Charset::Cp850 } else { Charset::Standard(WINDOWS_1252) };
        Reading { charset: is_legacy.then_some(likeliest), is_guessed: is_legacy }
    }

    /// The encoding, if it is no more than the likeliest one.
    pub fn guess(self) -> Option<Charset> {
        if self.is_guessed { self.charset } else { None }
    }

    pub fn sample(self, head: &[u8]) -> Cow<'_, str> {
        let start = head.iter().position(|byte| !byte.is_ascii_whitespace()).unwrap_or(head.len());
        self.charset.unwrap_or(Charset::Standard(UTF_8)).decode(&head[start..head.len().min(start + SAMPLE)]).0
    }

    fn fits(self, bytes: &[u8]) -> bool {
        !self.is_guessed || self.charset == Some(Charset::Cp850) || fits_windows_1252(bytes)
    }

    /// Fails unless all of `bytes` is text in this encoding.
    pub fn whole(self, bytes: &[u8]) -> Fallible<Cow<'_, str>> {
        match self.charset.unwrap_or(Charset::Standard(UTF_8)).decode(bytes) {
            (text, false) if self.fits(bytes) => Ok(text),
            _ => Err(unknown_encoding()),
        }
    }
}

pub fn shape(head: &[u8], reading: Reading, packing: Packing, options: ReadOptions) -> Fallible<Shape> {
    let text = reading.sample(head);
    let text = text.trim_start_matches(is_padding);
    let with_dollars = with_dollars_for_marker(text);
    let sample = Sample::new(&with_dollars, head);
    let format = format_of(&sample, options.format)?;
    // ISO 2709 that is no UTF-8 is far more likely MARC-8 than anything that could be guessed.
    let is_read_so = !reading.is_guessed || format.spec().carrier != Carrier::Counted;
    if is_read_so && reading.is_guessed && format.structure() == Structure::Marc && is_marc8(head) {
        return Err(text!("ein Datensatz lässt sich nicht lesen: {}.", "a record cannot be read: {}.", marc8()));
    }
    if is_read_so && !reading.fits(head) {
        return Err(unknown_encoding());
    }
    let reading = if is_read_so { reading } else { Reading { charset: None, is_guessed: false } };
    let (length, with_end) = first_line(head);
    let line_end = ["\n", "\r\n", "\r", "\r\r\n"].into_iter().find(|end| end.as_bytes() == &head[length..with_end]);
    let new = Shape::new(format);
    Ok(Shape {
        format_stated: options.format.is_some(),
        encoding: reading.charset.and_then(Charset::standard),
        guessed: reading.guess(),
        marker: marker_of(text),
        line_end: line_end.unwrap_or(new.line_end),
        form: Form::of(text).unwrap_or_default(),
        packing,
        wraps_records: sample.has_wrapped_json_records(),
        ..new
    })
}

/// Whether a leader says MARC-8 and no umlaut of Windows-1252 speaks against it.
fn is_marc8(head: &[u8]) -> bool {
    let is_blank = |byte: &u8| matches!(byte, b' ' | b'\\' | b'#' | b'^');
    let says_so = |six: &[u8]| six[0] == b'z' && six[1..4].iter().all(is_blank) && six[4..] == *b"22";
    head.windows(6).any(says_so) && !has_windows_umlaut(head)
}

/// The format with the strongest evidence. A `stated` one gives way only to another form of itself.
fn format_of(sample: &Sample, stated: Option<Format>) -> Fallible<Format> {
    let mut best = (Evidence::None, None);
    for format in Format::all() {
        let evidence = (format.spec().recognise)(sample);
        if evidence > best.0 {
            best = (evidence, Some(*format));
        }
    }
    match (stated, best.1) {
        (Some(stated), Some(found)) if found.goes_by_the_name_of(stated) => Ok(found),
        (Some(stated), _) => Ok(stated),
        (None, Some(Format::Pica3)) => foreign::lookalike(sample).map_or(Ok(Format::Pica3), Err),
        (None, Some(Format::MarcJson)) => foreign::other_json(sample).map_or(Ok(Format::MarcJson), Err),
        (None, Some(found)) => Ok(found),
        (None, None) => Err(foreign::unknown(sample)),
    }
}
