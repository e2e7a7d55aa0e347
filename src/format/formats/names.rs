//! The names that people type for a [`Format`], and those of its files.

use std::ffi::OsStr;
use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser, ValueParserFactory};

use super::Format;

/// Without case and without what stands between its words.
fn plain(name: &str) -> String {
    name.replace('+', "plus").chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

impl Format {
    pub fn named(typed: &str) -> Option<Format> {
        let typed = plain(typed);
        let is_meant = |format: &Format| plain(format.name()) == typed || format.spec().aliases.contains(&&*typed);
        Self::all().iter().copied().find(is_meant)
    }

    /// The format that a file's name asks for. `.gz` and `.txt` say nothing and are looked past.
    pub fn of_path(path: &Path) -> Option<Format> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let name = name.trim_end_matches(".gz").trim_end_matches(".txt");
        // The longest ending decides.
        for (dot, _) in name.match_indices('.') {
            let ending = &name[dot + 1..];
            if let Some(format) =
                Self::all().iter().find(|format| format.extension() == ending || format.name() == ending)
            {
                return Some(*format);
            }
        }
        None
    }

    /// Whether someone who names `other` may well have this.
    pub fn goes_by_the_name_of(self, other: Format) -> bool {
        matches!(
            (self, other),
            (Self::AlephSeqMarc, Self::AlephSeq)
                | (Self::Ppxml, Self::PicaXml)
                | (Self::PicaXml, Self::Ppxml)
                | (Self::MarcArray, Self::MarcJson)
        )
    }
}

#[derive(Clone)]
pub struct NameParser;

impl TypedValueParser for NameParser {
    type Value = Format;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        typed: &OsStr,
    ) -> Result<Format, clap::Error> {
        if let Some(format) = typed.to_str().and_then(Format::named) {
            return Ok(format);
        }
        // Let clap's own parser refuse it, because its message lists the names and suggests the nearest.
        let names = PossibleValuesParser::new(Format::all().iter().map(|format| format.name()));
        let refusal = names.parse_ref(command, arg, typed).err();
        Err(refusal.unwrap_or_else(|| clap::Error::new(clap::error::ErrorKind::InvalidValue)))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Format::all().iter().map(|format| PossibleValue::new(format.name()))))
    }
}

impl ValueParserFactory for Format {
    type Parser = NameParser;

    fn value_parser() -> NameParser {
        NameParser
    }
}
