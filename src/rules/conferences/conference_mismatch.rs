//! The rule `conference-mismatch`: a conference's details contradict each other.

use crate::name::displayed::Event;
use crate::name::{Certainty, Class, conference_numbers, words};
use crate::record::{Field, RecordType, Tag, date};
use crate::rules::{Check, Context, Fault, Findings, Place, Rule, Severity, Tags};
use crate::text::{Text, key_of, text};

pub static RULE: Rule = Rule {
    id: "conference-mismatch",
    level: Severity::Warning,
    fault: Fault::Question,
    types: &[RecordType::Conference],
    tags: Tags("111"),
    title: Text::fixed(
        "Angaben einer Konferenz widersprechen einander",
        "A conference's details contradict each other",
    ),
    explanation: Text::fixed(
        "Abweichende Namen haben Zählung, Jahr und Ort des bevorzugten, und 548 und 551 nennen dasselbe Jahr und denselben Ort. Nur eine Konferenz, die zu zwei Folgen gehört, hat zwei Zählungen.",
        "Variants have the heading's number, year and place, and 548 and 551 name the same year and place. Only a conference that belongs to two series has two numbers.",
    ),
    source: "EH-K-09",
    wrong: "111 Archivtag$n73.$d2002$cTrier\n548 $c2003$4datv",
    right: "111 Archivtag$n73.$d2002$cTrier\n548 $c2002$4datv",
    check: Check::Record(check),
};

/// A year in the name that is further from the date is no slip of the hand.
const MOST_YEARS_OF_SLIP: i32 = 2;

/// What the heading says about the event.
struct Stated<'a> {
    heading: &'a Field,
    years: Vec<i32>,
    /// The words of its places, folded.
    places: String,
}

impl Stated<'_> {
    fn is_other_year(&self, year: i32) -> bool {
        self.years.first().zip(self.years.last()).is_some_and(|(first, last)| year < *first || year > *last)
    }

    fn has_other_year(&self, written: &str) -> bool {
        date::years_in(written).any(|year| self.is_other_year(year))
    }

    fn is_other_place(&self, name: &str) -> bool {
        let is_stated = |word: &str| self.places.split(' ').any(|own| own == word);
        !self.places.is_empty() && !key_of([name]).split(' ').any(is_stated)
    }

    /// The code of the heading's subfield that a name contradicts, and how sure that is.
    fn contradicted_by_name(&self, field: &Field) -> Option<(char, Certainty)> {
        let is_variant = field.tag == Tag::CONFERENCE_VARIANT;
        let name = if field.has('b') { "" } else { field.get('a').unwrap_or_default() };
        // Reading a title is costly, and without details in the heading it can contradict nothing.
        let may_contradict = self.heading.has('n') || !self.years.is_empty() || !self.places.is_empty();
        if !may_contradict {
            return None;
        }
        let title = if name.is_empty() { Event::default() } else { Event::of_title(name) };
        let is_same_series = || is_same_series(&title.name, self.heading);
        let has_own_number = is_variant && field.has('n');
        if !has_own_number && has_other_number(title.number.as_deref(), self.heading) && is_same_series() {
            return Some(('n', Certainty::Likely));
        }
        // `Zukunftsforum 2020`, held in 2004, is about that year.
        let is_topic = |date: &str| {
            title.number.is_none()
                && title.place.is_none()
                && date::years_in(date).zip(&self.years).any(|(own, held)| (own - held).abs() > MOST_YEARS_OF_SLIP)
        };
        if title.date.as_deref().is_some_and(|date| self.has_other_year(date) && !is_topic(date)) {
            // `Olympische Spiele 2020` were held a year later.
            return Some(('d', Certainty::likely_if(title.number.is_some() || title.place.is_some())));
        }
        if !is_variant {
            None
        } else if field.values('d').any(|date| self.has_other_year(date)) {
            Some(('d', Certainty::Likely))
        } else if has_other_number(field.values('n').last(), self.heading) {
            Some(('n', Certainty::likely_if(is_same_series())))
        } else if !field.has('U') && field.values('c').any(|place| self.is_other_place(place)) && is_same_series() {
            // A place has other names in other languages.
            Some(('c', Certainty::Doubtful))
        } else {
            None
        }
    }
}

fn check(cx: &Context, found: &mut Findings) {
    let Some(heading) = cx.record.field(Tag::CONFERENCE) else { return };
    let years = heading.values('d').flat_map(date::years_in).collect();
    let stated = Stated { heading, years, places: key_of(heading.values('c')) };
    let has_place = cx.record.relations(Tag::RELATED_PLACE, "ortv").any(|field| !stated.is_other_place(&field.key()));
    let is_other_time = |(from, to): (i32, i32)| stated.is_other_year(from) || stated.is_other_year(to);
    for (index, field) in cx.fields() {
        let contradicted = match (field.tag, field.relation_code()) {
            // An earlier or a later name has details of its own.
            (Tag::CONFERENCE_VARIANT, Some("nafr" | "nasp")) => None,
            (Tag::CONFERENCE | Tag::CONFERENCE_VARIANT, _) => stated.contradicted_by_name(field),
            (Tag::TIME, Some("datv")) if date::years(field).is_some_and(is_other_time) => {
                Some(('d', Certainty::Likely))
            }
            (Tag::RELATED_PLACE, Some("ortv")) if !has_place && !field.key().is_empty() => {
                Some(('c', Certainty::Doubtful))
            }
            _ => None,
        };
        let Some((code, certainty)) = contradicted else { continue };
        let own = heading.values(code).last().unwrap_or_default();
        let message = if field.tag == Tag::CONFERENCE {
            let marker = cx.marker(field.tag, code);
            text!("Der Name widerspricht {marker}: {own}", "The name contradicts {marker}: {own}")
        } else {
            text!("Der bevorzugte Name hat hier {own}", "The heading has {own} for this")
        };
        let place = match field.position(code) {
            Some(position) if field.tag == Tag::CONFERENCE_VARIANT => Place::Subfield(index, position),
            _ => Place::Field(index),
        };
        if code != 'c' || !cx.is_old {
            found.at(place, message).resting_on(certainty).hint_if(cx.is_old);
        }
    }
}

fn has_other_number(written: Option<&str>, heading: &Field) -> bool {
    let number = |written: &str| conference_numbers(written.trim_end_matches('.'));
    let both = written.zip(heading.values('n').last()).map(|(other, own)| (number(other), number(own)));
    both.is_some_and(|(other, own)| other != own && !other.is_empty() && !own.is_empty())
}

/// Whether `name` is a part of the heading's name, or its initials.
fn is_same_series(name: &str, heading: &Field) -> bool {
    let (short, long) = (key_of([name]), key_of(heading.get('a')));
    let initials: String =
        long.split(' ').filter(|word| !words::is(word, Class::Link)).filter_map(|word| word.chars().next()).collect();
    long.contains(&short) || short.contains(&long) || initials == short
}
