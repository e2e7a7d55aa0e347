//! The words of a typed name that the record does not have. Taking a name apart may drop some, and the user is told.

use rustc_hash::FxHashSet;

use crate::name::{Class, Number, words};
use crate::record::Record;
use crate::text::key_of;

/// Shorter words, such as `in` and `MS`, say nothing by themselves.
const SHORTEST_TELLING_WORD: usize = 3;

/// `4th`, `IV` and `04` are the same.
fn plain(word: &str) -> String {
    match Number::parse(word, true) {
        Some(number) => number.value.to_string(),
        None if word.starts_with('0') => word.trim_start_matches('0').to_owned(),
        None => key_of([word]),
    }
}

fn words_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty())
}

pub fn words_of<'a>(name: &'a str, record: &Record) -> Vec<&'a str> {
    let mut kept = FxHashSet::default();
    for subfield in record.fields.iter().flat_map(|field| &field.subfields) {
        kept.extend(words_in(&subfield.value).map(plain));
    }
    let mut left_out = Vec::new();
    for word in words_in(name) {
        let is_telling = word.starts_with(char::is_numeric)
            || word.chars().count() >= SHORTEST_TELLING_WORD && !words::is(word, Class::Article);
        if is_telling && !kept.contains(&plain(word)) {
            left_out.push(word);
        }
    }
    left_out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Dialect;

    #[test]
    fn a_number_in_another_form_is_not_left_out() {
        let record = Dialect::Pica3.parse("111 Rowing Days$n4.$d2019\n548 03.05.2019$4datv");
        assert!(words_of("Fourth Rowing Days, 3.5.2019", &record).is_empty());
        assert_eq!(words_of("2nd Rowing Days (Regatta)", &record), ["2nd", "Regatta"]);
    }
}
