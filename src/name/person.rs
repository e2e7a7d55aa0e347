//! [`PersonName`]: the parts of a person's name, from its subfields or from the way it is spoken. Rules, variants and the
//! guide share this one reading.

use super::{Certainty, Class, Language, Number, Numeral, Reading, place, words};
use crate::gazetteer::CountryCode;
use crate::record::{Field, Record, Tag, date};
use crate::text::kept_rows;

/// A part that the name lacks is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PersonName {
    /// The whole name of someone without a surname.
    pub personal: String,
    pub surname: String,
    pub forename: String,
    /// Only one that stands behind the forename.
    pub prefix: String,
    pub numbering: String,
    pub epithet: String,
}

/// Where `prefix` stands in the languages that have it; no language for what is neither article nor preposition.
fn usages(prefix: &str) -> impl Iterator<Item = (Option<Language>, bool)> {
    let prefix = prefix.to_lowercase().replace('’', "'");
    let listed = kept_rows!("data/prefixes.tsv", 3).filter(move |[_, _, all]| all.split('|').any(|own| own == prefix));
    listed.map(|[language, place, _]| (Language::of_code(language), place == "front"))
}

/// How many of the first of `words` form a prefix.
fn prefix_length(words: &[&str]) -> usize {
    (1..=words.len().min(3)).rev().find(|length| usages(&words[..*length].join(" ")).next().is_some()).unwrap_or(0)
}

/// The prefix that begins `surname`, the rest, and whether it is an article or a preposition.
pub fn leading_prefix(surname: &str) -> Option<(&str, &str, bool)> {
    let words: Vec<&str> = surname.split(' ').collect();
    let length = prefix_length(&words[..words.len() - 1]);
    let end = match length {
        0 => surname.find(['\'', '’']).map(|at| at + surname[at..].chars().next().map_or(1, char::len_utf8))?,
        _ => words[..length].iter().map(|word| word.len() + 1).sum::<usize>() - 1,
    };
    let (prefix, rest) = (&surname[..end], surname[end..].trim_start());
    if !rest.starts_with(char::is_uppercase) {
        return None;
    }
    let (language, _) = usages(prefix).next()?;
    Some((prefix, rest, language.is_some()))
}

/// `text` without the prefix in small letters at its end, and that prefix.
pub fn trailing_prefix(text: &str) -> Option<(&str, &str)> {
    let mut cuts = text.match_indices(' ').map(|(at, _)| (&text[..at], &text[at + 1..]));
    cuts.find(|(_, end)| end.starts_with(char::is_lowercase) && usages(end).any(|(language, _)| language.is_some()))
}

pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The language of the person's only country.
pub fn language_of(record: &Record) -> Option<Language> {
    let mut countries = record.values(Tag::COUNTRY, 'a');
    let (Some(only), None) = (countries.next(), countries.next()) else { return None };
    place::language_of_country(CountryCode::new(only))
}

/// The name before a span of years at its end, and that span.
pub fn without_years(value: &str) -> Option<(&str, &str)> {
    let start = value.find(|c: char| c.is_ascii_digit())?;
    let years = value[start..].trim_end_matches([')', '>', '*']);
    let is_span = date::is_period(years) && date::years_in(years).next().is_some();
    is_span.then(|| (value[..start].trim_end_matches([' ', ',', '(', '<', '*']), years))
}

/// `text` without what tells a father from his son at its end, and that in full.
fn without_generation(text: &str) -> Option<(&str, &'static str)> {
    const FORMS: [(&str, [&str; 3]); 4] = [
        ("der Ältere", ["der Ältere", "d. Ä.", "d.Ä."]),
        ("der Jüngere", ["der Jüngere", "d. J.", "d.J."]),
        ("the Elder", ["the Elder", "the elder", "The Elder"]),
        ("the Younger", ["the Younger", "the younger", "The Younger"]),
    ];
    FORMS.iter().find_map(|(full, forms)| {
        let rest = forms.iter().find_map(|form| text.strip_suffix(form)?.strip_suffix(' '))?;
        Some((rest.trim_end_matches(','), *full))
    })
}

/// Whether `text` has more than a name: brackets, a year, a birth name.
pub fn has_additions(text: &str) -> bool {
    text.contains(['(', ')', '<', '*', '†'])
        || date::years_in(text).any(|year| year > 99)
        || text.split(' ').any(|word| matches!(word, "geb." | "verh." | "née"))
}

fn is_initial(word: &str) -> bool {
    word.ends_with('.') && word.split(['.', '-']).all(|part| part.chars().count() <= 2)
}

fn is_forename(word: &str) -> bool {
    is_initial(word) || word.split('-').all(|part| words::is(part, Class::Forename))
}

fn regnal(word: &str) -> Option<String> {
    Number::alone(word)
        .filter(|number| number.numeral == Numeral::Roman || number.ordinal)
        .map(|number| number.as_regnal())
}

impl PersonName {
    pub fn of(field: &Field) -> PersonName {
        let part = |code: char| field.get(code).unwrap_or_default().to_owned();
        PersonName {
            personal: part('P'),
            surname: part('a'),
            forename: part('d'),
            prefix: part('c'),
            numbering: part('n'),
            epithet: part('l'),
        }
    }

    /// Only the dates tell `Otto von Freising` from `Otto von Bismarck`.
    pub fn may_have_byname(&self) -> bool {
        self.prefix == "von" && !self.forename.contains(' ') && !self.surname.contains('-') && self.epithet.is_empty()
    }

    pub fn to_field(&self, tag: Tag) -> Field {
        let parts = [
            ('P', &self.personal),
            ('a', &self.surname),
            ('d', &self.forename),
            ('c', &self.prefix),
            ('n', &self.numbering),
            ('l', &self.epithet),
        ];
        parts
            .into_iter()
            .filter(|(_, value)| !value.is_empty())
            .fold(Field::new(tag), |field, (code, value)| field.with(code, value))
    }

    /// Reads `Annette von Droste-Hülshoff`, `Goethe, Johann Wolfgang von` and `Karl V., Spanien, König`. It is doubtful
    /// where any of several unknown words may begin the surname.
    pub fn read(text: &str, language: Option<Language>) -> Reading<PersonName> {
        let (text, generation) = without_generation(text).unwrap_or((text, ""));
        let (first, rest) = text.split_once(',').map_or((text, ""), |(first, rest)| (first, rest.trim()));
        let mut words: Vec<&str> = first.split_whitespace().collect();
        let degrees = words
            .iter()
            .take_while(|word| word.split('-').all(|part| words::is(part, Class::Degree)) || word.starts_with("Dr."))
            .count();
        words.drain(..degrees.min(words.len().saturating_sub(1)));
        let mut epithets: Vec<&str> = vec![generation];
        epithets.extend(words.pop_if(|last| words::is(last, Class::Suffix) && first.contains(' ')));
        let is_title = |word: &str| words::traits_of_whole(word).has_any(&[Class::Title, Class::Address]);
        let is_epithet = rest.is_empty()
            || words::is(rest, Class::Suffix)
            || rest.rsplit(' ').next().is_some_and(is_title)
                && !is_forename(rest.split([' ', ',']).next().unwrap_or_default());
        let (mut is_in_doubt, mut has_title_first) = (false, false);
        let mut reading = if is_epithet || words.len() > 1 && words.last().and_then(|last| regnal(last)).is_some() {
            // `Karl König` is no king.
            let is_nobility = |at: usize| matches!(words[at], "Graf" | "Gräfin" | "Freiherr" | "Freifrau");
            let follows_forenames =
                |at: usize| at == 0 || is_nobility(at) && words[..at].iter().all(|word| is_forename(word));
            let title = (0..words.len().saturating_sub(1))
                .find(|at| is_title(words[*at]) && (follows_forenames(*at) || prefix_length(&words[at + 1..]) > 0));
            // `Lady Gaga` is not like `Lord Byron`, nor `Maria Graf Huber` like `Otto Graf Lambsdorff`.
            is_in_doubt = match title {
                Some(0) => words.len() == 2 && !is_forename(words[1]),
                Some(at) => prefix_length(&words[at + 1..]) == 0,
                None => false,
            };
            has_title_first = title == Some(0);
            epithets.extend([rest].into_iter().chain(title.map(|at| words.remove(at))));
            PersonName::in_direct_order(&words, language)
        } else {
            let (forename, addition) = rest.split_once(", ").unwrap_or((rest, ""));
            let (forename, prefix) = trailing_prefix(forename).unwrap_or((forename, ""));
            epithets.push(addition);
            Certainty::Certain.of(PersonName {
                surname: words.join(" "),
                forename: forename.to_owned(),
                prefix: prefix.to_owned(),
                ..PersonName::default()
            })
        };
        let all: Vec<&str> =
            [&*reading.value.epithet].into_iter().chain(epithets).filter(|part| !part.is_empty()).collect();
        reading.value.epithet = all.join(", ");
        // A ruler's territory comes before the title.
        if let Some((title, territory)) = reading.value.epithet.split_once(" von ")
            && !reading.value.numbering.is_empty()
            && is_title(title)
        {
            reading.value.epithet = format!("{territory}, {title}");
        }
        if let Some(realm) = reading.value.epithet.strip_prefix("von ")
            && !reading.value.numbering.is_empty()
        {
            is_in_doubt |= !realm.contains(", ");
            reading.value.epithet = realm.to_owned();
        }
        // `Prinz Eugen von Savoyen` has no surname.
        let may_rule = has_title_first && !reading.value.prefix.is_empty();
        if is_in_doubt || may_rule || has_additions(text) { Certainty::Doubtful.of(reading.value) } else { reading }
    }

    fn in_direct_order(words: &[&str], language: Option<Language>) -> Reading<PersonName> {
        let personal = |end: usize, numbering: Option<String>| PersonName {
            personal: words[..end].join(" "),
            epithet: words[end + usize::from(numbering.is_some())..].join(" "),
            numbering: numbering.unwrap_or_default(),
            ..PersonName::default()
        };
        let [.., _, last] = words else { return Certainty::Likely.of(personal(words.len(), None)) };
        // `John V. Smith` has an initial.
        let is_number = |at: &usize| {
            regnal(words[*at]).is_some()
                && words.get(at + 1).is_none_or(|next| next.starts_with(char::is_lowercase) || words[*at].len() > 2)
        };
        if let Some(at) = (1..words.len()).find(is_number) {
            let (numbering, later) = (regnal(words[at]), &words[at + 1..]);
            return if words[at].len() == 1 {
                // `Malcolm X`
                Certainty::Doubtful.of(personal(words.len(), None))
            } else if at > 1 && !is_forename(words[at - 1]) {
                // `Henry Ford II`
                let name = PersonName::in_direct_order(&words[..at], language).value;
                Certainty::Doubtful.of(PersonName { numbering: numbering.unwrap_or_default(), ..name })
            } else if !later.is_empty() && later.iter().all(|word| word.starts_with(char::is_uppercase)) {
                // `Carl XVI. Gustaf`
                let whole = PersonName {
                    personal: [&words[..at], later].concat().join(" "),
                    epithet: String::new(),
                    ..personal(at, numbering)
                };
                Certainty::likely_if(later.iter().all(|word| is_forename(word))).of(whole)
            } else {
                Certainty::Likely.of(personal(at, numbering))
            };
        }
        let begins_prefix =
            |at: &usize| leading_prefix(&words[*at..].join(" ")).is_some() && !words::is(words[*at], Class::Forename);
        let with_prefix = (1..words.len()).find(begins_prefix);
        // `Karl der Große` and `Hildegard von Bingen` have no surname.
        let epithet_at = match with_prefix {
            None => (1..words.len() - 1).find(|at| matches!(words[*at], "der" | "die" | "the")),
            Some(at) if words::is(last, Class::Byname) && *last != "Paul" => Some(at),
            Some(_) => None,
        };
        if let Some(at) = epithet_at {
            return Certainty::Likely.of(personal(at, None));
        }
        let is_joined = |at: usize| {
            words::is(last, Class::Kinship)
                || words.get(at.wrapping_sub(1)).is_some_and(|word| matches!(*word, "y" | "i"))
        };
        let known = words[..words.len() - 1].iter().take_while(|word| is_forename(word)).count();
        let start = match with_prefix {
            Some(at) => at,
            None if words.len() > 2 && is_joined(words.len() - 1) => known.clamp(1, words.len() - 2),
            None => words.len() - 1,
        };
        let name = PersonName {
            forename: words[..start].join(" "),
            ..PersonName::of_surname(&words[start..].join(" "), language)
        };
        // `Konrad von Würzburg`, `Hildegard Bingensis` and `Franz Joseph` may have no surname.
        let is_byname = with_prefix.is_some() && last.split('-').any(place::is_known)
            || last.ends_with("ensis")
            || words::is(last, Class::Cognomen);
        let may_have_none = is_byname || with_prefix.is_none() && is_forename(last);
        // English has `de` in front.
        let needs_language = language.is_none() && name.prefix.split(' ').next() == Some("de");
        Certainty::likely_if(known >= start && !may_have_none && !needs_language).of(name)
    }

    /// A surname with its prefix where `language` has it, or else where its letters show.
    pub fn of_surname(spoken: &str, language: Option<Language>) -> PersonName {
        let in_front = |surname: &str| PersonName { surname: capitalized(surname), ..PersonName::default() };
        let Some((prefix, rest, true)) = leading_prefix(spoken) else { return in_front(spoken) };
        let place = |prefix: &str, language: Option<Language>| {
            usages(prefix).find(|(own, _)| language.is_some() && *own == language).map(|(_, is_front)| is_front)
        };
        // French keeps the article of `de la` in front.
        if let Some((first, article)) = prefix.split_once(' ')
            && (place(prefix, language).is_none() && place(article, language) == Some(true)
                || first == "de" && article.starts_with(char::is_uppercase))
        {
            return PersonName { prefix: first.to_lowercase(), ..in_front(&format!("{article} {rest}")) };
        }
        let is_front = place(prefix, language).unwrap_or_else(|| {
            prefix.starts_with(char::is_uppercase)
                || place(prefix, Some(Language::German)) == Some(true) && prefix != "ten"
                || place(prefix, Some(Language::French)) == Some(true)
                || usages(prefix).all(|(_, is_front)| is_front) && prefix != "di"
        });
        if is_front { in_front(spoken) } else { PersonName { prefix: prefix.to_lowercase(), ..in_front(rest) } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Dialect;

    #[test]
    fn a_name_is_read_as_it_is_spoken_or_listed() {
        for (typed, language, wanted) in [
            ("Annette von Droste-Hülshoff", None, "Droste-Hülshoff, Annette$cvon"),
            ("Goethe, Johann Wolfgang von", None, "Goethe, Johann Wolfgang$cvon"),
            ("Prof. Dr. Eva Muster", None, "Muster, Eva"),
            ("Lorenzo Da Ponte", None, "Da Ponte, Lorenzo"),
            ("Wernher von Braun", Some(Language::English), "Von Braun, Wernher"),
            ("Otto zur Linde", None, "Zur Linde, Otto"),
            ("Jean de la Fontaine", Some(Language::French), "La Fontaine, Jean$cde"),
            ("Bartolomé de las Casas", None, "Casas, Bartolomé$cde las"),
            ("Jean d'Alembert", None, "Alembert, Jean$cd'"),
            ("José Ortega y Gasset", None, "Ortega y Gasset, José"),
            ("Martin Luther King Jr.", None, "King, Martin Luther$lJr."),
            ("John V. Smith", None, "Smith, John V."),
            ("Karl König", None, "König, Karl"),
            ("König, Karl", None, "König, Karl"),
            ("Claus Graf von Stauffenberg", None, "Stauffenberg, Claus$cvon$lGraf"),
            ("Hildegard von Bingen", None, "$PHildegard$lvon Bingen"),
            ("Karl der Große", None, "$PKarl$lder Große"),
            ("Papst Benedikt XVI.", None, "$PBenedikt$nXVI.$lPapst"),
            ("Karl V., Spanien, König", None, "$PKarl$nV.$lSpanien, König"),
            ("Lucas Cranach d. Ä.", None, "Cranach, Lucas$lder Ältere"),
            ("Plinius der Jüngere", None, "$PPlinius$lder Jüngere"),
            ("Malcolm X", None, "$PMalcolm X"),
            ("Henry Ford II", None, "Ford, Henry$nII."),
            ("Carl XVI. Gustaf", None, "$PCarl Gustaf$nXVI."),
            ("Otto Graf Lambsdorff", None, "Lambsdorff, Otto$lGraf"),
            ("John le Carré", None, "Le Carré, John"),
            ("Ludwig II., König von Bayern", None, "$PLudwig$nII.$lBayern, König"),
            ("König Ludwig II. von Bayern", None, "$PLudwig$nII.$lBayern, König"),
            ("Madonna", None, "$PMadonna"),
        ] {
            let field = PersonName::read(typed, language).value.to_field(Tag::PERSON);
            assert_eq!(Dialect::Pica3.line(&field, &Record::default()), format!("100 {wanted}"));
        }
    }
}
