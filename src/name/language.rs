//! [`Language`]: the languages that the word lists cover.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    German,
    English,
    French,
    Italian,
    Dutch,
    Spanish,
    Portuguese,
    Latin,
    /// Known to be none of these.
    Other,
}

const CODES: [(&str, Language); 9] = [
    ("de", Language::German),
    ("en", Language::English),
    ("fr", Language::French),
    ("it", Language::Italian),
    ("nl", Language::Dutch),
    ("es", Language::Spanish),
    ("pt", Language::Portuguese),
    ("la", Language::Latin),
    ("xx", Language::Other),
];

impl Language {
    pub const COUNT: usize = CODES.len();

    pub fn all() -> impl Iterator<Item = Language> {
        CODES.iter().map(|(_, language)| *language)
    }

    pub fn of_code(code: &str) -> Option<Language> {
        CODES.iter().find(|(own, _)| *own == code).map(|(_, language)| *language)
    }
}
