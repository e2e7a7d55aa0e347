//! Whether a number in a name counts the body. It does only where something shows that there are several of its kind:
//! years, anniversaries, quantities, addresses, regnal numbers and initials do not.

use super::Certainty::{self, Certain, Doubtful, Likely};
use super::words::{self, Traits};
use super::{Class, Number, Numeral};

const COUNTED: [Class; 3] = [Class::Countable, Class::Unit, Class::Formation];
/// Two digits beyond this are a founding year more often than a count.
const SMALL: u32 = 20;
/// How many words a title such as `König` may stand before a regnal number.
const REACH_OF_TITLE: usize = 4;

/// What is known about the name: a unit may have numbers that elsewhere would be years or letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Civil,
    /// A part of another body, which has no founding year in its name.
    Department,
    Unit,
}

/// Ordered from the weakest sign of a numbering to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Position {
    Inner,
    Trailing,
    Leading,
    AfterComma,
}

pub struct Word<'a> {
    pub text: &'a str,
    pub start: usize,
}

/// A number with the words around it.
pub struct Candidate<'a> {
    /// All that stands before its label, and behind it.
    pub before: &'a str,
    pub after: &'a str,
    pub previous: &'a str,
    pub following: &'a [Word<'a>],
    pub number: Number<'a>,
    pub position: Position,
    pub labelled: bool,
    pub setting: Setting,
}

fn is_initial(word: &str) -> bool {
    word.chars().count() == 2 && word.ends_with('.') && word.starts_with(char::is_alphabetic)
}

pub fn is_counted(traits: Traits) -> bool {
    traits.has_any(&COUNTED)
}

impl Candidate<'_> {
    /// `None` if the number is known to be something else.
    pub fn certainty(&self) -> Option<Certainty> {
        if self.setting != Setting::Unit && self.counts_another_body() {
            return None;
        }
        if self.labelled && self.setting == Setting::Civil && words::is(self.previous, Class::Naming) {
            return None;
        }
        if self.labelled {
            let counts = self.setting != Setting::Civil || is_counted(words::traits(self.before));
            return Some(Certainty::certain_if(counts));
        }
        if self.is_date() || self.is_in_set_phrase() || self.is_regnal() || self.is_letter() {
            return None;
        }
        Some(match self.position {
            _ if self.setting == Setting::Unit => self.in_unit(),
            Position::Leading => self.leading()?,
            Position::AfterComma if is_counted(words::traits(self.before)) => Certain,
            Position::AfterComma => Certainty::likely_if(self.number.ordinal && self.number.numeral != Numeral::Word),
            Position::Trailing | Position::Inner => self.behind()?,
        })
    }

    fn next(&self) -> &str {
        self.following.first().map_or("", |word| word.text)
    }

    /// A club of a school's friends has the school's number.
    fn counts_another_body(&self) -> bool {
        let (earlier, _) = self.before.rsplit_once(' ').unwrap_or_default();
        let later = words::traits(self.after);
        words::traits(earlier).has(Class::Club) && is_counted(words::traits(self.previous))
            || self.position == Position::Leading
                && later.has(Class::Club)
                && (later.has(Class::Unit) || later.has(Class::Formation) && later.has(Class::Martial))
    }

    fn is_date(&self) -> bool {
        let is_year = self.number.looks_like_year()
            && !words::is(self.previous, Class::Serial)
            && (self.setting != Setting::Unit
                || (1500..2100).contains(&self.number.value) && self.position != Position::AfterComma);
        // `1850, 84` and `1836 - 72` are two years, and `10,2` is one number.
        let follows_figure = self.before.trim_end_matches([' ', ',', '-', '/']).ends_with(|c: char| c.is_ascii_digit());
        let has_decimals =
            self.after.strip_prefix(',').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        is_year
            || has_decimals
            || follows_figure && self.setting != Setting::Unit
            || words::traits_of_whole(self.previous).has_any(&[Class::Dating, Class::Month])
    }

    fn is_in_set_phrase(&self) -> bool {
        let mut nouns = self.following.iter().take(2).skip_while(|word| words::is(word.text, Class::Link));
        let noun = nouns.next().map_or("", |word| word.text.split('-').next().unwrap_or_default());
        let goes_with_noun = words::traits(noun).has_any(&[Class::Month, Class::Fixed]) && !self.after.starts_with(',');
        // `1st Life Guards`, but not `21st Century Task Force`.
        let leads_unit = self.setting == Setting::Unit
            && self.position == Position::Leading
            && words::traits(self.after).has_any(&[Class::Unit, Class::Martial]);
        let counts_previous = self.number.numeral == Numeral::Roman
            && is_counted(words::traits(self.previous))
            && !words::is(noun, Class::Month);
        goes_with_noun && !leads_unit && !counts_previous
            || words::is(&format!("{} {}", self.number.stem, self.next()), Class::Fixed)
            || self.position != Position::AfterComma && words::is(self.previous, Class::Naming)
    }

    fn is_regnal(&self) -> bool {
        let number = self.number;
        let may_be = number.numeral == Numeral::Roman
            || number.ordinal && (number.value == 1 || number.numeral == Numeral::Word);
        if !may_be || !matches!(self.position, Position::Trailing | Position::Inner) {
            return false;
        }
        let mut earlier = self.before.rsplit([' ', '-']).filter(|word| !words::is(word, Class::Article));
        let last = words::traits(earlier.next().unwrap_or_default());
        last.has_any(&[Class::Ruler, Class::Forename])
            || !is_counted(last) && earlier.take(REACH_OF_TITLE - 1).any(|word| words::is(word, Class::Title))
    }

    /// An initial, an abbreviation, or a number with a letter such as that of a school class.
    fn is_letter(&self) -> bool {
        let (number, next) = (self.number, self.next());
        let is_unit = self.setting == Setting::Unit;
        let is_short = |word: &str| matches!(word.chars().count(), 1 | 2) && word.chars().all(char::is_alphabetic);
        let has_letter = is_short(next) && !self.after.starts_with(',') && self.following.len() == 1;
        let ends_in_letter = number.ending.len() == 1 && number.ending != "." && self.position != Position::Leading;
        if !is_unit && (has_letter || ends_in_letter) {
            return true;
        }
        let all = || words::traits(self.before).has(Class::Lettered) || words::traits(self.after).has(Class::Lettered);
        number.numeral == Numeral::Roman
            && (number.stem.contains(['L', 'C']) && (!is_unit || number.stem == "C")
                || number.stem.len() == 1
                    && (is_initial(self.previous)
                        || is_initial(next) && number.ordinal
                        || is_unit && !number.ordinal && all()))
    }

    fn in_unit(&self) -> Certainty {
        let follows_noun = is_counted(words::traits(self.previous));
        let number = self.number;
        // `U 96` and `Me 262` are a boat and an aircraft.
        let follows_code = self.previous.len() <= 2
            && self.previous.starts_with(char::is_uppercase)
            && !words::is(self.previous, Class::Martial);
        match (self.position, number.numeral) {
            (Position::AfterComma, _) => Certain,
            (Position::Trailing | Position::Inner, Numeral::Arabic) if follows_code && !number.ordinal => Doubtful,
            (_, Numeral::Word) if !number.stem.starts_with(char::is_uppercase) => Doubtful,
            (Position::Leading, Numeral::Word) => Certainty::likely_if(number.ordinal),
            (Position::Leading, _) => Certain,
            (_, Numeral::Word) => {
                Certainty::likely_if(follows_noun || number.ordinal && is_counted(words::traits(self.after)))
            }
            (Position::Trailing, Numeral::Arabic) if number.value > 1 || matches!(number.ending, "" | ".") => Certain,
            // Behind an unknown word, it may yet be a ruler's.
            (Position::Trailing, _) => Certainty::certain_if(follows_noun),
            (Position::Inner, _) if follows_noun => Certain,
            (Position::Inner, _) => Certainty::likely_if(
                number.numeral == Numeral::Arabic || number.ordinal && is_counted(words::traits(self.after)),
            ),
        }
    }

    /// `3 Sat`, `100 Jahre`: only units begin with a cardinal that counts them.
    fn leading(&self) -> Option<Certainty> {
        let name = words::traits(self.after);
        let has_kind = name.has_any(&[Class::Grouping, Class::Body, Class::Club, Class::Meeting, Class::Organ]);
        self.number.ordinal.then(|| match self.number.numeral {
            Numeral::Arabic => Certainty::certain_if(is_counted(name)),
            Numeral::Roman if self.number.stem.len() > 1 && is_counted(name) => Certain,
            // `V. Müller Verlag` has an initial.
            Numeral::Roman if self.number.stem.len() == 1 => {
                Certainty::likely_if(is_counted(name) || name.has(Class::Meeting))
            }
            Numeral::Roman => Certainty::likely_if(has_kind),
            // To be the first is a claim: `Erste Bank`.
            Numeral::Word if self.number.value == 1 => Certainty::likely_if(
                is_counted(name)
                    || name.has_any(&[Class::Grouping, Class::Meeting, Class::Club]) && !self.after.contains(':'),
            ),
            Numeral::Word => Certainty::likely_if(
                is_counted(name) || has_kind && !self.after.contains(':') || words::is(self.next(), Class::Speech),
            ),
        })
    }

    fn behind(&self) -> Option<Certainty> {
        let number = self.number;
        let (previous, earlier) = (words::traits(self.previous), words::traits(self.before));
        let is_inner = self.position == Position::Inner;
        if number.ordinal && is_inner && !is_counted(previous) {
            // Only adjectives may stand before it: `Städtische II. Klinik`, but not `Ausstellung zur 10. Verleihung`.
            let has_noun =
                is_counted(earlier) || earlier.has_any(&[Class::Body, Class::Club, Class::Meeting, Class::Link]);
            return (!has_noun && is_counted(words::traits(self.after))).then_some(Likely);
        }
        let is_department = self.setting == Setting::Department;
        let is_roman = number.numeral == Numeral::Roman;
        if number.numeral == Numeral::Word {
            // Before a noun it is a quantity: `Schule Drei Linden`.
            let ends_phrase = !is_inner || self.after.starts_with(',') || words::is(self.next(), Class::Link);
            let is_name = number.stem.starts_with(char::is_uppercase) && !words::is(number.stem, Class::Ruler);
            return (is_counted(previous) && ends_phrase && is_name).then_some(Likely);
        }
        if is_counted(previous) && !previous.has(Class::Club) {
            // `Institut V. Meier` has an initial.
            let may_be_initial = is_inner && number.ordinal && number.stem.len() == 1 && is_roman;
            // `Force XXI Office` is named after something that has the number.
            let is_named_after = is_inner && !previous.has(Class::Countable) && words::is(self.next(), Class::Civil);
            return Some(if may_be_initial || is_named_after {
                Doubtful
            } else {
                Certainty::certain_if(is_department || is_roman)
            });
        }
        let is_small = number.value <= SMALL;
        if previous.has(Class::Grouping) {
            return Some(Certainty::likely_if(is_roman && !number.ordinal || is_department && (is_small || !is_inner)));
        }
        // A subject or a place may stand between: `Lehrstuhl für Physik 2`, `Université Paris X`.
        let has_kind = is_counted(earlier) || earlier.has(Class::University) && previous.has(Class::Town);
        let ends_name = !is_inner
            || self.after.starts_with([',', ':'])
            || self.after.starts_with(" - ")
            || previous.has(Class::Town);
        if earlier.has(Class::University) && previous.has(Class::Town) && is_small && !is_inner {
            return Some(Certain);
        }
        let is_code = self.previous.chars().count() < 3 && !previous.has(Class::Link);
        let is_regnal_size = is_roman && number.value > 10 && !previous.has(Class::Town);
        let counts = has_kind || is_roman && (is_department || earlier.has(Class::Grouping)) && number.stem.len() > 1;
        Some(Certainty::likely_if(
            counts && is_small && ends_name && !is_code && !is_regnal_size && !earlier.has(Class::Club),
        ))
    }
}
