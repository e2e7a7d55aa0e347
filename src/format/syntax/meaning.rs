//! What a raw subfield says apart from its spelling, for finding it again in another text.

use super::RawSubfield;
use super::writing::one_line;
use crate::record::nonsort;
use crate::text::composed;

impl RawSubfield<'_> {
    /// What it says, whether it is spelled `$4 vorg` or, as in older MARC, `$9 4:vorg`, and with either kind
    /// of sorting marks.
    pub fn meaning(&self) -> (char, String) {
        let (code, value) = match (self.code, self.value.as_bytes()) {
            ('9', [code, b':', ..]) if code.is_ascii() => (char::from(*code), &self.value[2..]),
            (code, _) => (code, &*self.value),
        };
        let line = one_line(value.trim(), &mut Vec::new());
        let marked = nonsort::from_brackets(&line);
        (code, composed(&marked).into_owned())
    }
}
