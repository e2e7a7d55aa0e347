//! [`Signs`]: which signs a record's values hold. Most records have none that the rules on spelling look for, and one
//! search through all values tells so far sooner than each rule's own.

use memchr::memmem;

use crate::record::Record;

/// All values, with a blank before and behind each.
pub struct Signs(Vec<u8>);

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
        Signs(bytes)
    }

    /// A doubled blank, or one at either end of a value.
    pub fn has_stray_blank(&self) -> bool {
        memmem::find(&self.0, b"  ").is_some()
    }

    pub fn has_control_code(&self) -> bool {
        // A fold without a branch lets the compiler test many bytes at once.
        self.0.iter().fold(false, |found, byte| found | byte.is_ascii_control())
    }

    pub fn has_any(&self, bytes: &[u8]) -> bool {
        bytes.iter().any(|byte| memchr::memchr(*byte, &self.0).is_some())
    }
}
