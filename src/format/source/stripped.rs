//! Recognises a record that has lost the control codes between its fields. Where its subfields began is lost with
//! them, so it cannot be read.

use crate::format::formats::Format;
use crate::format::syntax::raw::is_pica_plus_tag;

impl Format {
    /// The format that `text` had before its separators were removed, if that is what happened.
    pub fn stripped_of_separators(text: &str) -> Option<Format> {
        if text.contains(['\x1e', '\x1f']) {
            return None;
        }
        let line = text.trim_start().lines().next()?;
        let are_digits = |part: Option<&str>| part.is_some_and(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
        // A leader, and the first entry of a directory.
        if are_digits(line.get(..5)) && line.get(20..22) == Some("45") && are_digits(line.get(24..36)) {
            return Some(Format::Marc);
        }
        let (tag, rest) = line.split_once(' ')?;
        let ends_with_tag = |word: &str| {
            let tag = word.rsplit_once('/').map_or(word, |(tag, _)| tag);
            tag.get(tag.len().saturating_sub(4)..).is_some_and(is_pica_plus_tag)
        };
        let has_run_together = !rest.starts_with(['$', 'ƒ']) && rest.split(' ').any(ends_with_tag);
        (is_pica_plus_tag(tag) && has_run_together).then_some(Format::PicaPlus)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sample_in;

    #[test]
    fn only_a_record_without_its_separators_is_taken_for_one() {
        for &format in Format::all() {
            assert_eq!(Format::stripped_of_separators(&sample_in(format)), None);
        }
        for format in [Format::Marc, Format::PicaPlus] {
            let stripped = sample_in(format).replace(['\x1d', '\x1e', '\x1f'], "");
            assert_eq!(Format::stripped_of_separators(&stripped), Some(format));
        }
    }
}
