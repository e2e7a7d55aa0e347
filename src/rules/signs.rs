//! [`Signs`]: which bytes a record's values have, found in one pass. Most rules about characters need look no further.

use crate::record::Record;

pub struct Signs {
    bytes: [bool; 256],
    /// A blank at the edge of a value, or beside another.
    pub has_stray_blank: bool,
}

impl Signs {
    pub fn of(record: &Record) -> Signs {
        let mut signs = Signs { bytes: [false; 256], has_stray_blank: false };
        for subfield in record.fields.iter().flat_map(|field| &field.subfields) {
            let mut after_blank = !subfield.value.is_empty();
            for byte in subfield.value.bytes() {
                signs.bytes[usize::from(byte)] = true;
                signs.has_stray_blank |= after_blank && byte == b' ';
                after_blank = byte == b' ';
            }
            signs.has_stray_blank |= after_blank;
        }
        signs
    }

    pub fn has_any(&self, bytes: impl IntoIterator<Item = u8>) -> bool {
        bytes.into_iter().any(|byte| self.bytes[usize::from(byte)])
    }
}
