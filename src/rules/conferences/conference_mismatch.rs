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

fn check(cx: &Context, found: &mut Findings) {
    let Some(heading) = cx.record.field(Tag::CONFERENCE) else { return };
    let years: Vec<i32> = heading.values('d').flat_map(date::years_in).collect();
    let is_other_year =
        |year: i32| years.first().zip(years.last()).is_some_and(|(first, last)| year < *first || year > *last);
    let places = key_of(heading.values('c'));
    let is_other_place = |name: &str| {
        !places.is_empty() && !key_of([name]).split(' ').any(|word| places.split(' ').any(|own| own == word))
    };
    let has_place = cx.record.relations(Tag::RELATED_PLACE, "ortv").any(|field| !is_other_place(&field.key()));
    for (index, field) in cx.fields() {
        let is_variant =
            field.tag == Tag::CONFERENCE_VARIANT && !matches!(field.relation_code(), Some("nafr" | "nasp"));
        let is_name = is_variant || field.tag == Tag::CONFERENCE;
        let title = field.get('a').filter(|_| is_name && !field.has('b')).map(Event::of_title).unwrap_or_default();
        let is_same_series = || is_same_series(&title.name, heading);
        let own_number = title.number.as_deref().filter(|_| !is_variant || !field.has('n'));
        let (code, certainty) = match (field.tag, field.relation_code()) {
            _ if has_other_number(own_number, heading) && is_same_series() => ('n', Certainty::Likely),
            // `Olympische Spiele 2020` were held a year later.
            _ if title.date.iter().flat_map(|date| date::years_in(date)).any(is_other_year) => {
                ('d', Certainty::likely_if(title.number.is_some() || title.place.is_some()))
            }
            _ if is_variant && field.values('d').flat_map(date::years_in).any(is_other_year) => {
                ('d', Certainty::Likely)
            }
            _ if is_variant && has_other_number(field.values('n').last(), heading) => {
                ('n', Certainty::likely_if(is_same_series()))
            }
            // A place has other names in other languages.
            _ if is_variant && !field.has('U') && field.values('c').any(is_other_place) && is_same_series() => {
                ('c', Certainty::Doubtful)
            }
            (Tag::TIME, Some("datv"))
                if date::years(field).is_some_and(|(from, to)| is_other_year(from) || is_other_year(to)) =>
            {
                ('d', Certainty::Likely)
            }
            (Tag::RELATED_PLACE, Some("ortv")) if !has_place && !field.is_blank() && !field.key().is_empty() => {
                ('c', Certainty::Doubtful)
            }
            _ => continue,
        };
        let own = heading.values(code).last().unwrap_or_default();
        let message = if field.tag == Tag::CONFERENCE {
            let marker = cx.marker(field.tag, code);
            text!("Der Name widerspricht {marker}: {own}", "The name contradicts {marker}: {own}")
        } else {
            text!("Der bevorzugte Name hat hier {own}", "The heading has {own} for this")
        };
        let place =
            field.position(code).filter(|_| is_variant).map_or(Place::Field(index), |at| Place::Subfield(index, at));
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
