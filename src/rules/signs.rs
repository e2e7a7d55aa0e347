//! [`Signs`]: which signs a record's values hold. Most records have none that the rules on spelling look for, and one
//! search through all values tells so far sooner than each rule's own.

use crate::name::script::FIRST_BYTE_OF_GREEK;
use crate::record::Record;

pub struct Signs {
    /// All values, with a blank before and behind each.
    bytes: Vec<u8>,
    highest: u8,
}

/// Few records have more text.
const USUAL_LENGTH: usize = 2000;

impl Signs {
    pub fn of(record: &Record) -> Signs {
        let mut bytes = Vec::with_capacity(USUAL_LENGTH);
        bytes.push(b' ');
        for field in &record.fields {
            for subfield in &field.subfields {
                if !subfield.value.is_empty() {
                    bytes.extend_from_slice(subfield.value.as_bytes());
                    bytes.push(b' ');
                }
            }
        }
        Signs { highest: bytes.iter().fold(0, |highest, byte| highest.max(*byte)), bytes }
    }

    /// A control code, a doubled blank, or a blank at either end of a value.
    pub fn has_stray_space(&self) -> bool {
        // A fold without a branch lets the compiler test many bytes at once.
        let is_stray = |before: u8, byte: u8| (before == b' ') & (byte == b' ') | (byte < b' ') | (byte == 0x7f);
        self.bytes.iter().zip(&self.bytes[1..]).fold(false, |found, (before, byte)| found | is_stray(*before, *byte))
    }

    pub fn has_any(&self, bytes: &[u8]) -> bool {
        bytes.iter().any(|byte| *byte <= self.highest && memchr::memchr(*byte, &self.bytes).is_some())
    }

    pub fn may_have_other_script(&self) -> bool {
        self.highest >= FIRST_BYTE_OF_GREEK
    }
}
