//! [`Packing`]: gzip and UTF-16, which are taken off the whole stream before records are cut.

use std::io::{self, Cursor, Read, Write};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;
use flate2::write::GzEncoder;

use super::stream::unreadable;
use crate::text::{Fallible, text};

type Reader = Box<dyn Read + Send>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Packing {
    pub gzip: bool,
    pub utf16: Option<&'static Encoding>,
}

fn peek(mut reader: Reader) -> Fallible<(Vec<u8>, Reader)> {
    let mut start = Vec::new();
    (&mut reader).take(64).read_to_end(&mut start).map_err(|error| unreadable(&error))?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(reader))))
}

/// Without a byte-order mark, UTF-16 shows by the zero half of each ASCII character.
fn utf16_of(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first: usize| start.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    match (start, zeros(0), zeros(1)) {
        ([0xff, 0xfe, ..], ..) => Some(UTF_16LE),
        ([0xfe, 0xff, ..], ..) => Some(UTF_16BE),
        (_, 0, odd) if odd > start.len() / 4 => Some(UTF_16LE),
        (_, even, 0) if even > start.len() / 4 => Some(UTF_16BE),
        _ => None,
    }
}

impl Packing {
    /// A byte-order mark stays in the stream, as UTF-8.
    pub fn unpack(reader: Reader, stated: Option<&'static Encoding>) -> Fallible<(Reader, Packing)> {
        let (mut start, mut reader) = peek(reader)?;
        let gzip = start.starts_with(&[0x1f, 0x8b]);
        if gzip {
            (start, reader) = peek(Box::new(MultiGzDecoder::new(reader)))?;
        }
        if start.starts_with(&[0xff, 0xfe, 0, 0]) || start.starts_with(&[0, 0, 0xfe, 0xff]) {
            return Err(text!(
                "die Kodierung UTF-32 wird nicht gelesen. Speichern Sie die Datei als UTF-8.",
                "the encoding UTF-32 is not read. Save the file as UTF-8."
            ));
        }
        let utf16 = utf16_of(&start).or(stated.filter(|stated| [UTF_16LE, UTF_16BE].contains(stated)));
        if let Some(encoding) = utf16 {
            let had_mark = Encoding::for_bom(&start).is_some();
            let decoded = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).strip_bom(true).build(reader);
            reader = Box::new(Cursor::new(if had_mark { "\u{feff}" } else { "" }).chain(decoded));
        }
        Ok((reader, Packing { gzip, utf16 }))
    }

    /// For a new file: gzip if its name says so.
    pub fn for_name(path: &std::path::Path) -> Packing {
        Packing { gzip: path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz")), utf16: None }
    }

    pub fn is_plain(self) -> bool {
        self == Packing::default()
    }

    /// Lets `write` produce the unpacked stream, and packs it into `out`.
    pub fn pack<T>(self, out: &mut dyn Write, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
        let encode = |out: &mut dyn Write| match self.utf16 {
            Some(encoding) => write(&mut Utf16Writer { out, big_endian: encoding == UTF_16BE, partial: Vec::new() }),
            None => write(out),
        };
        if !self.gzip {
            return encode(out);
        }
        let mut encoder = GzEncoder::new(out, flate2::Compression::fast());
        let result = encode(&mut encoder)?;
        encoder.finish()?;
        Ok(result)
    }
}

struct Utf16Writer<'a> {
    out: &'a mut dyn Write,
    big_endian: bool,
    /// The start of a character whose other bytes come with the next write.
    partial: Vec<u8>,
}

impl Write for Utf16Writer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.partial.extend_from_slice(bytes);
        let whole = self.partial.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let units =
            whole.encode_utf16().flat_map(|unit| if self.big_endian { unit.to_be_bytes() } else { unit.to_le_bytes() });
        self.out.write_all(&units.collect::<Vec<u8>>())?;
        self.partial.drain(..whole.len());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
