//! [`Dialect`]: one of the four ways to type a record.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Dialect {
    #[default]
    Pica3,
    Aleph,
    AlephIds,
    Alma,
}

impl Dialect {
    pub const ALL: [Dialect; 4] = [Self::Pica3, Self::Aleph, Self::AlephIds, Self::Alma];

    pub const fn title(self) -> &'static str {
        match self {
            Self::Pica3 => "PICA3",
            Self::Aleph => "Aleph",
            Self::AlephIds => "Aleph IDS",
            Self::Alma => "Alma",
        }
    }

    pub fn marker(self) -> &'static str {
        if self == Self::Alma { "$$" } else { "$" }
    }
}
