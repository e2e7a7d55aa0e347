//! The words that title pages put around a conference's name, days and place, by their [`Role`] in `words.tsv`.

use crate::text::kept_rows;

#[derive(Clone, Copy)]
pub enum Role {
    /// Says what the book is: `Proceedings`, `Teil`.
    Volume,
    /// May stand among such words: `Conference Proceedings`.
    WithinVolume,
    /// Leads from them to the name: `of the`, `zur`.
    AfterVolume,
    BeforeDays,
    /// Stands between the first day and the last.
    To,
    WithinDays,
    Weekday,
    Held,
    /// Stands before the place.
    At,
    /// Begins a remark on something else: `in conjunction with`.
    Aside,
    /// The ends of words for what is no town, though it is named after one: `Universität Leipzig`.
    Building,
    Online,
    And,
    /// Leads from the word for a meeting to its topic.
    Topic,
    /// A name of such words alone names no conference: `International Workshop`.
    PlainEnglish,
    Plain,
    /// The articles behind which a German name is inflected.
    Inflecting,
    /// The ends of German words for a meeting.
    Masculine,
    Neuter,
}

impl Role {
    fn name(self) -> &'static str {
        match self {
            Role::Volume => "volume",
            Role::WithinVolume => "within-volume",
            Role::AfterVolume => "after-volume",
            Role::BeforeDays => "before-days",
            Role::To => "to",
            Role::WithinDays => "within-days",
            Role::Weekday => "weekday",
            Role::Held => "held",
            Role::At => "at",
            Role::Aside => "aside",
            Role::Building => "building",
            Role::Online => "online",
            Role::And => "and",
            Role::Topic => "topic",
            Role::PlainEnglish => "plain-english",
            Role::Plain => "plain",
            Role::Inflecting => "inflecting",
            Role::Masculine => "masculine",
            Role::Neuter => "neuter",
        }
    }

    pub fn words(self) -> impl Iterator<Item = &'static str> {
        let row = kept_rows!("words.tsv", 2).find(|[name, _]| *name == self.name());
        row.into_iter().flat_map(|[_, words]| words.split(';'))
    }

    /// In any case, and with or without a comma or a full stop behind it.
    pub fn has(self, word: &str) -> bool {
        let word = word.trim_end_matches([',', '.']).to_lowercase();
        self.words().any(|own| own == word)
    }

    pub fn is_in(self, text: &str) -> bool {
        text.split(' ').any(|word| self.has(word))
    }

    pub fn is_phrase_in(self, text: &str) -> bool {
        let text = text.to_lowercase();
        self.words().any(|phrase| text.contains(phrase))
    }

    /// What follows the longest word or phrase of this role that `text` begins with.
    pub fn behind(self, text: &str) -> Option<&str> {
        let mut rests = Vec::new();
        for phrase in self.words() {
            if let Some((start, rest)) = text.split_at_checked(phrase.len())
                && start.to_lowercase() == phrase
            {
                rests.extend(rest.strip_prefix(' '));
            }
        }
        rests.into_iter().min_by_key(|rest| rest.len())
    }
}
