//! [`Survey`]: the few fields of a record that the rules on spelling and form need to look at. One pass through all
//! subfields finds them far sooner than a pass of each rule's own.

use wide::u8x16;

use crate::record::{Field, Record, RecordType};

/// Few records have more text.
const USUAL_LENGTH: usize = 2000;
const BLOCK: usize = 16;

/// In UTF-8, what the first letter beyond ASCII begins with, and what `À` to `ÿ` begin with.
const FIRST_BEYOND_ASCII: u8 = 0xc2;
const ACCENTED_LETTER: u8 = 0xc3;

/// Fields are named by their index, in ascending order.
pub struct Survey {
    /// The fields that are not ordinary. An ordinary field has a tag of today, a name if it needs one, and only known
    /// subfields. Its values are words with single blanks between them, made of `À` to `ÿ` and of the visible signs of
    /// ASCII but for `$@<>&%\?`.
    pub unusual: Vec<usize>,
    /// The fields in which a subfield code may stand twice.
    pub repeating: Vec<usize>,
    codes: Codes,
}

/// A set of subfield codes. Some codes share a bit, so it may seem to hold one that it does not.
#[derive(Clone, Copy, Default)]
struct Codes(u64);

impl Codes {
    fn bit(code: char) -> u64 {
        1 << (u32::from(code) % u64::BITS)
    }

    fn may_have(self, code: char) -> bool {
        self.0 & Codes::bit(code) != 0
    }

    fn add(&mut self, code: char) {
        self.0 |= Codes::bit(code);
    }
}

impl Survey {
    pub fn of(record: &Record) -> Survey {
        let mut survey = Survey { unusual: Vec::new(), repeating: Vec::new(), codes: Codes::default() };
        // All values with a blank before and behind each. An empty or a padded value so makes a doubled blank.
        let mut text = Vec::with_capacity(USUAL_LENGTH);
        text.push(b' ');
        let mut field_ends = Vec::with_capacity(record.fields.len());
        for (index, field) in record.fields.iter().enumerate() {
            let (mut codes, mut repeats, mut are_known) = (Codes::default(), false, true);
            for subfield in &field.subfields {
                repeats |= codes.may_have(subfield.code);
                codes.add(subfield.code);
                are_known &= subfield.known;
                text.extend_from_slice(subfield.value.as_bytes());
                text.push(b' ');
            }
            field_ends.push(text.len());
            survey.codes.0 |= codes.0;
            if repeats {
                survey.repeating.push(index);
            }
            if !are_known || field.tag != field.tag.current() || lacks_content(field) || lacks_first_part(field) {
                survey.unusual.push(index);
            }
        }
        // The search takes whole blocks.
        text.extend_from_slice(&[b'x'; BLOCK]);
        let mut start = 1;
        while let Some(place) = next_unusual_byte(&text, start) {
            let index = field_ends.partition_point(|end| *end <= place);
            survey.unusual.push(index);
            start = field_ends[index];
        }
        survey.unusual.sort_unstable();
        survey.unusual.dedup();
        survey
    }

    /// False if no subfield of the record has this code.
    pub fn may_have_code(&self, code: char) -> bool {
        self.codes.may_have(code)
    }
}

/// `110 $bAbteilung`. A person's name has rules of its own.
#[inline]
pub fn lacks_first_part(field: &Field) -> bool {
    let begins_later =
        field.subfields.first().is_some_and(|first| first.known && matches!(first.code, 'b' | 'g' | 'x' | 'n' | 'p'));
    begins_later
        && field.tag.is_name()
        && !field.tag.names(RecordType::Person)
        && field.link.is_none()
        && !field.has('a')
        && !field.has('t')
}

fn lacks_content(field: &Field) -> bool {
    let needs_name = field.tag.is_variant() || field.tag.is_relation();
    if needs_name { field.name().next().is_none() } else { field.subfields.is_empty() }
}

/// The first byte from `start` on that no ordinary value has, or the second of two blanks.
fn next_unusual_byte(text: &[u8], start: usize) -> Option<usize> {
    let (blocks, _) = text[start..].as_chunks::<BLOCK>();
    let (blocks_before, _) = text[start - 1..].as_chunks::<BLOCK>();
    for (number, (block, before)) in blocks.iter().zip(blocks_before).enumerate() {
        let (block, before) = (u8x16::new(*block), u8x16::new(*before));
        let is = |byte: u8| block.simd_eq(u8x16::splat(byte));
        let is_control = block.simd_le(u8x16::splat(0x1f)) | is(0x7f);
        let is_sign = is(b'$') | is(b'@') | is(b'<') | is(b'>') | is(b'&') | is(b'%') | is(b'\\') | is(b'?');
        let is_rare = block.simd_ge(u8x16::splat(FIRST_BEYOND_ASCII)) & !is(ACCENTED_LETTER);
        let is_second_blank = is(b' ') & before.simd_eq(u8x16::splat(b' '));
        let hits = (is_control | is_sign | is_rare | is_second_blank).to_bitmask();
        if hits != 0 {
            return Some(start + number * BLOCK + hits.trailing_zeros() as usize);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::record::{Subfield, Tag};

    fn note(value: &str) -> Field {
        Field::new(Tag::NOTE).with('a', value)
    }

    #[test]
    fn an_unusual_value_is_found_wherever_it_stands() {
        for odd in ["", " a", "a ", "a  b", "a\tb", "\x7f", "$", "@", "<", ">", "\u{a0}", "Ł", "Москва", "\u{feff}"]
        {
            for length in 1..40 {
                let plain = note(&"x".repeat(length));
                let fields = vec![note(odd), plain.clone(), note(odd), plain, note("Groß, é."), note(odd)];
                assert_eq!(Survey::of(&Record::new(fields)).unusual, [0, 2, 5], "{odd:?} {length}");
            }
        }
    }

    #[test]
    fn unknown_missing_and_repeated_subfields_are_found() {
        let mut unknown = note("a");
        unknown.subfields.push(Subfield { known: false, ..Subfield::new('q', "$") });
        let fields = vec![Field::new(Tag::NOTE), note("a").with('v', "b").with('a', "c"), unknown];
        let survey = Survey::of(&Record::new(fields));
        assert!(survey.may_have_code('v') && !survey.may_have_code('U'));
        assert_eq!((survey.unusual, survey.repeating), (vec![0, 2], vec![1]));
    }
}
