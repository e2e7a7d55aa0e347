//! Tells the four line dialects apart, line by line ([`Hint`]).

use super::raw::is_typed_code;
use super::{Dialect, TaggedLine};
use crate::format::input::lines::lines;
use crate::record::{RecordType, Tag};
use crate::schema;
use crate::text::split_at_sign;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Sure(Dialect),
    /// `$a text`, as only Aleph and Aleph IDS write it.
    AlephOrIds,
    /// Could be PICA3 too.
    Leaning(Dialect),
    Nothing,
}

impl Hint {
    pub fn of(line: &TaggedLine) -> Hint {
        let (signs, rest) = line.indicators();
        // Indicators in brackets are the editor's own spelling, and tell nothing of the dialect.
        let signs = if signs.starts_with('[') { "" } else { signs };
        let Some(tag) = Tag::parse(line.tag) else {
            return if rest.starts_with("$$") { Hint::Sure(Dialect::Alma) } else { Hint::Nothing };
        };
        let marked = rest.strip_prefix('$').unwrap_or_default();
        let mut letters = marked.chars();
        match (letters.next(), letters.next()) {
            (Some('$'), Some(code)) if is_typed_code(code) => Hint::Sure(Dialect::Alma),
            // `548 40$b60` begins with a year, not with indicators.
            (Some(code), _)
                if signs.contains(['_', '#', '\\', '^']) || signs.ends_with(' ') && "a019".contains(code) =>
            {
                Hint::Sure(Dialect::AlephIds)
            }
            (Some(code), next) if signs.is_empty() && code != '$' => {
                Self::of_marked(tag, code, next == Some(' '), rest)
            }
            _ if line.content.trim().is_empty() || line.content.trim() == "$" || is_control(tag, line.content) => {
                Hint::Nothing
            }
            _ if rest.starts_with("$$") && rest.len() == 2 => Hint::Nothing,
            _ => Hint::Sure(Dialect::Pica3),
        }
    }

    fn of_marked(tag: Tag, code: char, spaced: bool, content: &str) -> Hint {
        let name_code = if tag.is_name() { schema::field(tag).and_then(|def| def.subfield('a')?.aleph) } else { None };
        let after_script =
            |name: char| "ULT".contains(code) && !has_script_end(content) && content.contains(&format!("${name}"));
        match code {
            _ if name_code.is_some_and(|name| name == code || after_script(name)) => Hint::Sure(Dialect::Aleph),
            _ if matches!(tag.0, 92..=98 | 990) => Hint::Sure(Dialect::Aleph),
            _ if matches!(tag.0, 42 | 72 | 75 | 79) => Hint::Sure(Dialect::AlephIds),
            'b' | 'c' | 'd' if tag == Tag::TIME => Hint::Sure(Dialect::Pica3),
            'a' if tag.is_name() && spaced => Hint::Sure(Dialect::AlephIds),
            'a' if tag.is_name() => Hint::Leaning(Dialect::AlephIds),
            'a' if spaced && tag.0 < 980 => Hint::AlephOrIds,
            'P' if tag.names(RecordType::Person) && content.contains("$l") => Hint::Sure(Dialect::Pica3),
            'P' if tag.names(RecordType::Person) && content.contains("$d") => Hint::Leaning(Dialect::Aleph),
            _ if has_script_end(content) => Hint::Sure(Dialect::Pica3),
            _ if tag == Tag::RULES || tag.0 >= 980 => Hint::Nothing,
            _ if spaced || code == 'a' => Hint::Leaning(Dialect::Aleph),
            _ => Hint::Nothing,
        }
    }

    /// The dialect that a line is in, if it cannot be `own`.
    pub fn other_than(self, own: Dialect) -> Option<Dialect> {
        match (self, own) {
            (Hint::Sure(dialect), _) => Some(dialect).filter(|dialect| *dialect != own),
            (Hint::AlephOrIds, Dialect::Pica3) => Some(Dialect::Aleph),
            (Hint::AlephOrIds | Hint::Leaning(_), Dialect::Alma) => Some(Dialect::AlephIds),
            _ => None,
        }
    }
}

/// PICA3 ends the codes of a field's script and language with `%%`.
fn has_script_end(content: &str) -> bool {
    split_at_sign(content, "%%").is_some()
}

/// Whether a line without markers is a MARC control field rather than the PICA3 field of that tag.
fn is_control(tag: Tag, content: &str) -> bool {
    let starts_with_digits =
        |count: usize| content.len() >= count && content.bytes().take(count).all(|b| b.is_ascii_digit() || b == b'|');
    match tag.0 {
        1 | 3 => !content.contains(':'),
        5 | 8 => starts_with_digits(6),
        4 | 7 | 9 => true,
        _ => false,
    }
}

/// The dialect that most lines speak for, and whether any line was sure of it.
pub fn dialect_of(text: &str) -> Option<(Dialect, bool)> {
    const SURE: u32 = 8;
    let mut votes = [0_u32; 4];
    let mut sure = [false; 4];
    for line in lines(text).filter_map(|(_, line)| TaggedLine::of(line)) {
        match Hint::of(&line) {
            Hint::Sure(dialect) => {
                votes[dialect as usize] += SURE;
                sure[dialect as usize] = true;
            }
            Hint::AlephOrIds => {
                votes[Dialect::Aleph as usize] += SURE;
                votes[Dialect::AlephIds as usize] += SURE;
            }
            Hint::Leaning(dialect) => votes[dialect as usize] += 2,
            Hint::Nothing
                if line.tag == "LDR"
                    || Tag::parse(line.tag).is_some_and(|tag| tag.0 == 8 && is_control(tag, line.content)) =>
            {
                votes[Dialect::Alma as usize] += 1;
            }
            Hint::Nothing => {}
        }
    }
    let winner = Dialect::ALL.into_iter().rev().max_by_key(|dialect| votes[*dialect as usize])?;
    (votes[winner as usize] > 0).then_some((winner, sure[winner as usize]))
}

impl Dialect {
    /// The dialect that `text` is beyond doubt in.
    pub fn sure_of(text: &str) -> Option<Dialect> {
        match dialect_of(text) {
            Some((dialect, true)) => Some(dialect),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_line_is_enough() {
        for (line, dialect) in [
            ("548 40$b60$4dats", Dialect::Pica3),
            ("548 40 $b 60", Dialect::Pica3),
            ("110 Mainz $b Stadtrat", Dialect::Pica3),
            ("100 $PInnozenz$nIX.$lPapst", Dialect::Pica3),
            ("110 $kSchweiz$bLuftwaffe", Dialect::Aleph),
            ("548 $a 1817 $4 dats", Dialect::Aleph),
            ("410 $U Cyrl $k Дума", Dialect::Aleph),
            ("110 2_ $a Verein", Dialect::AlephIds),
            ("110 2 $a Verein", Dialect::AlephIds),
            ("150 $$a Iltis", Dialect::Alma),
            ("1101 $$aUSA", Dialect::Alma),
        ] {
            assert_eq!(dialect_of(line).map(|(found, _)| found), Some(dialect), "{line}");
        }
    }
}
