//! Finds the numbering in one level of a name ([`Numbered`]), and writes the name with it in other places.

use super::counting::{Candidate, Position, Setting, Word, is_counted};
use super::{Certainty, Language, Number, Numeral};
use super::{Class, words};
use crate::record::nonsort;

/// No real name has its numbering further on, and each number is weighed against the whole name.
const MOST_WORDS: usize = 60;

#[derive(Clone, Copy, Debug)]
pub struct Numbered<'a> {
    /// The name without the words that do not sort.
    text: &'a str,
    /// Where the number begins in `text`, and where its label does.
    start: usize,
    label_start: usize,
    pub number: Number<'a>,
    pub position: Position,
    pub certainty: Certainty,
}

/// What people put between a name and its number.
const SEPARATORS: [char; 7] = [' ', ',', ';', ':', '/', '-', '–'];

/// Where `Nr.73` and `#5` part into a label and a number, and `6.Armee` into a number and a noun.
fn glued_at(word: &str) -> Option<usize> {
    let figure = word.bytes().position(|byte| byte.is_ascii_digit())?;
    if word[..figure].ends_with(['.', '°', 'º', '#']) && is_label(&word[..figure]) {
        return Some(figure);
    }
    let (digits, noun) = word.split_once('.')?;
    (digits.parse::<u16>().is_ok() && noun.starts_with(char::is_uppercase)).then_some(digits.len() + 1)
}

fn words_of(text: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut start = 0;
    for part in text.split_inclusive([' ', ',']) {
        let word = part.trim_end_matches([' ', ',']);
        let (label, rest) = word.split_at(glued_at(word).unwrap_or(0));
        if !label.is_empty() {
            words.push(Word { text: label, start });
        }
        if !rest.chars().all(|sign| SEPARATORS.contains(&sign)) {
            words.push(Word { text: rest, start: start + label.len() });
        }
        start += part.len();
    }
    words
}

fn is_label(word: &str) -> bool {
    word == "#" || word.chars().count() > 1 && words::is(word, Class::Label)
}

/// `1st Battalion, 5th Regiment` and `Headquarters, 3rd Army` are two levels, and no one knows whose the number is.
pub fn names_several_units(name: &str) -> bool {
    let is_unit = |text: &str| words::traits(text).has_any(&[Class::Unit, Class::Formation]);
    let name = name.split(['(', '"', '„']).next().unwrap_or_default();
    if !name.contains(',') && name.matches(' ').count() < 3 {
        return false;
    }
    let is_figure = |word: &&str| Number::alone(word).is_some_and(|number| number.numeral == Numeral::Arabic);
    let words = || name.split([' ', ',']);
    name.split(", ").skip(1).any(is_unit)
        || words().filter(is_figure).count() > 1 && words().filter(|word| is_unit(word)).count() > 1
}

impl<'a> Numbered<'a> {
    /// The likeliest numbering, unless it is doubtful. The language is the one that the name itself shows.
    pub fn find(name: &'a str, setting: Setting) -> Option<Numbered<'a>> {
        let language = || Language::of(name, [], None)?.likely();
        Self::read(name, setting, &language).filter(|found| found.certainty >= Certainty::Likely)
    }

    /// The likeliest numbering, however doubtful. `language` is asked for only where a number needs it.
    pub fn read(name: &'a str, setting: Setting, language: &dyn Fn() -> Option<Language>) -> Option<Numbered<'a>> {
        let text = nonsort::sorting(name);
        let words = words_of(text);
        if !words.iter().any(|word| word.text.starts_with('0') || Number::parse(word.text, true).is_some()) {
            return None;
        }
        let first = usize::from(words::article_length(text).is_some_and(|length| text[length..].starts_with(' ')));
        let mut best = None;
        for (index, word) in words.iter().enumerate().take(MOST_WORDS) {
            let padded = || {
                let number = Number::padded(word.text)?;
                words::is(words[index.checked_sub(1)?].text, Class::Countable).then_some(number)
            };
            let Some(number) = Number::parse(word.text, index == first).or_else(padded) else { continue };
            // `Armee` is French too, but not behind `Sechste`.
            let shared = || {
                number
                    .language()
                    .filter(|own| number.ordinal && setting == Setting::Unit && words::traits(text).speaks(*own))
            };
            if number.numeral == Numeral::Word && !number.is_number_in(language().or_else(shared)) {
                continue;
            }
            let labelled = index > 0 && is_label(words[index - 1].text) && number.numeral != Numeral::Word;
            let begins = index - usize::from(labelled);
            let label_start = words[begins].start;
            let position = match text[..label_start].trim_end() {
                _ if begins <= first && index + 1 < words.len() => Position::Leading,
                "" => continue,
                before if before.ends_with(',') && (index + 1 == words.len() || setting == Setting::Unit) => {
                    Position::AfterComma
                }
                _ if index + 1 == words.len() => Position::Trailing,
                _ => Position::Inner,
            };
            let candidate = Candidate {
                before: text[..label_start].trim_end(),
                after: &text[word.start + word.text.len()..],
                previous: begins.checked_sub(1).map_or("", |previous| words[previous].text),
                following: &words[index + 1..],
                number,
                position,
                labelled,
                setting,
            };
            let Some(certainty) = candidate.certainty() else { continue };
            // Of equally strong signs the first wins.
            let strength = (certainty, position == Position::AfterComma, labelled, position);
            if best.is_none_or(|(strongest, _)| strength > strongest) {
                best = Some((strength, Numbered { text, start: word.start, label_start, number, position, certainty }));
            }
        }
        let mut found = best?.1;
        if setting == Setting::Unit && names_several_units(text) {
            found.certainty = Certainty::Doubtful;
        }
        Some(found)
    }

    /// `XII Congreso`: the Romance languages write an ordinal so.
    pub fn leading_roman(name: &'a str) -> Option<Numbered<'a>> {
        let text = nonsort::sorting(name);
        let (first, rest) = text.split_once(' ')?;
        let is_numeral = |number: &Number| {
            number.numeral == Numeral::Roman && (first.len() > 1 || words::begins_with(rest, Class::Meeting))
        };
        let number = Number::alone(first).filter(is_numeral)?;
        Some(Numbered {
            text,
            start: 0,
            label_start: 0,
            number,
            position: Position::Leading,
            certainty: Certainty::Likely,
        })
    }

    fn end(&self) -> usize {
        self.start + self.number.stem.len() + self.number.ending.len()
    }

    /// The words before the number and its label, without a comma. Empty before a leading number.
    pub fn before(&self) -> &'a str {
        if self.position == Position::Leading {
            return "";
        }
        let before = self.text[..self.label_start].trim_end_matches(SEPARATORS);
        let ends_in_noun = |name: &&str| is_counted(words::traits(name.rsplit(' ').next().unwrap_or_default()));
        before.strip_suffix('.').filter(ends_in_noun).unwrap_or(before)
    }

    fn after(&self) -> &'a str {
        self.text[self.end()..].trim_start()
    }

    pub fn has_label(&self) -> bool {
        self.label_start < self.start
    }

    /// What follows the number after a comma: `Section 4, Sciences Historiques`.
    pub fn description(&self) -> Option<&'a str> {
        let description = self.after().strip_prefix(',').or_else(|| self.after().strip_prefix("- "))?.trim_start();
        (self.position != Position::Leading && !description.is_empty()).then_some(description)
    }

    /// What follows the number without one: `Legio II Herculia`.
    pub fn byname(&self) -> Option<&'a str> {
        let after = self.after();
        let is_byname = self.position != Position::Leading && !after.is_empty() && self.description().is_none();
        is_byname.then_some(after)
    }

    /// The name that the number counts.
    pub fn stem(&self) -> String {
        match self.position {
            Position::Leading => {
                let rest = self.after().trim_start_matches(SEPARATORS);
                // `51st (Highland) Division` and `1er régiment` must begin like a name.
                let rest = rest.strip_prefix('(').map_or_else(|| rest.to_owned(), |rest| rest.replacen(')', "", 1));
                super::person::capitalized(&rest)
            }
            Position::Inner if self.description().is_none() => format!("{} {}", self.before(), self.after()),
            _ => self.before().to_owned(),
        }
    }

    /// The name with `number` in the place of its own.
    pub fn with_number(&self, number: &str) -> String {
        let rest = &self.text[self.end()..];
        [&self.text[..self.start], number, if rest.starts_with(char::is_alphabetic) { " " } else { "" }, rest].concat()
    }

    /// The name in Arabic figures, if it has Roman ones.
    pub fn in_arabic(&self) -> Option<String> {
        (self.number.numeral == Numeral::Roman)
            .then(|| self.with_number(&format!("{}{}", self.number.value, self.number.ending)))
    }

    /// The name as a unit's heading has it: the number behind a comma, an ordinal with a full stop.
    pub fn behind_comma(&self) -> String {
        let (name, rest) = match self.position {
            Position::Leading => (self.stem(), ""),
            _ => (self.before().to_owned(), &self.text[self.end()..]),
        };
        format!("{name}, {}{rest}", self.number.normal())
    }

    /// Whether the number ends the name.
    pub fn is_last(&self) -> bool {
        self.after().is_empty()
    }

    /// Whether just a blank stands before the number, or a comma and a blank.
    pub fn has_tidy_comma(&self) -> bool {
        self.position == Position::Leading || matches!(&self.text[self.before().len()..self.label_start], " " | ", ")
    }

    /// The name as it is spoken, for a number that stands behind a comma.
    pub fn number_first(&self, language: Option<Language>) -> Option<String> {
        let is_ordinal = self.number.ordinal;
        let cardinal_leads = match language {
            Some(Language::German | Language::Latin | Language::French) => false,
            Some(Language::Italian | Language::Spanish | Language::Portuguese) => self.number.numeral == Numeral::Roman,
            Some(Language::English | Language::Dutch) => true,
            Some(Language::Other) | None => false,
        };
        if self.position != Position::AfterComma || !is_ordinal && !cardinal_leads || language == Some(Language::Latin)
        {
            return None;
        }
        let noun = self.before().split(' ').next().unwrap_or_default();
        let feminine = words::is(noun, Class::Feminine) || noun.ends_with('a') || noun.ends_with('à');
        let label = &self.text[self.label_start..self.start];
        Some(format!(
            "{label}{} {}{}",
            self.number.in_front(language, feminine),
            self.before(),
            &self.text[self.end()..]
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(name: &str, setting: Setting) -> Option<(String, u32)> {
        Numbered::find(name, setting).map(|found| (found.stem(), found.number.value))
    }

    #[test]
    fn numberings_are_found_in_every_position() {
        for (name, stem, value) in [
            ("II. Frauenklinik", "Frauenklinik", 2),
            ("I. Medizinische Klinik", "Medizinische Klinik", 1),
            ("The Second Church", "Church", 2),
            ("Université Paris X", "Université Paris", 10),
            ("Berufsschule III in Graz", "Berufsschule in Graz", 3),
            ("Section 4, Sciences Historiques", "Section", 4),
            ("Grundschule Nr.12", "Grundschule", 12),
            ("Tweede Kamer", "Kamer", 2),
            ("Regiment Kaiser Wilhelm II. Nr. 116", "Regiment Kaiser Wilhelm II.", 116),
        ] {
            assert_eq!(found(name, Setting::Civil), Some((stem.to_owned(), value)), "{name}");
        }
    }

    #[test]
    fn years_dates_initials_and_abbreviations_are_left_alone() {
        for name in [
            "Sportverein von 1860",
            "FC Schalke 04",
            "Verlag C. H. Beck",
            "I. G. Farbenindustrie",
            "Schulverein e. V.",
            "Institut Franz X. Meier",
            "I Solisti Veneti",
            "Malcolm X Society",
            "Stiftung 20. Juli 1944",
            "Università Federico II",
            "Third World Network",
            "Radio XL",
            "Gesellschaft für Kunst des 20. Jahrhunderts",
            "CD Projekt",
            "Museum 4th of July",
            "Otto Versand",
            "100 Jahre Bauhaus",
            "42",
            "Gymnasium Diez",
            "ASV Mainz 88",
            "Festausschuß 900 Jahre Netzbach",
            "Gruppe 47",
            "Lokale Agenda 21",
            "Kaninchenzuchtverein P 84",
            "Traditionsgemeinschaft 72. Infanterie-Division",
            "Verein der Freunde der Grundschule 3",
            "Pfarrei Sieben Schmerzen Mariens",
            "Lycée Hassan II",
            "Klasse 5 a",
            "Klasse 10,2",
        ] {
            assert_eq!(found(name, Setting::Civil), None, "{name}");
        }
    }

    #[test]
    fn units_have_numbers_that_others_do_not() {
        assert_eq!(found("LXXXIV. Armeekorps", Setting::Unit), Some(("Armeekorps".to_owned(), 84)));
        assert_eq!(found("Grenadier-Regiment 1055", Setting::Unit), Some(("Grenadier-Regiment".to_owned(), 1055)));
        assert_eq!(found("No. 617 Squadron", Setting::Unit), Some(("Squadron".to_owned(), 617)));
        for name in ["Company I", "Escadron Albert 1er", "Regiment König Knut VI.", "Nachschubbataillon Diez"] {
            assert_eq!(found(name, Setting::Unit), None, "{name}");
        }
    }

    #[test]
    fn the_number_goes_in_front_as_the_language_has_it() {
        for (name, language, spoken) in [
            ("Airborne Division, 101.", Language::English, "101st Airborne Division"),
            ("Infantry Regiment, 112.", Language::English, "112th Infantry Regiment"),
            ("Division blindée, 1.", Language::French, "1re Division blindée"),
            ("Reggimento alpini, 3.", Language::Italian, "3º Reggimento alpini"),
            ("Armeekorps, XIV.", Language::German, "XIV. Armeekorps"),
        ] {
            let found = Numbered::find(name, Setting::Unit).unwrap();
            assert_eq!(found.number_first(Some(language)).as_deref(), Some(spoken));
        }
    }
}
