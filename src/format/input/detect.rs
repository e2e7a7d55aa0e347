//! Finds a file's [`Shape`] from its first bytes. Its name plays no part.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::shape::{fits_windows_1252, shows_utf8};
use super::{Packing, ReadOptions, Shape};
use crate::format::lines::{TaggedLine, first_line, is_blank, is_header, is_padding, lines};
use crate::format::raw::is_pica_plus_tag;
use crate::format::syntax::{aleph_seq, iso2709};
use crate::format::{Format, guess};
use crate::record::Tag;
use crate::schema;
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
    let format = options.format.or_else(|| format_of(sample, marker, head)).ok_or_else(|| {
        text!(
            "kein bekanntes Format für Normsätze. Falls doch, nennen Sie es mit --from.",
            "no known format of authority records. If it is one, name it with --from."
        )
    })?;
    let guessed = is_legacy && format != Format::Marc;
    if guessed && !fits_windows_1252(head) {
        return Err(text!(
            "die Kodierung ist weder UTF-8 noch Windows-1252. Nennen Sie sie mit --encoding, oder speichern Sie die Datei als UTF-8.",
            "the encoding is neither UTF-8 nor Windows-1252. Name it with --encoding, or save the file as UTF-8."
        ));
    }
    let (length, with_end) = first_line(head);
    let new = Shape::new(format);
    Ok(Shape {
        format_stated: options.format.is_some(),
        encoding: marked.or(guessed.then_some(WINDOWS_1252)),
        encoding_guessed: guessed,
        marker,
        line_end: ["\n", "\r\n", "\r", "\r\r\n"]
            .into_iter()
            .find(|end| end.as_bytes() == &head[length..with_end])
            .unwrap_or(new.line_end),
        form: Form::of(sample).unwrap_or_default(),
        packing,
        ..new
    })
}

/// The encoding that an XML declaration names, unless the bytes plainly are UTF-8.
fn declared_encoding(head: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&head[..head.len().min(200)]);
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let name = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    let declared = Encoding::for_label_no_replacement(name.as_bytes())?.output_encoding();
    if declared == UTF_8 { None } else { Some(if shows_utf8(head) { UTF_8 } else { declared }) }
}

/// `ƒ` and `‡` are letters too, so they count only before a code that the field has.
fn marker_of(sample: &str) -> char {
    let count = |marker: char| -> usize {
        let in_line = |line: TaggedLine| {
            let def = Tag::parse(line.tag).and_then(schema::field).filter(|_| !line.indicators().1.starts_with(marker));
            let is_code = |code: char| def.map_or(code.is_ascii_alphanumeric(), |def| def.subfield(code).is_some());
            line.content.split(marker).skip(1).filter(|part| part.starts_with(is_code)).count()
        };
        lines(sample).filter_map(|(_, line)| TaggedLine::of(line)).map(in_line).sum()
    };
    let others = ['ƒ', '‡'].into_iter().filter(|marker| sample.contains(*marker));
    others.chain(['$']).max_by_key(|marker| count(*marker)).unwrap_or('$')
}

fn format_of(sample: &str, marker: char, head: &[u8]) -> Option<Format> {
    if sample.starts_with('<') && !sample.starts_with("<<") {
        return xml_format(sample);
    }
    if sample.contains('\x1e') && sample.contains('\x1f') {
        return binary_format(sample, head);
    }
    let bare: String = sample.chars().filter(|c| !c.is_whitespace()).take(12).collect();
    let first_tag = bare.trim_start_matches('[').strip_prefix('"').and_then(|rest| rest.get(..4));
    if bare.starts_with("[[") && first_tag.is_some_and(is_pica_plus_tag) || bare == "[]" {
        return Some(Format::PicaJson);
    }
    // One stray NUL does not make a text binary.
    if sample.matches('\0').count() > 1 + sample.len() / 1000 {
        return None;
    }
    line_format(&sample.replace(marker, "$"))
}

fn xml_format(sample: &str) -> Option<Format> {
    let first_tag =
        sample.split_once("datafield ").and_then(|(_, rest)| rest.split_once("tag=")?.1.split(['"', '\'']).nth(1));
    match first_tag {
        Some(tag) if is_pica_plus_tag(tag) => Some(Format::PicaXml),
        Some(_) => Some(Format::Marcxml),
        None if sample.contains("picaXML") => Some(Format::PicaXml),
        // Records in another schema must not pass for an empty reply.
        None if (sample.contains("recordData>") || sample.contains("metadata>")) && !sample.contains("MARC21/slim") => {
            None
        }
        None => ["MARC21/slim", "leader>", "controlfield", "<collection", "OAI-PMH", "searchRetrieveResponse"]
            .iter()
            .any(|sign| sample.contains(sign))
            .then_some(Format::Marcxml),
    }
}

fn binary_format(sample: &str, head: &[u8]) -> Option<Format> {
    let has_leader = |record: &[u8]| iso2709::stated_length(record.trim_ascii_start()).is_some();
    let has_pica_field = || {
        sample
            .split(['\x1e', '\n'])
            .any(|field| field.split_once(" \x1f").is_some_and(|(tag, _)| is_pica_plus_tag(tag)))
    };
    if sample.starts_with("'\x1d") {
        Some(Format::PicaImport)
    } else if has_leader(sample.as_bytes()) || head.split(|byte| *byte == 0x1d).skip(1).any(has_leader) {
        Some(Format::Marc)
    } else {
        has_pica_field().then(|| if head.contains(&0x1d) { Format::PicaBinary } else { Format::PicaPlus })
    }
}

fn line_format(sample: &str) -> Option<Format> {
    let (mut all, mut seq, mut mrk, mut plain, mut tagged, mut known) = (0, 0, 0, 0, 0, false);
    for (_, line) in lines(sample).filter(|(_, line)| !is_blank(line) && !is_header(line)) {
        all += 1;
        let line = line.trim_start();
        match TaggedLine::of(line) {
            Some(field) if field.tag.len() > 3 => plain += 1,
            Some(field) => {
                tagged += 1;
                known |=
                    Tag::parse(field.tag).and_then(schema::field).is_some() || line.contains('$') || field.tag == "LDR";
            }
            None if line.starts_with("0500 ") => (tagged, known) = (tagged + 100, true),
            None if aleph_seq::system_number(line.as_bytes()).is_some() && line.contains(" L ") => seq += 1,
            None if line.strip_prefix('=').and_then(TaggedLine::of).is_some() => mrk += 1,
            None => {}
        }
    }
    let dialect = guess::dialect_of(sample).map_or(Format::Pica3, |(dialect, _)| dialect.format());
    let counts = [
        (seq, Format::AlephSeq),
        (mrk, Format::Mrk),
        (plain, Format::PicaPlain),
        (if known { tagged } else { 0 }, dialect),
    ];
    counts.into_iter().max_by_key(|(count, _)| *count).filter(|(count, _)| count * 8 >= all).map(|(_, format)| format)
}
