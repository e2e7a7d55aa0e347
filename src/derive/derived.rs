//! [`Derived`]: a value with its certainty and its [`Reason`].

use crate::name::Certainty;
use crate::text::Text;

/// Why a value follows, in both languages. The sentence is put together only when it is shown.
#[derive(Clone, Debug)]
pub struct Reason {
    de: &'static str,
    en: &'static str,
    names: Vec<String>,
}

impl Reason {
    pub const fn new(de: &'static str, en: &'static str) -> Reason {
        Reason { de, en, names: Vec::new() }
    }

    /// `name` takes the place of the next `{}` in both sentences.
    pub fn about(mut self, name: impl Into<String>) -> Reason {
        self.names.push(name.into());
        self
    }

    pub fn text(&self) -> Text {
        Text { de: self.filled(self.de).into(), en: self.filled(self.en).into() }
    }

    fn filled(&self, sentence: &str) -> String {
        let mut filled = String::new();
        for (count, part) in sentence.split("{}").enumerate() {
            if count > 0 {
                filled += self.names.get(count - 1).map_or("", String::as_str);
            }
            filled += part;
        }
        filled
    }
}

/// For a value that nothing in this very record speaks for.
pub(super) const USUAL: Reason = Reason::new("In solchen Datensätzen üblich", "Usual in such records");

/// How certain the value is decides what becomes of it.
#[derive(Clone, Debug)]
pub struct Derived<T> {
    pub value: T,
    pub certainty: Certainty,
    pub reason: Reason,
}

impl<T> Derived<T> {
    /// Right at least 95 times in 100 on real records: its step is ticked.
    pub fn certain(value: T, reason: Reason) -> Derived<T> {
        Derived { value, certainty: Certainty::Certain, reason }
    }

    /// Its step is offered without a tick.
    pub fn likely(value: T, reason: Reason) -> Derived<T> {
        Derived { value, certainty: Certainty::Likely, reason }
    }

    /// It is only put first in a list.
    pub fn doubtful(value: T, reason: Reason) -> Derived<T> {
        Derived { value, certainty: Certainty::Doubtful, reason }
    }

    pub fn certain_if(is_sure: bool, value: T, reason: Reason) -> Derived<T> {
        Derived { value, certainty: Certainty::certain_if(is_sure), reason }
    }

    /// Whether it is sure enough to be added unasked.
    pub fn follows(&self) -> bool {
        self.certainty == Certainty::Certain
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
        *first = Derived::certain(first.value, reason);
    }
    ranking
}

pub(super) fn first_follows_if(has_evidence: bool, codes: &[&'static str], reason: Reason) -> Ranking {
    if has_evidence { first_follows(codes, reason) } else { usual(codes) }
}
