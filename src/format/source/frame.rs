//! What a file of some [`Shape`] has around and between its records.

use super::Shape;
use crate::format::formats::Format;
use crate::format::input::Kind;
use crate::format::input::lines::is_padding;
use crate::format::spec::{Carrier, Frame};

/// How a file begins and ends once records are added to it.
pub struct Enclosure {
    pub head: Vec<u8>,
    /// What parts two records that were no neighbours.
    pub gap: Vec<u8>,
    /// Goes behind the file's own end.
    pub tail: &'static str,
}

impl Shape {
    /// The records that `bytes` are cut into.
    pub fn records_in<'a>(&self, mut bytes: &'a [u8]) -> Vec<&'a [u8]> {
        let mut cutter = (self.format.spec().cutter)();
        let mut records = Vec::new();
        while !bytes.is_empty()
            && let Ok(Some((kind, length))) = cutter.cut(bytes, true)
        {
            let (piece, rest) = bytes.split_at(length.clamp(1, bytes.len()));
            if kind == Kind::Record {
                records.push(piece);
            }
            bytes = rest;
        }
        records
    }

    /// Whether a record must end in a line end when another follows.
    pub fn ends_records_with_lines(&self) -> bool {
        matches!(self.format.spec().carrier, Carrier::Typed | Carrier::FieldLines | Carrier::RecordLines)
    }

    /// Whether `bytes`, which stand outside the records, say nothing that a new file of them would not.
    pub fn is_mere_frame(&self, bytes: &[u8]) -> bool {
        let text = String::from_utf8_lossy(bytes);
        let is_empty = |text: &str| text.chars().all(|c| is_padding(c) || c == '\0');
        match self.format.spec().carrier {
            Carrier::Xml { .. } => {
                let mut parts = text.split('<');
                let is_frame =
                    |part: &str| part.split_once('>').is_some_and(|(tag, rest)| is_frame_tag(tag) && is_empty(rest));
                parts.next().is_none_or(is_empty) && parts.all(is_frame)
            }
            Carrier::Json => text.split(['[', ']', ',']).all(is_empty),
            _ => is_empty(&text),
        }
    }

    /// For a file that has `stored` records behind `head`, and gets more if it `grows`. `None` if it has no
    /// records and no place for any.
    pub fn enclosure(&self, mut head: Vec<u8>, stored: usize, grows: bool) -> Option<Enclosure> {
        let is_json = self.format.spec().carrier == Carrier::Json;
        // A file that was a single JSON value must stay one, so further records make it a list.
        let is_one_value = head.contains(&b'[') || stored == 1 && self.format != Format::PicaNdjson;
        let frame = if is_json && is_one_value { Frame::JSON_LIST } else { self.format.spec().frame };
        let spelled = |text: &str| text.replace('\n', self.line_end).into_bytes();
        let mut enclosure = Enclosure { head: Vec::new(), gap: spelled(frame.gap), tail: "" };
        let has_root = match self.format.spec().carrier {
            Carrier::Xml { .. } => head.windows(2).any(|pair| pair[0] == b'<' && pair[1].is_ascii_alphabetic()),
            Carrier::Json => head.contains(&b'['),
            _ => true,
        };
        if is_json && frame.head.is_empty() {
            enclosure.gap = spelled("\n");
            enclosure.tail = if grows && stored == 0 { "\n" } else { "" };
        } else if stored == 0 && !frame.head.is_empty() && (grows || head.is_empty()) {
            if !self.is_mere_frame(&head) {
                return None;
            }
            // The declaration goes on naming the file's encoding.
            head.truncate(declaration_length(&head));
            let root = if head.trim_ascii().ends_with(b"?>") { frame.root() } else { frame.head };
            head.extend(spelled(root));
            enclosure.tail = frame.tail;
        } else if stored == 0 && grows && !self.is_mere_frame(&head) {
            head.extend(spelled("\n\n"));
        } else if !has_root && stored > 1 {
            // One record a line needs nothing around it.
            enclosure.gap = spelled("\n");
        } else if !has_root && grows {
            head.extend(spelled(frame.root()));
            enclosure.tail = frame.tail;
        }
        Some(Enclosure { head, ..enclosure })
    }
}

fn is_frame_tag(tag: &str) -> bool {
    let name = tag.trim_matches('/').split(char::is_whitespace).next().unwrap_or_default();
    name == "?xml" || name.rsplit(':').next() == Some("collection")
}

/// How far a byte-order mark and an XML declaration reach.
fn declaration_length(head: &[u8]) -> usize {
    match memchr::memmem::find(head, b"?>") {
        Some(end) => head.len() - head[end + 2..].trim_ascii_start().len(),
        None if head.starts_with(b"\xef\xbb\xbf") => 3,
        None => 0,
    }
}
