//! The evidence for a file's encoding.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

/// The web's encodings, and the one of DOS and the Windows console, which is not among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Standard(&'static Encoding),
    Cp850,
}

impl Charset {
    pub fn standard(self) -> Option<&'static Encoding> {
        if let Charset::Standard(encoding) = self { Some(encoding) } else { None }
    }

    pub fn name(self) -> &'static str {
        self.standard().map_or("cp850", Encoding::name)
    }

    /// The text, and whether some bytes were none.
    pub fn decode(self, bytes: &[u8]) -> (Cow<'_, str>, bool) {
        match self {
            Charset::Standard(encoding) => encoding.decode_without_bom_handling(bytes),
            Charset::Cp850 => (yore::code_pages::CP850.decode(bytes), false),
        }
    }
}

pub fn encoding_named(name: &str) -> Result<Charset, String> {
    if ["cp850", "ibm850", "oem850", "850", "dos"].contains(&&*name.to_lowercase().replace(['-', '_', ' '], "")) {
        return Ok(Charset::Cp850);
    }
    let known = Encoding::for_label_no_replacement(name.as_bytes()).map(Charset::Standard);
    known.ok_or_else(|| {
        "utf-8, utf-16le, utf-16be, windows-1252, cp850, iso-8859-2, iso-8859-15, macintosh …".to_owned()
    })
}

/// Whether some bytes form a UTF-8 sequence, which hardly happens by chance.
pub fn shows_utf8(bytes: &[u8]) -> bool {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return !text.is_ascii();
    }
    let (mut sequences, mut chunks) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sequences += chunk.valid().bytes().filter(|first| *first >= 0xc0).count();
        chunks += 1;
    }
    sequences > 0 && sequences * 4 >= chunks
}

/// German text from DOS or the old Mac, read as Windows-1252, has signs where its umlauts were.
pub fn fits_windows_1252(bytes: &[u8]) -> bool {
    let inside_word = |three: &[u8]| {
        three[0].is_ascii_alphabetic()
            && three[2].is_ascii_lowercase()
            && matches!(three[1], 0x80 | 0x82 | 0x84..=0x86 | 0x88 | 0x94 | 0x99 | 0x9f | 0xa7)
            || three[0].is_ascii_lowercase() && three[2].is_ascii_lowercase() && matches!(three[1], 0x8a | 0x8e)
    };
    !bytes.iter().any(|byte| matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d)) && !bytes.windows(3).any(inside_word)
}

/// Whether the bytes beyond ASCII are mostly letters of code page 850 that stand in words, and could not be
/// Windows-1252, which has quotation marks and gaps in their places.
pub fn fits_cp850(bytes: &[u8]) -> bool {
    let is_letter = |byte: &u8| matches!(byte, 0x81..=0x85 | 0x87 | 0x8e | 0x90 | 0x94 | 0x99 | 0xa0..=0xa4 | 0xe1);
    let starts_word = |three: &[u8]| {
        !three[0].is_ascii_alphabetic() && matches!(three[1], 0x99 | 0x9a) && three[2].is_ascii_lowercase()
    };
    // The Mac has its "ä" and "ö" where DOS has "è" and "Ü", and Windows its umlauts where DOS has accented letters.
    let speaks_against =
        |pair: &[u8]| pair[0].is_ascii_lowercase() && matches!(pair[1], 0x9a | 0xa7 | 0xdf | 0xe4 | 0xf6 | 0xfc);
    let letters = bytes.iter().filter(|byte| is_letter(byte)).count()
        + bytes.windows(3).filter(|three| starts_word(three)).count();
    (!fits_windows_1252(bytes) || bytes.windows(3).any(|three| starts_word(three) && three[1] == 0x99))
        && letters > 4 * bytes.windows(2).filter(|pair| speaks_against(pair)).count()
        && letters * 2 >= bytes.iter().filter(|byte| !byte.is_ascii() && **byte != 0x9f).count()
}

/// One of the letters of Windows-1252 whose bytes MARC-8 hardly uses.
pub fn has_windows_umlaut(bytes: &[u8]) -> bool {
    bytes.iter().any(|byte| matches!(byte, 0xdc | 0xdf | 0xf6 | 0xfc))
}

/// The encoding that an XML declaration names, unless the bytes plainly are UTF-8.
pub fn declared_encoding(head: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&head[..head.len().min(200)]);
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let name = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    let declared = Encoding::for_label_no_replacement(name.as_bytes())?.output_encoding();
    if declared == UTF_8 { None } else { Some(if shows_utf8(head) { UTF_8 } else { declared }) }
}
