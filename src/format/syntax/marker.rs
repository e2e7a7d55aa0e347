//! The signs that stand for `$` as the subfield marker in downloads and printouts.

use super::TaggedLine;
use crate::format::input::lines::lines;
use crate::record::Tag;
use crate::schema;

/// `ƒ` and `‡` are letters too, so they count only before a code that the field has.
pub fn marker_of(sample: &str) -> char {
    let count = |marker: char| -> usize {
        let in_line = |line: TaggedLine| {
            let def = Tag::parse(line.tag).and_then(schema::field).filter(|_| !line.indicators().1.starts_with(marker));
            let is_code = |code: char| def.map_or(code.is_ascii_alphanumeric(), |def| def.subfield(code).is_some());
            line.content.split(marker).skip(1).filter(|part| part.starts_with(is_code)).count()
        };
        lines(sample).filter_map(|(_, line)| TaggedLine::of(line)).map(in_line).sum()
    };
    let others = ['ƒ', '‡'].into_iter().filter(|marker| sample.contains(*marker));
    others.chain(['$']).max_by_key(|marker| count(*marker)).unwrap_or('$')
}
