//! Makes a record's [`Profile`], and compares two.

use super::{display, heading};
use crate::record::{Profile, Record, RecordType, Tag, date};
use crate::text::{key_of, loose};

/// More variants than this add little to finding a record, and much to the index.
const MOST_VARIANTS: usize = 200;
const MOST_IDENTIFIERS: usize = 20;
/// Sources differ by a year.
const TOLERANCE: i32 = 1;

/// Dates, kinds and places, as far as they tell namesakes apart.
fn details(record: &Record) -> String {
    let dates =
        record.all(Tag::TIME).filter(|field| field.relation_code() != Some("datx")).flat_map(date::periods).take(1);
    let names = |tag: Tag, most: usize| record.all(tag).map(display).filter(|name| !name.is_empty()).take(most);
    let notes = record.fields.iter().filter(|field| matches!(field.tag.current(), Tag::DEFINITION | Tag::HISTORY));
    let note = notes
        .filter_map(|field| field.get('a').or(field.get('b')))
        .take(1)
        .map(|note| note.chars().take(100).collect());
    let mut parts: Vec<String> =
        dates.chain(names(Tag::RELATED_SUBJECT, 2)).chain(names(Tag::RELATED_PLACE, 2)).chain(note).collect();
    parts.dedup();
    parts.join(" · ")
}

/// `None` for a record without a heading.
pub fn of(record: &Record) -> Option<Profile> {
    let identifiers = record.all(Tag::OTHER_NUMBER).take(MOST_IDENTIFIERS).filter_map(|field| {
        // `0000 0001` and `0000-0001` are one number.
        let number: String = field.get('0')?.chars().filter(|c| c.is_alphanumeric()).collect();
        (!number.is_empty()).then(|| format!("{}: {number}", field.get('S').unwrap_or_default()).to_lowercase())
    });
    let variants = record.fields.iter().filter(|field| field.tag.is_variant()).take(MOST_VARIANTS);
    let (record_type, details) = (record.record_type(), details(record));
    Some(Profile {
        record_type,
        heading: heading(record)?,
        variants: variants.map(display).collect(),
        period: period(record_type, record.life_dates(), &details),
        details,
        identifiers: identifiers.collect(),
        ..Profile::default()
    })
}

/// A person's first date may be that of their work, which proves nothing.
pub fn period(record_type: Option<RecordType>, life_dates: Option<String>, details: &str) -> Option<String> {
    if record_type == Some(RecordType::Person) {
        return life_dates;
    }
    let first = details.split(" · ").next()?;
    date::as_years(first).map(|_| first.to_owned())
}

/// The words of a displayed name in any order and with any spelling of an umlaut. A person's years are left out.
pub fn name_key(shown: &str, record_type: Option<RecordType>) -> String {
    let key = key_of([shown]);
    let key = loose(&key);
    let is_year =
        |word: &str| record_type == Some(RecordType::Person) && word.starts_with(|c: char| c.is_ascii_digit());
    let mut words: Vec<&str> = key.split(' ').filter(|word| !is_year(word)).collect();
    words.sort_unstable();
    words.join(" ")
}

/// Why two records may describe the same.
pub enum Likeness {
    Identifier(String),
    Heading,
    Variant,
}

fn contradict(one: &str, other: &str) -> bool {
    let ends = |period: &str| {
        let parts = date::period_parts(period);
        let year = |codes: &str| date::years_in(parts.iter().find(|(code, _)| codes.contains(*code))?.1).next();
        (year("ac"), year("b"))
    };
    let ((start, end), (other_start, other_end)) = (ends(one), ends(other));
    let differ = |a: Option<i32>, b: Option<i32>| a.zip(b).is_some_and(|(a, b)| (a - b).abs() > TOLERANCE);
    let is_after = |a: Option<i32>, b: Option<i32>| a.zip(b).is_some_and(|(start, end)| start > end);
    differ(start, other_start) || differ(end, other_end) || is_after(start, other_end) || is_after(other_start, end)
}

pub fn likeness(own: &Profile, other: &Profile) -> Option<Likeness> {
    let periods = own.period.as_deref().zip(other.period.as_deref());
    if periods.is_some_and(|(one, other)| contradict(one, other)) {
        return None;
    }
    if let Some(shared) = own.identifiers.iter().find(|identifier| other.identifiers.contains(identifier)) {
        return Some(Likeness::Identifier(shared.clone()));
    }
    let name = name_key(&own.heading, own.record_type);
    let is_name = |shown: &String| name_key(shown, own.record_type) == name && has_same_surname(own, shown);
    match other {
        _ if own.record_type != other.record_type || name.is_empty() => None,
        _ if is_name(&other.heading) => Some(Likeness::Heading),
        _ => other.variants.iter().any(is_name).then_some(Likeness::Variant),
    }
}

/// `Werner, Otto` is not `Otto, Werner`.
fn has_same_surname(own: &Profile, shown: &str) -> bool {
    let surname = |name: &str| name.split_once(", ").map(|(surname, _)| name_key(surname, None));
    own.record_type != Some(RecordType::Person)
        || surname(&own.heading).zip(surname(shown)).is_none_or(|(a, b)| a == b || a.contains(' ') || b.contains(' '))
}
