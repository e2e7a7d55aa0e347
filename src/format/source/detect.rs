//! Finds a file's [`Shape`] from its first bytes. Its name plays no part.

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::{ReadOptions, Shape};
use crate::format::formats::Format;
use crate::format::input::Packing;
use crate::format::input::encoding::{declared_encoding, fits_windows_1252, shows_utf8};
use crate::format::input::lines::{first_line, is_padding};
use crate::format::spec::{Carrier, Evidence, Sample};
use crate::format::syntax::marker::{marker_of, with_dollars_for_marker};
use crate::text::{Fallible, Form, text};

/// Enough for dozens of records; more would only slow the start.
const SAMPLE: usize = 32 << 10;

pub fn shape(head: &[u8], packing: Packing, options: ReadOptions) -> Fallible<Shape> {
    let stated =
        if packing.utf16.is_some() || head.starts_with(b"\xef\xbb\xbf") { Some(UTF_8) } else { options.encoding };
    let marked = stated.or_else(|| declared_encoding(head)).or_else(|| shows_utf8(head).then_some(UTF_8));
    // The last character may be cut off.
    let is_legacy = marked.is_none()
        && std::str::from_utf8(head).is_err_and(|error| error.error_len().is_some() || head.len() < SAMPLE);
    let reading = marked.unwrap_or(if is_legacy { WINDOWS_1252 } else { UTF_8 });
    let start = head.iter().position(|byte| !byte.is_ascii_whitespace()).unwrap_or(head.len());
    let sample = reading.decode_without_bom_handling(&head[start..head.len().min(start + SAMPLE)]).0;
    let sample = sample.trim_start_matches(is_padding);
    let marker = marker_of(sample);
    let format = options
        .format
        .or_else(|| format_of(&Sample::new(&with_dollars_for_marker(sample), head)))
        .ok_or_else(|| {
            text!(
                "kein bekanntes Format für Normsätze. Falls doch, nennen Sie es mit --from.",
                "no known format of authority records. If it is one, name it with --from."
            )
        })?;
    let guessed = is_legacy && format.spec().carrier != Carrier::Counted;
    if guessed && !fits_windows_1252(head) {
        return Err(text!(
            "die Kodierung ist weder UTF-8 noch Windows-1252. Nennen Sie sie mit --encoding, oder speichern Sie die Datei als UTF-8.",
            "the encoding is neither UTF-8 nor Windows-1252. Name it with --encoding, or save the file as UTF-8."
        ));
    }
    let (length, with_end) = first_line(head);
    let line_end = ["\n", "\r\n", "\r", "\r\r\n"].into_iter().find(|end| end.as_bytes() == &head[length..with_end]);
    let new = Shape::new(format);
    Ok(Shape {
        format_stated: options.format.is_some(),
        encoding: marked.or(guessed.then_some(WINDOWS_1252)),
        encoding_guessed: guessed,
        marker,
        line_end: line_end.unwrap_or(new.line_end),
        form: Form::of(sample).unwrap_or_default(),
        packing,
        ..new
    })
}

/// The format with the strongest evidence.
fn format_of(sample: &Sample) -> Option<Format> {
    let mut best = (Evidence::None, None);
    for format in Format::all() {
        let evidence = (format.spec().recognise)(sample);
        if evidence > best.0 {
            best = (evidence, Some(*format));
        }
    }
    best.1
}
