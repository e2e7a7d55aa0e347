//! The evidence for a file's encoding.

use encoding_rs::{Encoding, UTF_8};

pub fn encoding_named(name: &str) -> Result<&'static Encoding, String> {
    let known = Encoding::for_label_no_replacement(name.as_bytes());
    known.ok_or_else(|| "utf-8, utf-16le, utf-16be, windows-1252, iso-8859-2, iso-8859-15, macintosh …".to_owned())
}

/// Whether some bytes form a UTF-8 sequence, which hardly happens by chance.
pub fn shows_utf8(bytes: &[u8]) -> bool {
    let valid: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    valid > 0 && valid * 4 >= bytes.utf8_chunks().count()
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

/// The encoding that an XML declaration names, unless the bytes plainly are UTF-8.
pub fn declared_encoding(head: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&head[..head.len().min(200)]);
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let name = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    let declared = Encoding::for_label_no_replacement(name.as_bytes())?.output_encoding();
    if declared == UTF_8 { None } else { Some(if shows_utf8(head) { UTF_8 } else { declared }) }
}
