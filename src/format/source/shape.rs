//! [`Shape`]: how one file is written, and the decoding and encoding of its records.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::format::formats::Format;
use crate::format::input::Packing;
use crate::format::input::encoding::{fits_windows_1252, shows_utf8};
use crate::format::spec::Carrier;
use crate::format::syntax::Dialect;
use crate::text::{Fallible, Form, Text, text};

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub format: Format,
    /// The user named the format, so no record is taken for another dialect.
    pub format_stated: bool,
    /// `None` while the file has shown nothing but ASCII.
    pub encoding: Option<&'static Encoding>,
    /// The encoding is no more than the likeliest one.
    pub encoding_guessed: bool,
    pub marker: char,
    pub line_end: &'static str,
    pub form: Form,
    pub packing: Packing,
}

fn not_encoded_in(encoding: &'static Encoding) -> Text {
    let name = encoding.name();
    text!(
        "er enthält Bytes, die kein {name} sind. Nennen Sie die Kodierung mit --encoding (MARC-8 wird nicht gelesen)",
        "it holds bytes that are not {name}. Name the encoding with --encoding (MARC-8 is not read)"
    )
}

impl Shape {
    /// The shape of a file that does not exist yet.
    pub fn new(format: Format) -> Shape {
        Shape {
            format,
            format_stated: false,
            encoding: None,
            encoding_guessed: false,
            marker: '$',
            line_end: if cfg!(windows) && format.is_lines() { "\r\n" } else { "\n" },
            form: Form::Nfc,
            packing: Packing::default(),
        }
    }

    /// Lines in an encoding that lacks most characters.
    pub fn is_legacy_lines(&self) -> bool {
        self.format.is_lines() && self.encoding.is_some_and(|encoding| encoding != UTF_8)
    }

    /// What the user should know about how the file was read.
    pub fn notice(&self) -> Option<Text> {
        self.encoding_guessed.then(|| {
            text!(
                "kein UTF-8, gelesen als Windows-1252. Eine andere Kodierung nennt --encoding.",
                "not UTF-8, read as Windows-1252. Name another encoding with --encoding."
            )
        })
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
            (None, _) => Err(not_encoded_in(encoding)),
        }
    }

    /// A record's text with `$` as its marker, and its own format: one file may mix dialects.
    pub fn text<'a>(&self, bytes: &'a [u8]) -> Fallible<(Cow<'a, str>, Format)> {
        let text = self.with_dollars(self.decode(bytes)?.0);
        let format = self.format_of(&text);
        Ok((text, format))
    }

    pub fn with_dollars<'a>(&self, text: Cow<'a, str>) -> Cow<'a, str> {
        if self.marker != '$' && self.format.is_dialect() { text.replace(self.marker, "$").into() } else { text }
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

    pub fn encode(&self, text: &str, encoding: &'static Encoding) -> Fallible<Vec<u8>> {
        let (bytes, _, has_references) = encoding.encode(text);
        let name = encoding.name();
        if self.format.spec().carrier == Carrier::Counted && encoding != UTF_8 {
            return Err(text!(
                "ISO 2709 wird nur in UTF-8 geschrieben, die Datei ist {name}. Konvertieren Sie sie (F4).",
                "ISO 2709 is written in UTF-8 only and the file is {name}. Convert it (F4)."
            ));
        }
        // XML has character references for what its encoding lacks.
        if !has_references || matches!(self.format.spec().carrier, Carrier::Xml { .. }) {
            return Ok(bytes.into_owned());
        }
        let lacking = text.chars().find(|c| encoding.encode(c.encode_utf8(&mut [0; 4])).2).unwrap_or('?');
        let number = u32::from(lacking);
        Err(text!(
            "„{lacking}“ (U+{number:04X}) gibt es in {name} nicht. Ersetzen Sie das Zeichen, oder wählen Sie den Befehl „Als UTF-8 speichern“.",
            "\"{lacking}\" (U+{number:04X}) does not exist in {name}. Replace it, or choose the command \"Save as UTF-8\"."
        ))
    }
}
