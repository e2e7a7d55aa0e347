//! [`Words`]: what a text or a field says, counted so that a loss shows however the rest is rearranged.

use rustc_hash::FxHashMap;

use crate::format::Dialect;
use crate::name::{self, Class, Number};
use crate::record::Field;
use crate::text::{folded, is_invisible};

/// Case, accents and leading zeros do not count, and digits are a word apart from the letters beside them.
#[derive(Default)]
pub struct Words(FxHashMap<String, usize>);

impl Words {
    pub fn add(&mut self, text: &str) {
        let plain = folded(text).replace(is_invisible, "");
        let mut words =
            plain.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).peekable();
        while let Some(word) = words.next() {
            // `Nr. 27`, `27th` and `27.` are spellings of one number.
            let is_before_number = words.peek().is_some_and(|next| next.starts_with(char::is_numeric));
            if is_before_number && name::words::is_listed(word, Class::Label) {
                continue;
            }
            let has_ending = word.starts_with(char::is_numeric) && !word.ends_with(char::is_numeric);
            let ordinal = if has_ending { Number::parse(word, true).filter(|number| number.ordinal) } else { None };
            self.count_in(ordinal.map_or(word, |number| number.stem));
        }
    }

    fn count_in(&mut self, mut word: &str) {
        while !word.is_empty() {
            let is_number = word.starts_with(char::is_numeric);
            let (part, rest) =
                word.split_at(word.find(|letter: char| letter.is_numeric() != is_number).unwrap_or(word.len()));
            *self.0.entry(part.trim_start_matches('0').to_owned()).or_default() += 1;
            word = rest;
        }
    }

    /// A line without its tag, its indicators and its markers.
    pub fn add_line(&mut self, line: &str, dialect: Dialect) {
        let (tag, markers) = dialect.anatomy(line).unwrap_or_default();
        let mut from = tag.end;
        for marker in markers {
            self.add(&line[from..marker.start]);
            from = marker.end;
        }
        self.add(&line[from..]);
    }

    pub fn add_field(&mut self, field: &Field) {
        for subfield in &field.subfields {
            self.add(&subfield.value);
        }
        self.add_link(field);
        if let Some(creator) = &field.creator {
            self.add_field(creator);
        }
    }

    /// The link's numbers, and what stands beside the name as a copy from its target.
    pub fn add_link(&mut self, field: &Field) {
        self.add(field.life_dates.as_deref().unwrap_or_default());
        let Some(link) = &field.link else { return };
        for part in [&link.idn, &link.gnd, &link.ppn, &link.label].into_iter().flatten() {
            self.add(part);
        }
    }

    pub fn count(&self, word: &str) -> usize {
        self.0.get(word).copied().unwrap_or(0)
    }

    pub fn has(&self, word: &str) -> bool {
        self.0.contains_key(word)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, usize)> {
        self.0.iter().map(|(word, count)| (word.as_str(), *count))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_says_the_same_however_it_is_spelled() {
        let (mut alma, mut pica) = (Words::default(), Words::default());
        alma.add_line("411 2 $$a Ko\u{308}lner Tag\u{ad}ung $$n 03. $$d 1.5.2001", Dialect::Alma);
        pica.add_line("411 KÖLNER Tagung$n3$d01.05.2001", Dialect::Pica3);
        assert_eq!(alma.0, pica.0);
        assert_eq!(pica.iter().count(), 6);
    }
}
