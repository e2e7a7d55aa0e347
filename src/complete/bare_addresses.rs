//! The step that gives a source its name and date if it is nothing but a web address.

use super::candidate::Candidate;
use crate::record::{Edit, Record, Tag};
use crate::schema::web_source;
use crate::text::text;

pub fn candidates(record: &Record) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (index, field) in record.enumerated(Tag::SOURCE) {
        let [only] = &field.subfields[..] else { continue };
        if !only.is('a') && !only.is('u') {
            continue;
        }
        let Some(source) = web_source::of_address(&only.value) else { continue };
        let reason = text!(
            "Eine Webadresse bekommt den Namen der Quelle und das heutige Datum",
            "A web address gets the name of the source and today's date"
        );
        let candidate = Candidate::implied("address", reason, Edit::Replace(index, source), record);
        // In a record from the GND, someone else may have seen the page years ago.
        candidates.push(Candidate { is_wanted: record.is_new(), ..candidate });
    }
    candidates
}
