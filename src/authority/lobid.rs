//! Searches lobid-gnd. It has names only as display strings and no IDN; those come from SRU.

use serde_json::Value;

use super::Online;
use super::online::Reply;
use crate::record::{Authority, Field, RecordType, identifier};
use crate::text::{Fallible, composed};

const SERVICE: &str = "lobid-gnd";
const PAGE: usize = 50;
const TYPES: [(&str, RecordType); 7] = [
    ("CorporateBody", RecordType::Body),
    ("ConferenceOrEvent", RecordType::Conference),
    ("SubjectHeading", RecordType::Subject),
    ("PlaceOrGeographicName", RecordType::Place),
    ("Person", RecordType::Person),
    ("Family", RecordType::Person),
    ("Work", RecordType::Work),
];

/// Free text without the signs and words that the query language gives a meaning.
pub fn plain_query(text: &str) -> String {
    let text = composed(text).replace(|c: char| "-:+=&|><!(){}[]\"~*?\\/^".contains(c) || c.is_control(), " ");
    let word = |word: &str| if matches!(word, "AND" | "OR" | "NOT") { word.to_lowercase() } else { word.to_owned() };
    text.split_whitespace().map(word).collect::<Vec<_>>().join(" ")
}

fn strings<'a>(member: &'a Value, property: &str) -> impl Iterator<Item = &'a str> {
    member[property].as_array().into_iter().flatten().filter_map(|item| item.as_str().or(item["label"].as_str()))
}

fn authority(member: &Value) -> Option<Authority> {
    let gnd = member["gndIdentifier"].as_str().or_else(|| identifier::number_in_uri(member["id"].as_str()?))?;
    let record_type =
        TYPES.iter().find(|(name, _)| strings(member, "type").any(|own| own == *name)).map(|(_, kind)| *kind);
    let heading = composed(member["preferredName"].as_str().unwrap_or(gnd)).into_owned();
    let telling = [
        "dateOfBirth",
        "dateOfEstablishment",
        "dateOfConferenceOrEvent",
        "professionOrOccupation",
        "broaderTermInstantial",
        "placeOfBusiness",
        "definition",
    ];
    Some(Authority {
        idn: identifier::idn_of(gnd).map(str::to_owned),
        gnd: Some(gnd.to_owned()),
        record_type,
        name: Field::new(record_type.unwrap_or(RecordType::Subject).heading_tag()).with('a', &heading),
        heading,
        details: telling.iter().filter_map(|property| strings(member, property).next()).collect::<Vec<_>>().join(" · "),
        second_hand: true,
        ..Authority::default()
    })
}

impl Online {
    pub fn search(&self, text: &str, kind: Option<RecordType>, limit: usize) -> Fallible<Vec<Authority>> {
        let number = identifier::bare(text).to_uppercase();
        // As words, a number would find every record that links to it, and lose its hyphen.
        let query =
            if identifier::is_valid(&number) { format!("gndIdentifier:\"{number}\"") } else { plain_query(text) };
        // An empty query would match everything.
        if query.is_empty() {
            return Ok(Vec::new());
        }
        let types: Vec<String> = TYPES
            .iter()
            .filter(|(_, own)| kind.is_some_and(|kind| kind.heading_tag() == own.heading_tag()))
            .map(|(name, _)| format!("type:{name}"))
            .collect();
        let filter = types.join(" OR ");
        let mut found = Vec::new();
        for from in (0..limit).step_by(PAGE) {
            let size = PAGE.min(limit - from);
            let from_text = from.to_string();
            let size_text = size.to_string();
            let parameters =
                [("q", &*query), ("filter", &filter), ("from", &from_text), ("size", &size_text), ("format", "json")];
            let parameters: Vec<(&str, &str)> = parameters.into_iter().filter(|(_, value)| !value.is_empty()).collect();
            let read = |body: &str| {
                let reply: Value = serde_json::from_str(body).ok()?;
                Some((reply["totalItems"].as_u64()?, reply["member"].as_array().cloned().unwrap_or_default()))
            };
            let (total, members) = self.cached(SERVICE, &format!("{}/search", self.lobid), &parameters, read)?;
            found.extend(members.iter().take(size).filter_map(authority));
            if members.len() < size || (from + size) as u64 >= total {
                break;
            }
        }
        Ok(found)
    }

    /// The number that `number` was merged into, if it was.
    pub(super) fn successor(&self, number: &str) -> Fallible<Option<String>> {
        let Reply::Moved(location) = self.get(SERVICE, &format!("{}/{number}.json", self.lobid), &[])? else {
            return Ok(None);
        };
        let last = location
            .split('?')
            .next()
            .and_then(|path| path.rsplit('/').next())
            .unwrap_or_default()
            .trim_end_matches(".json");
        Ok((identifier::is_valid(last) && last != number).then(|| last.to_owned()))
    }
}
