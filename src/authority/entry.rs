//! [`Entry`]: what the index keeps of a record. Entries are made on any thread; one thread stores them.

use serde::{Deserialize, Serialize};

use crate::name::{display, heading};
use crate::record::{Authority, Field, Record, RecordType, Subfield, Tag, date, identifier};
use crate::text::key_of;

/// More variants than this add little to finding a record, and much to the index.
const MOST_VARIANTS: usize = 200;

/// A name as the index stores it: tag, subfields, life dates, creator.
#[derive(Serialize, Deserialize)]
pub struct StoredName(u16, Vec<(char, String)>, Option<String>, Option<Box<StoredName>>);

impl StoredName {
    fn of(field: &Field) -> StoredName {
        let subfields = field.name().map(|subfield| (subfield.code, subfield.value.clone())).collect();
        StoredName(
            field.tag.as_heading().0,
            subfields,
            field.life_dates.clone(),
            field.creator.as_deref().map(|creator| Box::new(Self::of(creator))),
        )
    }

    pub fn into_field(self) -> Field {
        let StoredName(tag, subfields, life_dates, creator) = self;
        let subfields = subfields.into_iter().map(|(code, value)| Subfield::new(code, value)).collect();
        Field {
            subfields,
            life_dates,
            creator: creator.map(|creator| Box::new(creator.into_field())),
            ..Field::new(Tag(tag))
        }
    }
}

#[derive(Debug, Default)]
pub struct Entry {
    pub authority: Authority,
    /// One a line.
    pub variants: String,
    pub former_numbers: Vec<String>,
    pub name_json: String,
    pub key: String,
    pub words: String,
}

/// The word by which a search is limited to one record type. No name has it, and no search begins it.
pub fn type_word(kind: RecordType) -> String {
    format!("\u{f8ff}{}", kind.letter())
}

/// The words to find a record by: without accents, and with umlauts also as `ae`, `oe`, `ue`.
pub fn search_words(text: &str) -> String {
    if !text.contains(['ä', 'ö', 'ü', 'Ä', 'Ö', 'Ü']) {
        return key_of([text]);
    }
    key_of([text, &text.to_lowercase().replace('ä', "ae").replace('ö', "oe").replace('ü', "ue")])
}

/// Each word of a record's names once, and the word for its type.
pub fn words_of(authority: &Authority, variants: &str) -> String {
    let all = search_words(&format!("{} {variants}", authority.heading));
    let kind = authority.record_type.map(type_word);
    let mut distinct: Vec<&str> = all.split(' ').chain(kind.as_deref()).collect();
    distinct.sort_unstable();
    distinct.dedup();
    distinct.join(" ")
}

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

impl Entry {
    fn new(authority: Authority, variants: String) -> Entry {
        let name_json = serde_json::to_string(&StoredName::of(&authority.name)).unwrap_or_default();
        Entry { key: authority.name.bare_key(), name_json, variants, authority, ..Entry::default() }
    }

    /// The record's own entry; `None` if it has no number, or no heading although it is alive. `record` is in NFC.
    pub fn of(record: &Record) -> Option<Entry> {
        let successor = record
            .field(Tag::REDIRECT)
            .and_then(|field| field.link.as_ref())
            .and_then(|link| link.gnd.clone().or(link.idn.clone()));
        let mut authority = Authority {
            idn: record.idn().filter(|idn| !idn.is_empty()).map(str::to_owned),
            gnd: record.gnd_number().map(str::to_owned),
            record_type: record.record_type(),
            entity_codes: record.entity_codes().map(str::to_owned).collect(),
            deleted: record.is_withdrawn() && successor.is_none(),
            merged_into: if record.is_withdrawn() { successor } else { None },
            ..Authority::default()
        };
        if authority.number().is_empty() {
            return None;
        }
        if record.is_withdrawn() {
            return Some(Entry { authority, ..Entry::default() });
        }
        let mut name = record.heading()?.clone();
        if name.life_dates.is_none() && name.tag.names(RecordType::Person) {
            name.life_dates = record.life_dates();
        }
        if name.creator.is_none() && name.tag == Tag::WORK {
            name.creator = record.creator().cloned().map(Box::new);
        }
        authority.heading = heading(record)?;
        authority.details = details(record);
        authority.name = name;
        let variants = record.fields.iter().filter(|field| field.tag.is_variant()).take(MOST_VARIANTS).map(display);
        let former = record
            .all(Tag::FORMER_NUMBER)
            .filter(|field| field.get('a') == Some("gnd"))
            .filter_map(|field| field.get('0'));
        let former_numbers = former.filter(|number| Some(*number) != record.gnd_number()).map(str::to_owned).collect();
        let variants = variants.collect::<Vec<_>>().join("\n");
        Some(Entry { former_numbers, words: words_of(&authority, &variants), ..Entry::new(authority, variants) })
    }

    /// What the record's links tell about their targets. `is_new` sorts out those seen before.
    pub fn of_targets(record: &Record, mut is_new: impl FnMut(&crate::record::Link) -> bool) -> Vec<Entry> {
        let target = |field: &Field| {
            let link = field
                .link
                .as_ref()
                .filter(|link| field.tag.is_relation() && field.tag.is_name() && !link.is_pending())?;
            let is_sound = [&link.idn, &link.gnd].into_iter().flatten().all(|number| identifier::is_valid(number));
            (is_sound && field.name().next().is_some() && is_new(link)).then_some(())?;
            let authority = Authority {
                idn: link.idn.clone().or_else(|| identifier::idn_of(link.gnd.as_deref()?).map(str::to_owned)),
                gnd: link.gnd.clone(),
                record_type: field.tag.named_type(),
                heading: display(field),
                name: field.clone(),
                second_hand: true,
                ..Authority::default()
            };
            Some(Entry::new(authority, String::new()))
        };
        record.fields.iter().filter_map(target).collect()
    }
}
