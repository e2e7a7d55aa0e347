//! [`Wrappers`]: the open elements around the records of an XML file. One that should hold a record and does not
//! is reported.

use super::Kind;
use crate::text::text;

/// The replies that may be empty, and the parts that show a `record` to be a reply's and no real one.
const REPLIES: [&str; 3] = ["collection", "OAI-PMH", "searchRetrieveResponse"];
const PAYLOADS: [&str; 2] = ["metadata", "recordData"];

struct Open {
    name: String,
    first_child: Option<String>,
    records_before: u64,
    is_complaint: bool,
}

#[derive(Default)]
pub struct Wrappers {
    open: Vec<Open>,
    /// Damaged ones too.
    records: u64,
}

impl Wrappers {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn count_record(&mut self) {
        self.records += 1;
    }

    /// Whether text at this place is more than a part of a reply.
    pub fn has_no_place_for_text(&self) -> bool {
        self.open.last().is_none_or(|parent| parent.name == "collection")
    }

    /// Whether text at this place is a server's complaint.
    pub fn is_in_complaint(&self) -> bool {
        self.open.iter().any(|open| open.is_complaint)
    }

    /// `tag` is the element's whole start tag.
    pub fn start(&mut self, name: &[u8], tag: &[u8]) -> Kind {
        let name = String::from_utf8_lossy(name).into_owned();
        if let Some(parent) = self.open.last_mut() {
            parent.first_child.get_or_insert_with(|| name.clone());
        }
        let is_error = name == "error" && memchr::memmem::find(tag, b"noRecordsMatch").is_none();
        let is_complaint = is_error || name == "diagnostic";
        self.open.push(Open { name, first_child: None, records_before: self.records, is_complaint });
        if is_complaint { Kind::Stray } else { Kind::Gap }
    }

    pub fn end(&mut self) -> Kind {
        let Some(closed) = self.open.pop().filter(|closed| closed.records_before == self.records) else {
            return Kind::Gap;
        };
        // OAI-PMH tells of a deleted record by its header alone.
        let is_record = closed.name == "record" && closed.first_child.as_deref() != Some("header");
        if is_record || PAYLOADS.contains(&&*closed.name) {
            self.count_record();
            return Kind::Damaged(match closed.first_child {
                Some(name) => text!(
                    "<{name}> ist weder MARCXML noch PICA XML noch PPXML",
                    "<{name}> is neither MARCXML nor PICA XML nor PPXML"
                ),
                None => text!("er enthält kein Feld", "it holds no field"),
            });
        }
        if self.has_no_place_for_text() && !REPLIES.contains(&&*closed.name) { Kind::Stray } else { Kind::Gap }
    }
}
