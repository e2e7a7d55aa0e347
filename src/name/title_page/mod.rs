//! [`TitlePage`]: a conference as its proceedings name it, with days, country, acronym and all, in any order.
//! The guide and the rule `conference-title-page` share this reader.

mod area;
mod days;
mod naming;
mod parts;
#[cfg(test)]
mod tests;
mod venue;
mod vocabulary;

use parts::{Kind, Part};
use venue::Venue;
use vocabulary::Role;

use super::displayed::Event;
use super::{Certainty, Class, case, words};
use crate::gazetteer::CountryCode;
use crate::record::date::{self, Period};

/// In bytes. What is longer is not a title.
const LONGEST_TITLE: usize = 600;

#[derive(Debug, Default)]
pub struct TitlePage {
    pub event: Event,
    pub days: Option<Period>,
    /// The state that the title names.
    pub country: Option<CountryCode<'static>>,
    /// Mostly its acronym.
    pub other_names: Vec<String>,
    /// What the title says besides: `Proceedings`, a subtitle, the country.
    pub left_out: Vec<String>,
}

/// The details of any title, however few it has.
pub fn event(title: &str) -> Event {
    match TitlePage::read(title) {
        Some(page) => page.event,
        None => Event::of_title(naming::opening_and_rest(title).1),
    }
}

impl TitlePage {
    /// `None` for a title without a date, unless it has a number and a country.
    pub fn read(title: &str) -> Option<TitlePage> {
        if title.len() > LONGEST_TITLE || Event::of_brackets(title).is_some_and(|event| event.number.is_some()) {
            return None;
        }
        let mut page = TitlePage::default();
        let mut title = title.split_whitespace().collect::<Vec<_>>().join(" ");
        // In capitals every word would pass for an acronym.
        if case::in_capitals(&title) == Some(Certainty::Likely) {
            title = case::in_title_case(&title);
        }
        let mut parts = page.take_days(&title);
        let written_name = take_name(&mut parts)?;
        page.take_name_and_date(&written_name, &parts);
        page.take_place(&mut parts);
        page.take_the_rest(parts);
        let is_placed = page.event.number.is_some() && page.country.is_some();
        (!page.event.name.is_empty() && (page.event.date.is_some() || is_placed)).then_some(page)
    }

    fn take_days(&mut self, title: &str) -> Vec<Part> {
        let Some(dated) = days::find(title) else { return parts::cut(title) };
        self.days = Some(dated.days);
        [parts::cut(&dated.before), vec![Part::days()], parts::cut(&dated.after)].concat()
    }

    fn take_name_and_date(&mut self, name: &Part, parts: &[Part]) {
        let mut years = Vec::from_iter(self.days.as_ref().and_then(|days| date::as_years(&days.to_string())));
        let mut years_of_acronyms = Vec::new();
        for part in parts.iter().chain([name]) {
            match &part.kind {
                Kind::Year(year) => years.push(year.clone()),
                Kind::Acronym { year } => years_of_acronyms.extend(year.clone()),
                _ => {}
            }
        }
        let stated = years.into_iter().next();
        self.event = naming::read(&name.text, stated.as_deref());
        self.event.date = stated.or(self.event.date.take()).or(years_of_acronyms.into_iter().next());
        let (opening, _) = naming::opening_and_rest(&name.text);
        if !opening.is_empty() {
            self.left_out.push(opening.to_owned());
        } else if name.text.ends_with(" Proceedings") {
            self.left_out.push("Proceedings".to_owned());
        }
    }

    fn take_place(&mut self, parts: &mut Vec<Part>) {
        if let Some(text) = self.event.place.take() {
            parts.insert(0, Part { text, kind: Kind::Venue, follows_comma: false });
        }
        let venue = Venue::take(parts, &mut self.event.name, self.event.date.is_some());
        if !venue.places.is_empty() {
            self.event.place = Some(venue.places.join("; "));
        }
        self.country = venue.country;
        self.left_out.extend(venue.left_out);
    }

    fn take_the_rest(&mut self, parts: Vec<Part>) {
        let mut themes = Vec::new();
        for Part { text, kind, .. } in parts {
            match kind {
                Kind::Days => {}
                Kind::Year(_) if self.event.date.as_ref() == Some(&text) => {}
                Kind::Number(number) if self.event.number.is_none() => self.event.number = Some(format!("{number}.")),
                Kind::Acronym { year } => {
                    // A conference that was put off keeps the year of its acronym.
                    let is_its_date = |year: &String| self.event.date.as_ref().is_some_and(|date| date.contains(year));
                    if let Some(year) = year.filter(|year| !is_its_date(year)) {
                        self.left_out.push(format!("{text} {year}"));
                    }
                    if text != self.event.name && !self.other_names.contains(&text) {
                        self.other_names.push(text);
                    }
                }
                Kind::Words => themes.push(text),
                _ => self.left_out.push(text),
            }
        }
        if naming::is_plain(&self.event.name) {
            self.name_by_theme_or_acronym(&mut themes);
        }
        self.left_out.extend(themes);
    }

    /// For `Computer Aided Verification: 35th International Conference, CAV 2023`.
    fn name_by_theme_or_acronym(&mut self, themes: &mut Vec<String>) {
        let mut names = std::mem::take(&mut self.other_names);
        let plain = self.event.name.as_str();
        if !themes.is_empty() {
            let is_english = plain.split(' ').all(|word| Role::PlainEnglish.has(word)) && themes[0].is_ascii();
            names.push([plain, if is_english { " on " } else { " " }, &themes.remove(0)].concat());
        } else if !names.is_empty() {
            self.left_out.push(plain.to_owned());
        }
        if !names.is_empty() {
            self.event.name = names.remove(0);
        }
        self.other_names = names;
    }
}

/// Removes the part that names the conference, with those that go on with its list of topics.
fn take_name(parts: &mut Vec<Part>) -> Option<Part> {
    let is_words = |part: &Part| part.kind == Kind::Words;
    let is_meeting = |part: &Part| is_words(part) && naming::names_meeting(&part.text);
    let is_counted = |part: &Part| is_words(part) && naming::has_ordinal(&part.text);
    let is_acronym = |part: &Part| matches!(part.kind, Kind::Acronym { .. });
    let is_no_town = |part: &Part| is_words(part) && !area::is_town(&part.text);
    let tests: [&dyn Fn(&Part) -> bool; 4] =
        [&|part| is_meeting(part) && is_counted(part), &is_meeting, &is_counted, &|part| {
            is_no_town(part) || is_acronym(part)
        }];
    let position = tests.iter().find_map(|test| parts.iter().position(test))?;
    join_topics(parts, position);
    let name = parts.remove(position);
    // The theme before the name may be a list too.
    if position > 1 {
        join_topics(parts, 0);
    }
    Some(name)
}

/// Makes one part of `Symposium on Logic, Language and Computation`.
fn join_topics(parts: &mut Vec<Part>, first: usize) {
    let may_be_topic = |part: &&Part| {
        part.kind == Kind::Words
            && part.follows_comma
            && !part.text.starts_with(['„', '"', '“', '»'])
            && !words::traits(&part.text).has(Class::Meeting)
    };
    let following: Vec<&Part> = parts[first + 1..].iter().take_while(may_be_topic).collect();
    let is_acronym_next =
        parts.get(first + 1 + following.len()).is_some_and(|next| matches!(next.kind, Kind::Acronym { .. }));
    let ends_list =
        |part: &&Part| Role::And.is_in(&part.text) && !part.text.split(' ').next().is_some_and(area::is_town);
    let count = match following.iter().rposition(ends_list) {
        _ if is_acronym_next => following.len(),
        Some(last) => last + 1,
        None => 0,
    };
    let topics: Vec<Part> = parts.drain(first + 1..first + 1 + count).collect();
    for topic in topics {
        parts[first].text.extend([", ", &topic.text]);
    }
}
