//! [`Shape`]: how one file is written, and the decoding and encoding of its records.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::Retyping;
use crate::format::formats::Format;
use crate::format::input::Packing;
use crate::format::input::encoding::{Charset, fits_windows_1252, has_windows_umlaut, shows_utf8};
use crate::format::spec::Carrier;
use crate::format::syntax::reading::marc8;
use crate::format::syntax::{Dialect, marker};
use crate::text::{Fallible, Form, Text, text};

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub format: Format,
    /// The user named the format, so no record is taken for another dialect.
    pub format_stated: bool,
    /// `None` while the file has shown nothing but ASCII.
    pub encoding: Option<&'static Encoding>,
    /// The encoding, if it is no more than the likeliest one.
    pub guessed: Option<Charset>,
    /// The records were read from another text than the file's.
    pub retyped: Option<Retyping>,
    /// In JSON, each record stands in an object.
    pub wraps_records: bool,
    pub marker: char,
    pub line_end: &'static str,
    pub form: Form,
    pub packing: Packing,
}

fn not_encoded_in(encoding: &'static Encoding) -> Text {
    let name = encoding.name();
    text!(
        "er enthält Bytes, die kein {name} sind. Nennen Sie die Kodierung mit --encoding",
        "it holds bytes that are not {name}. Name the encoding with --encoding"
    )
}

impl Shape {
    /// The shape of a file that does not exist yet.
    pub fn new(format: Format) -> Shape {
        Shape {
            format,
            format_stated: false,
            encoding: None,
            guessed: None,
            retyped: None,
            wraps_records: false,
            marker: '$',
            line_end: if cfg!(windows) && format.is_lines() { "\r\n" } else { "\n" },
            form: Form::Nfc,
            packing: Packing::default(),
        }
    }

    /// Whether the file's bytes can be taken into UTF-8 one for one: it neither names its encoding nor counts them.
    pub fn can_change_encoding(&self) -> bool {
        !matches!(self.format.spec().carrier, Carrier::Xml { .. } | Carrier::Counted)
    }

    /// The encoding that `bytes` show, if the start of the file has shown none and they are more than ASCII.
    pub fn late_encoding(&self, bytes: &[u8]) -> Option<&'static Encoding> {
        if self.encoding.is_some() || bytes.is_ascii() {
            return None;
        }
        let is_legacy = std::str::from_utf8(bytes).is_err() && !shows_utf8(bytes) && self.can_change_encoding();
        Some(if is_legacy { WINDOWS_1252 } else { UTF_8 })
    }

    /// What the user should know about how the file was read.
    pub fn notice(&self) -> Option<Text> {
        let guessed = self.guessed.map(|charset| {
            let name = if charset == Charset::Cp850 {
                text!("Codepage 850", "code page 850")
            } else {
                Text::same("Windows-1252")
            };
            text!(
                "kein UTF-8, gelesen als {}. Eine andere Kodierung nennt --encoding.",
                "not UTF-8, read as {}. Name another encoding with --encoding.",
                name
            )
        });
        match (guessed, self.retyped.and_then(Retyping::notice)) {
            (Some(guessed), Some(retyped)) => Some(text!("{}; {}", "{}; {}", retyped.without_full_stop(), guessed)),
            (guessed, retyped) => guessed.or(retyped),
        }
    }

    /// A record's text and the encoding it turned out to have.
    pub fn decode<'a>(&self, bytes: &'a [u8]) -> Fallible<(Cow<'a, str>, &'static Encoding)> {
        let encoding = self.encoding.unwrap_or(UTF_8);
        match (encoding.decode_without_bom_handling_and_without_replacement(bytes), self.packing.utf16) {
            (Some(text), Some(utf16)) if text.contains(char::REPLACEMENT_CHARACTER) => Err(not_encoded_in(utf16)),
            (Some(text), _) => Ok((text, encoding)),
            (None, _)
                if self.encoding.is_none()
                    && self.format.is_lines()
                    && !shows_utf8(bytes)
                    && fits_windows_1252(bytes) =>
            {
                Ok((WINDOWS_1252.decode_without_bom_handling(bytes).0, WINDOWS_1252))
            }
            (None, _)
                if self.format.spec().carrier == Carrier::Counted
                    && (bytes.get(9) == Some(&b' ') || !has_windows_umlaut(bytes)) =>
            {
                Err(marc8())
            }
            (None, _) => Err(not_encoded_in(encoding)),
        }
    }

    /// A record's text with `$` as its marker, and its own format: one file may mix dialects.
    pub fn text<'a>(&self, bytes: &'a [u8]) -> Fallible<(Cow<'a, str>, Format)> {
        let text = self.decode(bytes)?.0;
        let text = self.of_record(&text).with_dollars(text);
        let format = self.format_of(&text);
        Ok((text, format))
    }

    /// With the marker that the record `text` has.
    pub fn of_record(&self, text: &str) -> Shape {
        let marker = if self.format.is_dialect() { marker::marker_in(text, self.marker) } else { self.marker };
        Shape { marker, ..*self }
    }

    pub fn with_dollars<'a>(&self, text: Cow<'a, str>) -> Cow<'a, str> {
        if self.has_other_marker() { marker::with_dollars(&text, self.marker).into() } else { text }
    }

    /// A line with `$` as its marker, as the file writes it.
    pub(in crate::format) fn with_own_marker<'a>(&self, line: &'a str) -> Cow<'a, str> {
        if !self.has_other_marker() {
            return line.into();
        }
        marker::with_marker(line, self.marker, self.format.dialect() == Dialect::Alma).into()
    }

    fn has_other_marker(&self) -> bool {
        self.marker != '$' && self.format.is_dialect()
    }

    pub fn format_of(&self, text: &str) -> Format {
        if self.format.is_dialect()
            && !self.format_stated
            && let Some(dialect) = Dialect::sure_of(text)
        {
            return dialect.format();
        }
        self.format
    }

    /// Why a reader with the shape `other` would take the record `bytes` otherwise than one with this shape.
    /// Typed lines that are the same pass for the same, unless the reader `holds_to_dialect`.
    pub fn read_otherwise_by(&self, other: &Shape, bytes: &[u8], holds_to_dialect: bool) -> Option<Text> {
        let has_other_encoding = self.encoding != other.encoding && !bytes.is_ascii();
        let has_other_marker = self.marker != other.marker && self.format.is_dialect();
        let has_other_dialect = self.format != other.format && holds_to_dialect;
        if !has_other_encoding && !has_other_marker && !has_other_dialect {
            return None;
        }
        let meant = self.decode(bytes).ok()?.0;
        if other.decode(bytes).ok().is_none_or(|(found, _)| found != meant) {
            let name = other.encoding.unwrap_or(UTF_8).name();
            return Some(text!(
                "die Datei würde für {name} gehalten, aber er ist anders kodiert.",
                "the file would be taken for {name}, but the record is encoded otherwise."
            ));
        }
        let (text, found) =
            (self.of_record(&meant).with_dollars(meant.clone()), other.of_record(&meant).with_dollars(meant));
        if text != found && other.marker == '$' {
            return Some(text!(
                "ein $ in seinem Text würde für das Unterfeldzeichen gehalten, weil die Datei kaum noch ein anderes hat. Konvertieren Sie sie in eine neue Datei (F4 oder „normsatz convert“).",
                "a $ in its text would be taken for the subfield marker, because the file has hardly any other left. Convert it into a new file (F4 or \"normsatz convert\")."
            ));
        }
        if text != found {
            let marker = other.marker;
            return Some(text!(
                "{marker} würde für das Unterfeldzeichen der Datei gehalten. Ändern Sie die Stellen mit ƒ oder ‡.",
                "{marker} would be taken for the file's subfield marker. Change the places with ƒ or ‡."
            ));
        }
        let taken = has_other_dialect.then(|| other.format_of(&text).dialect())?;
        let title = taken.title();
        (taken.parse(&text).fields != self.format.dialect().parse(&text).fields)
            .then(|| text!("er würde für {title} gehalten.", "it would be taken for {title}."))
    }

    /// The record `bytes`, spelled so that a file with `marker` reads them as this one does. `None` if they need
    /// no change. It fails if no spelling will do.
    pub fn respelled_for(&self, marker: char, bytes: &[u8]) -> Fallible<Option<Vec<u8>>> {
        let other = Shape { marker, ..*self };
        let Some(cause) = self.read_otherwise_by(&other, bytes, false) else { return Ok(None) };
        let encoding = self.decode(bytes)?.1;
        let (meant, format) = self.text(bytes)?;
        let spelled = Shape { format, ..other }.with_own_marker(&meant);
        let respelled = self.encode(&spelled, encoding)?;
        if other.text(&respelled)?.0 == meant { Ok(Some(respelled)) } else { Err(cause) }
    }

    pub fn encode(&self, text: &str, encoding: &'static Encoding) -> Fallible<Vec<u8>> {
        let (bytes, _, has_references) = encoding.encode(text);
        let name = encoding.name();
        if self.format.spec().carrier == Carrier::Counted && encoding != UTF_8 {
            return Err(text!(
                "ISO 2709 wird nur in UTF-8 geschrieben, die Datei ist {name}. Konvertieren Sie sie (F4 oder „normsatz convert“).",
                "ISO 2709 is written in UTF-8 only and the file is {name}. Convert it (F4 or \"normsatz convert\")."
            ));
        }
        // XML has character references for what its encoding lacks.
        if !has_references || matches!(self.format.spec().carrier, Carrier::Xml { .. }) {
            return Ok(bytes.into_owned());
        }
        let lacking = text.chars().find(|c| encoding.encode(c.encode_utf8(&mut [0; 4])).2).unwrap_or('?');
        let number = u32::from(lacking);
        Err(text!(
            "„{lacking}“ (U+{number:04X}) gibt es in {name} nicht. Ersetzen Sie das Zeichen, oder wandeln Sie die Datei: im Editor mit „Als UTF-8 speichern“, sonst mit „normsatz convert“.",
            "\"{lacking}\" (U+{number:04X}) does not exist in {name}. Replace it, or change the file's encoding: with \"Save as UTF-8\" in the editor, or with \"normsatz convert\"."
        ))
    }
}
