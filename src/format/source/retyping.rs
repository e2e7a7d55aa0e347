//! [`Retyping`]: a file that is read only after its whole text has been put into an ordinary form. It cannot be
//! written back as it was.

use quick_xml::escape::unescape;

use super::office;
use crate::format::input::lines::is_padding;
use crate::text::{Text, text};

/// Such files come from one reply or one document, and are retyped in memory.
pub const LARGEST: usize = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Retyping {
    CodePage850,
    PackedAsString,
    LineBreaks,
    QuotedCells,
    ShortTags,
    QuotedMail,
    BlankLines,
    NoBlankLines,
}

impl Retyping {
    /// `text` in its ordinary form, and the first thing that was in the way. `None` if nothing was.
    pub fn of(text: &str) -> Option<(String, Retyping)> {
        if text.trim_start_matches('\u{feff}').trim_start().starts_with('<') {
            return unpacked(text).map(|text| (text, Retyping::PackedAsString));
        }
        if text.contains('\x1f') || text.trim_start_matches(is_padding).starts_with(['[', '{']) {
            return None;
        }
        let steps = [
            (office::with_line_ends as fn(&str) -> Option<String>, Retyping::LineBreaks),
            (office::with_whole_tags, Retyping::ShortTags),
            (office::unquoted, Retyping::QuotedCells),
            (office::unindented, Retyping::QuotedMail),
            (office::without_blank_lines, Retyping::BlankLines),
            (office::with_blank_lines, Retyping::NoBlankLines),
        ];
        let mut result: Option<(String, Retyping)> = None;
        for (step, kind) in steps {
            let (so_far, first) = result.as_ref().map_or((text, kind), |(text, first)| (text, *first));
            if let Some(next) = step(so_far) {
                result = Some((next, first));
            }
        }
        result
    }

    /// What the file has.
    pub fn cause(self) -> Text {
        match self {
            Self::CodePage850 => text!("die Kodierung Codepage 850", "the encoding code page 850"),
            Self::PackedAsString => text!("als Zeichenkette verpackte Datensätze", "records packed as strings"),
            Self::LineBreaks => {
                text!("die Zeilenumbrüche einer Textverarbeitung", "the line breaks of a word processor")
            }
            Self::QuotedCells => text!("Tabellenzellen in Anführungszeichen", "spreadsheet cells in quotation marks"),
            Self::ShortTags => text!("Feldnummern ohne führende Nullen", "tags without their leading zeros"),
            Self::BlankLines => text!("eine Leerzeile nach jedem Feld", "a blank line after each field"),
            Self::QuotedMail => text!("die Zitatzeichen einer Mail", "the quotation signs of a mail"),
            Self::NoBlankLines => {
                text!("Datensätze ohne Leerzeile dazwischen", "records without a blank line between them")
            }
        }
    }

    /// `None` where the reading involves no guess.
    pub fn notice(self) -> Option<Text> {
        match self {
            Self::CodePage850 | Self::PackedAsString => None,
            Self::LineBreaks => {
                Some(text!("hat {}; gelesen als Zeilenenden.", "has {}; read as line ends.", self.cause()))
            }
            Self::ShortTags => Some(text!("hat {}; gelesen mit ihnen.", "has {}; read with them.", self.cause())),
            Self::NoBlankLines => Some(text!("hat {}; getrennt gelesen.", "has {}; read apart.", self.cause())),
            Self::QuotedCells | Self::QuotedMail => {
                Some(text!("hat {}; gelesen ohne sie.", "has {}; read without those.", self.cause()))
            }
            Self::BlankLines => Some(text!(
                "hat {}; gelesen ohne sie, auch die Zeilennummern.",
                "has {}; read, and its lines counted, without those.",
                self.cause()
            )),
        }
    }

    pub fn cannot_be_written(self) -> Text {
        text!(
            "Die Datei hat {} und lässt sich so nicht schreiben.",
            "The file has {} and cannot be written that way.",
            self.cause()
        )
    }
}

/// An SRU reply with the markup of its records as markup.
fn unpacked(text: &str) -> Option<String> {
    const START: &str = "recordData>";
    let mut out = String::new();
    let mut rest = text;
    let mut has_packed = false;
    while let Some((before, content)) = rest.split_once(START) {
        out.extend([before, START]);
        rest = content;
        if let Some((record, after)) =
            content.trim_start().strip_prefix("<![CDATA[").and_then(|rest| rest.split_once("]]>"))
        {
            out += record;
            rest = after;
            has_packed = true;
        } else if content.trim_start().starts_with("&lt;") {
            let (packed, after) = content.split_at(content.find('<').unwrap_or(content.len()));
            // What cannot be unpacked is reported as a record of no known format.
            out += &unescape(packed).unwrap_or(packed.into());
            rest = after;
            has_packed = true;
        }
    }
    has_packed.then(|| out + rest)
}
