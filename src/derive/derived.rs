//! [`Derived`]: a value with its certainty and its [`Reason`].

use crate::name::Certainty;
use crate::text::Text;

/// Why a value follows, in both languages. The sentence is put together only when it is shown.
#[derive(Clone, Debug)]
pub struct Reason {
    de: &'static str,
    en: &'static str,
    name: String,
}

impl Reason {
    pub const fn new(de: &'static str, en: &'static str) -> Reason {
        Reason { de, en, name: String::new() }
    }

    /// `name` takes the place of `{}` in both sentences.
    pub fn about(self, name: impl Into<String>) -> Reason {
        Reason { name: name.into(), ..self }
    }

    pub fn text(&self) -> Text {
        Text { de: self.de.replace("{}", &self.name).into(), en: self.en.replace("{}", &self.name).into() }
    }
}

/// For a value that nothing in this very record speaks for.
pub(super) const USUAL: Reason = Reason::new("In solchen Datensätzen üblich", "Usual in such records");

#[derive(Clone, Debug)]
pub struct Derived<T> {
    pub value: T,
    pub certainty: Certainty,
    pub reason: Reason,
}

impl<T> Derived<T> {
    pub fn likely(value: T, reason: Reason) -> Derived<T> {
        Derived { value, certainty: Certainty::Likely, reason }
    }

    pub fn doubtful(value: T, reason: Reason) -> Derived<T> {
        Derived { value, certainty: Certainty::Doubtful, reason }
    }

    /// Whether it is sure enough to be added. A doubtful value is only put first in a list.
    pub fn follows(&self) -> bool {
        self.certainty >= Certainty::Likely
    }

    /// Another value on the same grounds.
    pub fn with_value<U>(&self, value: U) -> Derived<U> {
        Derived { value, certainty: self.certainty, reason: self.reason.clone() }
    }
}

/// Codes to choose from, the likeliest first.
pub(super) type Ranking = Vec<Derived<&'static str>>;

/// None of these follows from the record.
pub(super) fn usual(codes: &[&'static str]) -> Ranking {
    codes.iter().map(|code| Derived::doubtful(*code, USUAL)).collect()
}

/// The first code follows for `reason`; the others are merely usual.
pub(super) fn first_follows(codes: &[&'static str], reason: Reason) -> Ranking {
    let mut ranking = usual(codes);
    if let Some(first) = ranking.first_mut() {
        *first = Derived::likely(first.value, reason);
    }
    ranking
}

pub(super) fn first_follows_if(has_evidence: bool, codes: &[&'static str], reason: Reason) -> Ranking {
    if has_evidence { first_follows(codes, reason) } else { usual(codes) }
}
